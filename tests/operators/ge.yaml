A larger or equal number is at least the other:
  formula: x >= y
  hours: {x: [1, 2, 3, unknown, n/a], y: 2}
  gives: [false, true, true, unknown, n/a]

Float error does not put a number under its threshold:
  formula: x + y >= z
  hours: {x: 0.7, y: 0.1, z: [0.8, 0.8000000001]}
  gives: [true, false]

Times compare:
  formula: start >= t
  hours: {t: 01:00}
  gives: [false, true, true]

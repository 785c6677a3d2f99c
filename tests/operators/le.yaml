A smaller or equal number is at most the other:
  formula: x <= y
  hours: {x: [1, 2, 3, unknown, n/a], y: 2}
  gives: [true, true, false, unknown, n/a]

Float error does not put a number over its limit:
  formula: x + y <= z
  hours: {x: 0.1, y: 0.2, z: [0.3, 0.2999999999]}
  gives: [true, false]

Times compare:
  formula: start <= t
  hours: {t: 01:00}
  gives: [true, true, false]

Numbers are equal where exact arithmetic makes them so:
  formula: Eq(x + y, z)
  hours: {x: 0.1, y: 0.2, z: [0.3, 0.3000000001]}
  gives: [true, false]

Two empty cells are not equal, nor unequal:
  formula: Eq(x, y)
  hours: {x: [unknown, n/a, 1], y: [unknown, n/a, unknown]}
  unit: flag
  gives: [unknown, n/a, unknown]

Texts compare, also with two equals signs:
  formula: label == 'red'
  hours: {label: [red, blue, unknown]}
  gives: [true, false, unknown]

Flags compare:
  formula: Eq(p, q)
  hours: {p: [true, false, true], q: [true, false, false]}
  gives: [true, true, false]

The two one o'clocks of November are different times:
  formula: Eq(start, t)
  date: 2025-11-02
  hours: {t: 01:00-05:00}
  gives: [false, false, true]

Only a smaller number is less:
  formula: x < y
  hours: {x: [1, 2, 3, unknown, n/a], y: 2}
  gives: [true, false, false, unknown, n/a]

Float error does not put a number below its equal:
  formula: z < x + y
  hours: {x: 0.1, y: 0.2, z: [0.3, 0.2999999999]}
  gives: [false, true]

The first half past one in November is before the second one o'clock:
  formula: t < u
  date: 2025-11-02
  hours: {t: 01:30-04:00, u: 01:00-05:00}
  gives: [true]

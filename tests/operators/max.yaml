The greatest of several numbers:
  formula: Max(x, y, 2)
  hours: {x: [3, -5, 0, 2], y: [1, 4, 1, 2]}
  gives: [3, 4, 2, 2]

An empty cell is not passed over:
  formula: Max(x, 0)
  hours: {x: [unknown, n/a, -1]}
  gives: [unknown, n/a, 0]

The latest time goes by the instant and not the clock face:
  formula: Max(t, u)
  date: 2025-11-02
  hours: {t: 01:15-05:00, u: 01:45-04:00}
  gives: [01:15-05:00]

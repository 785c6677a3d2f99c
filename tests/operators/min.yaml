The least of several numbers:
  formula: Min(x, y, 2)
  hours: {x: [1, 5, 5, 2], y: [3, -1, 4, 2]}
  gives: [1, -1, 2, 2]

An empty cell is not passed over:
  formula: Min(x, y)
  hours: {x: [unknown, 1], y: [1, n/a]}
  gives: [unknown, n/a]

The earliest time goes by the instant and not the clock face:
  formula: Min(t, u)
  date: 2025-11-02
  hours: {t: 01:15-05:00, u: 01:45-04:00}
  gives: [01:45-04:00]

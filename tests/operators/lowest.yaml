The least of each period, leaving out what does not apply:
  formula: Lowest(quarters.x)
  hours: {}
  quarters: {x: [3, 1, 1, 2, 5, n/a, 7, 6, -1, unknown, 2, 3]}
  gives: [1, 5, unknown]

There is no least of no rows:
  formula: Lowest(readings.x)
  hours: {}
  readings: {time: [00:30, 02:30], x: [-2, 4]}
  gives: [-2, n/a, 4]

The earliest time goes by the instant:
  formula: Lowest(readings.t)
  date: 2025-11-02
  days: {}
  readings: {t: [01:10-05:00, 01:50-04:00]}
  gives: [01:50-04:00]

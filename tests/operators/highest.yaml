The greatest of each period, leaving out what does not apply:
  formula: Highest(quarters.x)
  hours: {}
  quarters: {x: [3, 1, 3, 2, -5, n/a, -7, -6, 9, unknown, 2, 3]}
  gives: [3, -5, unknown]

There is no greatest of no rows:
  formula: Highest(readings.x)
  hours: {}
  readings: {time: [00:30, 02:30], x: [-2, 4]}
  gives: [-2, n/a, 4]

It finds the last time at which something held:
  formula: Highest(readings.time, where=readings.p)
  hours: {}
  readings: {p: [true, true, false]}
  gives: [00:15]

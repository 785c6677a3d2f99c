Each period averages the rows that it has:
  formula: Mean(readings.x)
  hours: {}
  readings: {time: [00:00, 00:01, 00:59, 01:30], x: [1, 2, 6, -4]}
  gives: [3, -4]

A row that does not apply is not counted, and an unknown one empties the mean:
  formula: Mean(quarters.x)
  hours: {}
  quarters: {x: [1, n/a, 2, 6, 1, unknown, 2, 6, n/a, n/a, n/a, n/a]}
  gives: [3, unknown, n/a]

There is no mean of no rows:
  formula: Mean(quarters.x, where=quarters.x > 2)
  hours: {}
  quarters: {x: [1, 2, 3, 4, 1, 1, 1, 1]}
  gives: [3.5, n/a]

A mean that is exactly on a threshold is not below it:
  formula: Mean(readings.x) < 0.4
  hours: {}
  readings: {x: [0.1, 0.7]}
  gives: [false]

It is the middle value, or halfway between two:
  formula: Median(quarters.x)
  hours: {}
  quarters: {x: [9, 1, 4, 2, 100, n/a, -5, 3]}
  gives: [3, 3]

Equal values each count:
  formula: Median(quarters.x)
  hours: {}
  quarters: {x: [7, 1, 7, 7]}
  gives: [7]

An unknown row or no row leaves it empty:
  formula: Median(readings.x)
  hours: {}
  readings: {time: [00:00, 00:10, 00:20, 02:00], x: [1, unknown, 1, 5]}
  gives: [unknown, n/a, 5]

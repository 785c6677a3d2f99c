Of rows that tie, the first is taken:
  formula: AtLowest(quarters.label, quarters.y)
  hours: {}
  quarters: {label: [a, b, c, d], y: [2, 1, 1, 3]}
  gives: [b]

Rows that are equal on paper tie:
  formula: AtLowest(readings.label, readings.x + readings.y)
  hours: {}
  readings: {label: [a, b], x: [0.1, 0.3], y: [0.2, 0]}
  gives: [a]

An unknown row might be the lowest, and one that does not apply is not:
  formula: AtLowest(quarters.x, quarters.y)
  hours: {}
  quarters: {x: [1, 2, 3, 4, 1, 2, 3, 4], y: [n/a, 5, 4, 6, unknown, 5, 4, 6]}
  gives: [3, unknown]

With no rows it does not apply:
  formula: AtLowest(readings.time, readings.y)
  hours: {}
  readings: {time: [00:10, 00:20, 02:00], y: [2, 1, 0]}
  gives: [00:20, n/a, 02:00]

Of rows that tie, the first is taken:
  formula: AtHighest(quarters.label, quarters.y)
  hours: {}
  quarters: {label: [a, b, c, d], y: [2, 3, 1, 3]}
  gives: [b]

Rows that are equal on paper tie:
  formula: AtHighest(readings.label, readings.x + readings.y)
  hours: {}
  readings: {label: [a, b], x: [0.3, 0.1], y: [0, 0.2]}
  gives: [a]

An unknown row might be the highest, and one that does not apply is not:
  formula: AtHighest(quarters.x, quarters.y)
  hours: {}
  quarters: {x: [1, 2, 3, 4, 1, 2, 3, 4], y: [n/a, -5, -4, -6, unknown, 5, 4, 6]}
  gives: [3, unknown]

With no rows it does not apply:
  formula: AtHighest(readings.x, readings.y, where=readings.p)
  hours: {}
  readings: {x: 1, y: 1, p: false}
  gives: [n/a]

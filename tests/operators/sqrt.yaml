The root of a square:
  formula: sqrt(x)
  hours: {x: [9, 0.25, 0, unknown, n/a]}
  gives: [3, 0.5, 0, unknown, n/a]

The root of a negative number is unknown:
  formula: sqrt(x)
  hours: {x: [-1, 1]}
  gives: [unknown, 1]
  reason: negative

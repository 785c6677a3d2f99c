It goes up, also below zero:
  formula: ceiling(x)
  hours: {x: [2.1, 3, -2.9, -0.5, unknown, n/a]}
  gives: [3, 3, -2, 0, unknown, n/a]

Float error does not add a whole number:
  formula: ceiling(x * y)
  hours: {x: [0.07, 0.0700000001], y: 100}
  gives: [7, 8]

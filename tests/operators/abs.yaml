A size has no sign:
  formula: Abs(x)
  hours: {x: [-2.5, 0, 3, unknown, n/a]}
  gives: [2.5, 0, 3, unknown, n/a]

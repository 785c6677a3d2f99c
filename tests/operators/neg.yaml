The sign turns over:
  formula: -x
  hours: {x: [2, -2, 0, unknown, n/a]}
  gives: [-2, 2, 0, unknown, n/a]

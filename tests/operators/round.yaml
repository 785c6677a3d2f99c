Halves go away from zero:
  formula: Round(x, 1)
  hours: {x: [0.5, 1.5, 2.5, -2.5, 2.49, unknown, n/a]}
  gives: [1, 2, 3, -3, 2, unknown, n/a]

A half on paper is a half, whatever the float:
  formula: Round(x, 0.01)
  hours: {x: [1.005, 2.675, -1.005, 1.0049999]}
  gives: [1.01, 2.68, -1.01, 1]

A half that arithmetic arrives at is a half:
  formula: Round(x * y / 12, 0.01)
  hours: {x: 10, y: 0.03}
  gives: [0.03]

The step is a multiple, and may differ by row:
  formula: Round(x, y)
  hours: {x: [12.5, 1.1, 149], y: [5, 0.25, 100]}
  gives: [15, 1, 100]

A step of zero gives no figure:
  formula: Round(x, y)
  hours: {x: 1, y: [0, unknown]}
  gives: [unknown, unknown]

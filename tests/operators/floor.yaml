It goes down, also below zero:
  formula: floor(x)
  hours: {x: [2.9, 3, -2.1, 0, unknown, n/a]}
  gives: [2, 3, -3, 0, unknown, n/a]

Float error does not cost a whole number:
  formula: floor(x / y)
  hours: {x: [0.3, 0.2999999999], y: 0.1}
  gives: [3, 2]

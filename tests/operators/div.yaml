Numbers divide from left to right:
  formula: x / y / 2
  hours: {x: [12, -1, 0], y: [3, 4, 5]}
  gives: [2, -0.125, 0]

Division by zero is unknown:
  formula: x / y
  hours: {x: [1, 0, 1], y: [0, 0, 2]}
  gives: [unknown, unknown, 0.5]
  reason: division by zero

A number over itself is not taken for one:
  formula: x / x
  hours: {x: [2, 0, unknown, n/a]}
  gives: [1, unknown, unknown, n/a]

It is minus one, zero or one:
  formula: sign(x)
  hours: {x: [-0.2, 0, 7, unknown, n/a]}
  gives: [-1, 0, 1, unknown, n/a]

A difference that is nothing on paper has no sign:
  formula: sign(x + y - z)
  hours: {x: 0.1, y: 0.2, z: 0.3}
  gives: [0]

The remainder has the sign of the step:
  formula: Mod(x, y)
  hours: {x: [7, -7, 7, 6, 5.5, unknown, n/a], y: [3, 3, -3, 3, 2, 1, 1]}
  gives: [1, 2, -2, 0, 1.5, unknown, n/a]

A multiple on paper leaves nothing:
  formula: Mod(x, y)
  hours: {x: [0.3, 0.7], y: 0.1}
  gives: [0, 0]

A step of zero gives no figure:
  formula: Mod(x, 0)
  hours: {x: 1}
  gives: [unknown]

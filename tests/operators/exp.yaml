It is a power of e:
  formula: exp(x)
  hours: {x: [0, 1, -1, unknown, n/a]}
  gives: [1, 2.718281828459, 0.367879441171, unknown, n/a]

A power too large to hold is unknown:
  formula: exp(x)
  hours: {x: [1000, 0]}
  gives: [unknown, 1]

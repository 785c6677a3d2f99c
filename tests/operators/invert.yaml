On a level stretch it gives the far end:
  formula: Invert(line, y)
  parameters:
    line: {value: [[0, 10], [2, 20], [5, 20], [6, 30]], unit: dimensionless by dimensionless}
  hours: {y: [15, 20, 25, unknown, n/a]}
  gives: [1, 5, 5.5, unknown, n/a]

It stays within the curve's ends:
  formula: Invert(line, y)
  parameters:
    line: {value: [[1, 10], [3, 20]], unit: dimensionless by dimensionless}
  hours: {y: [0, 99]}
  gives: [1, 3]

A height inside a step gives the place of the step:
  formula: Invert(line, y)
  parameters:
    line: {value: [[0, 1], [2, 1], [2, 5], [4, 5]], unit: dimensionless by dimensionless}
  hours: {y: [1, 3, 5]}
  gives: [2, 2, 4]

A curve that falls has no inverse:
  formula: Invert(line, y)
  parameters:
    line: {value: [[0, 10], [2, 20], [3, 19]], unit: dimensionless by dimensionless}
  hours: {y: 15}
  gives: [unknown]
  reason: falls

It is straight between points and level past the ends:
  formula: Interpolate(line, x)
  parameters:
    line: {value: [[0, 10], [2, 20], [6, 0]], unit: dimensionless by dimensionless}
  hours: {x: [-1, 0, 1, 2, 5, 9, unknown, n/a]}
  gives: [10, 10, 15, 20, 5, 0, unknown, n/a]

On a step it gives the height before it, whatever the float:
  formula: Interpolate(line, x + y)
  parameters:
    line: {value: [[0, 1], [0.3, 1], [0.3, 5], [1, 5]], unit: dimensionless by dimensionless}
  hours: {x: 0.1, y: [0.2, 0.2001]}
  gives: [1, 5]

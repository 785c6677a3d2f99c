The area is summed over segments, and signed:
  formula: Integrate(line, x, y)
  parameters:
    line: {value: [[0, 10], [2, 20], [6, 0]], unit: dimensionless by dimensionless}
  hours: {x: [0, 1, 4, 3, unknown], y: [6, 4, 1, 3, 1]}
  gives: [70, 47.5, -47.5, 0, unknown]

The curve is level past its ends:
  formula: Integrate(line, x, y)
  parameters:
    line: {value: [[1, 2], [3, 4]], unit: dimensionless by dimensionless}
  hours: {x: [-1, 3, 0], y: [1, 5, 4]}
  gives: [4, 8, 12]

Steps make rectangles, and area below zero counts against:
  formula: Integrate(line, x, y)
  parameters:
    line: {value: [[0, -1], [2, -1], [2, 3], [4, 3]], unit: dimensionless by dimensionless}
  hours: {x: [0, 1, 2], y: [2, 3, 4]}
  gives: [-2, 2, 6]

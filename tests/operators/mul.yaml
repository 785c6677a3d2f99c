Numbers multiply before they add:
  formula: 1 + x * y
  hours: {x: [2, -2, 0.5], y: [3, -3, 0]}
  gives: [7, 7, 1]

Zero times an empty cell is still empty:
  formula: x * y
  hours: {x: 0, y: [unknown, n/a]}
  gives: [unknown, n/a]

Text cannot be multiplied:
  formula: label * 2
  hours: {label: a}
  fails: text

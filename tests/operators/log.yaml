With no base it is the natural logarithm:
  formula: log(x)
  hours: {x: [1, 2, unknown, n/a]}
  gives: [0, 0.69314718056, unknown, n/a]

A whole power of the base is a whole number:
  formula: floor(log(x, y))
  hours: {x: [1000, 8, 0.01], y: [10, 2, 10]}
  gives: [3, 3, -2]

Zero, a negative number and a base of one, zero or less have none:
  formula: log(x, y)
  hours: {x: [0, -1, 5, 5, 5], y: [10, 10, 1, 0, -2]}
  gives: [unknown, unknown, unknown, unknown, unknown]

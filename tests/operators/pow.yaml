A power binds tighter than a minus sign:
  formula: -x**2
  hours: {x: [3, -3, 0]}
  gives: [-9, -9, 0]

An odd power keeps the sign:
  formula: x**3
  hours: {x: [-2, 0.5]}
  gives: [-8, 0.125]

A negative power of zero is unknown:
  formula: x**-2
  hours: {x: [2, 0]}
  gives: [0.25, unknown]

An empty cell to the power of zero is still empty:
  formula: x**0
  hours: {x: [5, unknown, n/a]}
  gives: [1, unknown, n/a]

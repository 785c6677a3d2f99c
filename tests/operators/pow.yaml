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

An exponent may be a fraction, and differ by row:
  formula: x**y
  hours: {x: [9, 8, 4, 2], y: [0.5, 1/3, -1.5, unknown]}
  gives: [3, 2, 0.125, unknown]

A negative number has no fractional power:
  formula: x**0.5
  hours: {x: [-4, 0]}
  gives: [unknown, 0]

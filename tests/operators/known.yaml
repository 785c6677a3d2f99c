Zero is a value, and neither kind of empty cell is:
  formula: Known(x)
  hours: {x: [0, unknown, n/a]}
  gives: [true, false, false]

False is a value:
  formula: Known(p)
  hours: {p: [false, unknown]}
  gives: [true, false]

A column that was not given has no value:
  formula: Known(y)
  hours: {x: 1}
  gives: [false]

A failed calculation has no value:
  formula: Known(1 / x)
  hours: {x: [0, 1]}
  gives: [false, true]

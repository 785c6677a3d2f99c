A flag turns over and an empty cell stays empty:
  formula: Not(p)
  hours: {p: [true, false, unknown, n/a]}
  gives: [false, true, unknown, n/a]

It may be written as a sign:
  formula: ~p
  hours: {p: [true, false]}
  gives: [false, true]

A number is no flag:
  formula: Not(x)
  hours: {x: 1}
  fails: expected a condition

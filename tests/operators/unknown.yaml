Its reason travels through arithmetic:
  formula: 1 + Piecewise((x, p), (Unknown('the gauge was off'), True))
  hours: {x: 1, p: [true, false]}
  gives: [2, unknown]
  reason: the gauge was off

Its reason is written in the formula:
  formula: Unknown(label)
  hours: {label: a}
  fails: text in quotes

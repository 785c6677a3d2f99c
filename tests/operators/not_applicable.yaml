Its reason travels through arithmetic:
  formula: 1 + Piecewise((x, p), (NotApplicable('the shop was shut'), True))
  hours: {x: 1, p: [true, false]}
  gives: [2, n/a]
  reason: the shop was shut

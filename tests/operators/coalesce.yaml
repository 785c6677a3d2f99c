The first value stands, even if it is zero:
  formula: Coalesce(x, y, 9)
  hours: {x: [0, unknown, n/a, unknown], y: [1, 2, 3, n/a]}
  gives: [0, 2, 3, 9]

With no value it is empty as the last one is:
  formula: Coalesce(x, y)
  hours: {x: [unknown, n/a, n/a], y: [unknown, n/a, unknown]}
  gives: [unknown, n/a, unknown]

It gets past a column that was not given:
  formula: Coalesce(team, label)
  hours: {label: [red, unknown]}
  gives: [red, unknown]

A stand-in that was not given leaves the first reason, but might have applied:
  formula: Coalesce(x, y)
  hours: {x: [unknown, n/a, 1]}
  gives: [unknown, unknown, 1]

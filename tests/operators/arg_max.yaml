Each row finds its own best value, the ends included:
  formula: ArgMax(-Abs(k - x), (k, 0, 4, 1))
  hours: {x: [-3, 2.2, 9]}
  gives: [0, 2, 4]

Of values that tie, the first is taken:
  formula: ArgMax(Min(k, x), (k, 0, 4, 1))
  hours: {x: [2, -1]}
  gives: [2, 0]

Float error does not lose the last step:
  formula: ArgMax(k * x, (k, 0, 0.3, 0.1))
  hours: {x: 1}
  gives: [0.3]

Values that give an empty cell are passed over:
  formula: ArgMax(x / k, (k, 0, 3, 1))
  hours: {x: [1, -1, unknown]}
  gives: [1, 3, unknown]

Only values that meet the condition are tried:
  formula: ArgMax(k, (k, 0, 4, 1), where=k <= x)
  hours: {x: [2.5, -1]}
  gives: [2, n/a]

It finds the lag at which two series agree:
  formula: ArgMax(fit(k), (k, 0, 2 * hour, hour))
  rules:
    fit: {of: {by: duration}, formula: "Correlation(x, y, 3 * hour, lag=by)", unit: dimensionless}
  hours: {x: [1, 5, 2, unknown, unknown], y: [3, 1, 5, 2, 2]}
  gives: [1, n/a, n/a, n/a, n/a]

A range must rise:
  formula: ArgMax(k * x, (k, 4, 0, 1))
  hours: {x: 1}
  fails: rising

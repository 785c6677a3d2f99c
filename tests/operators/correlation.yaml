It runs from one to minus one, whatever the scale:
  formula: Correlation(x, y, 3 * hour)
  hours:
    name: [A, A, A, B, B, B, C, C, C]
    x: [1, 2, 3, 1, 2, 3, 1, 2, 3]
    y: [10, 30, 50, 6, 4, 2, 1, 3, 2]
  gives: [1, n/a, n/a, -1, n/a, n/a, 0.5, n/a, n/a]

It is zero if either is constant:
  formula: Correlation(x, y, 3 * hour)
  hours: {x: [0.1, 0.1, 0.1, 1, 2], y: [1, 2, 0.7, 0.7, 0.7]}
  # 0.1, 0.1, 1 against 2, 0.7, 0.7 are each one step at opposite ends.
  gives: [0, -0.5, 0, n/a, n/a]

Lag moves the window of y alone:
  formula: Correlation(x, y, 3 * hour, lag=hour)
  hours: {x: [1, 3, 2, 9], y: [7, 1, 3, 2]}
  gives: [1, n/a, n/a, n/a]

An empty cell in either leaves the window incomplete:
  formula: Correlation(x, y, 2 * hour)
  hours: {x: [1, 2, 3, 4, unknown], y: [unknown, 1, 2, 1, 1]}
  gives: [n/a, 1, -1, n/a, n/a]

A lag does not reach into the next name:
  formula: Correlation(x, y, 2 * hour, lag=2 * hour)
  hours: {name: [A, A, B, B], start: [00:00, 01:00, 02:00, 03:00], x: [1, 2, 1, 2], y: [1, 2, 1, 2]}
  gives: [n/a, n/a, n/a, n/a]

A lag that no row knows leaves every row unknown:
  formula: Correlation(x, y, 2 * hour, lag=Unknown('no lag'))
  hours: {x: [1, 2, 3], y: [1, 2, 3]}
  gives: [unknown, unknown, unknown]

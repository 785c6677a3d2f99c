It divides by one less than the rows:
  formula: StdDev(x, 3 * hour)
  hours: {x: [1, 3, 5, 7, 7, 7]}
  # 5, 7, 7 leave squares of 8/3, and the root of 4/3 is 1.1547.
  gives: [2, 2, 1.154700538379, 0, n/a, n/a]

A window does not cross a gap or a name:
  formula: StdDev(x, 3 * hour)
  hours:
    name: [A, A, A, A, B, B]
    start: [00:00, 02:00, 03:00, 04:00, 05:00, 06:00]
    x: [9, 2, 5, 8, 1, 1]
  gives: [n/a, 3, n/a, n/a, n/a, n/a]

A window with an empty cell is not complete:
  formula: StdDev(x, 3 * hour)
  hours: {x: [unknown, 1, 2, 3]}
  gives: [n/a, 1, n/a, n/a]

A small spread survives a large level:
  formula: StdDev(x, 3 * hour)
  hours: {x: [100000001, 100000002, 100000003]}
  gives: [1, n/a, n/a]

Lag moves the window:
  formula: StdDev(x, 3 * hour, lag=hour)
  hours: {x: [50, 1, 2, 3]}
  gives: [1, n/a, n/a, n/a]

A window is a whole number of rows:
  formula: StdDev(x, 2.5 * hour)
  hours: {x: 1}
  fails: window

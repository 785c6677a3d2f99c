It is the change per row of the line that fits best:
  formula: Slope(x, 4 * quarter)
  # 0, 3, 1, 6 give (-1.5 * 0 - 0.5 * 3 + 0.5 * 1 + 1.5 * 6) / 5.
  quarters: {x: [0, 3, 1, 6, -2]}
  gives: [1.6, -1, n/a, n/a, n/a]

A constant has no slope, and an empty cell leaves none:
  formula: Slope(x, 2 * hour)
  hours: {x: [4, 4, unknown, 1, 3]}
  gives: [0, n/a, n/a, 2, n/a]

Lag moves the window:
  formula: Slope(x, 2 * hour, lag=hour)
  hours: {x: [0, 1, 4, 9]}
  gives: [3, 5, n/a, n/a]

A window goes on through a change of clocks:
  formula: Slope(x, 3 * hour)
  date: 2025-03-09
  hours: {start: [00:00, 01:00, 03:00], x: [1, 3, 5]}
  gives: [2, n/a, n/a]

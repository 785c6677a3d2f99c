It looks ahead within a name:
  formula: Shift(x, hour)
  hours: {name: [A, A, A, B, B], x: [1, 2, 3, 10, 20]}
  gives: [2, 3, unknown, 20, unknown]

It looks back:
  formula: Shift(x, -2 * hour)
  hours: {x: [1, n/a, 3, 4]}
  gives: [unknown, unknown, 1, n/a]

It goes by time and not by rows:
  formula: Shift(x, hour)
  hours: {start: [00:00, 02:00, 03:00], x: [1, 2, 3]}
  gives: [unknown, 3, unknown]

Each row may look a different way:
  formula: Shift(label, length)
  hours: {label: [a, b, c, d], length: [2, 0, -2, unknown]}
  gives: [c, b, a, unknown]

A shift longer than the rows finds nothing:
  formula: Shift(x, day)
  hours: {x: [1, 2]}
  gives: [unknown, unknown]

An hour later is the next hour when the clocks go back:
  formula: Shift(x, hour)
  date: 2025-11-02
  hours: {x: [0, 1, 2, 3]}
  gives: [1, 2, 3, unknown]

An hour later is three o'clock when the clocks go forward:
  formula: Shift(x, hour)
  date: 2025-03-09
  hours: {start: [01:00, 03:00], x: [1, 3]}
  gives: [3, unknown]

A day later is the next day when the clocks change:
  formula: Shift(x, day)
  date: 2025-11-01
  days: {x: [1, 2, 3]}
  gives: [2, 3, unknown]

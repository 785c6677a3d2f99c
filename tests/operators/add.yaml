Numbers add:
  formula: x + y
  hours: {x: [1, -2.5, 0], y: [2, 1, 0]}
  gives: [3, -1.5, 0]

An empty cell empties the sum, and not applicable outranks unknown:
  formula: x + y
  hours: {x: [unknown, 1, unknown, 1], y: [1, n/a, n/a, 1]}
  gives: [unknown, n/a, n/a, 2]

A column that was not given is not zero:
  formula: x + y
  hours: {x: 1}
  gives: [unknown]

A time plus a duration is a time, in either order:
  formula: quarter + start + length
  hours: {length: [0.5, -2]}
  gives: [00:45, 2025-01-05 23:15]

An hour after the first one o'clock in November is the second:
  formula: start + hour
  date: 2025-11-02
  hours: {}
  gives: [01:00-04:00, 01:00-05:00, 02:00]

An hour after one o'clock in March is three:
  formula: start + hour
  date: 2025-03-09
  hours: {}
  gives: [01:00, 03:00]

Two times cannot be added:
  formula: start + start
  hours: {}
  fails: time

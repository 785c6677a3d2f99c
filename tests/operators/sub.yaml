Numbers subtract from left to right:
  formula: x - y - 1
  hours: {x: [5, 0], y: [2, -3]}
  gives: [2, 2]

An empty cell empties the difference:
  formula: x - y
  hours: {x: [unknown, 1], y: [1, n/a]}
  gives: [unknown, n/a]

Numbers that are equal on paper leave exactly nothing:
  formula: Eq(x + y - z, 0)
  hours: {x: 0.1, y: 0.2, z: 0.3}
  gives: [true]

A time less a duration is a time:
  formula: start - quarter
  hours: {}
  gives: [2025-01-05 23:45, 00:45]

Two times differ by the hours that passed:
  formula: u - t
  hours:
    t: [2025-03-09, 2025-11-02, 01:30]
    u: [2025-03-10, 2025-11-03, 01:00]
  gives: [23, 25, -0.5]

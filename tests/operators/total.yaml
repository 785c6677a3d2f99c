Each period adds up its own rows:
  formula: Total(quarters.x)
  hours: {}
  quarters: {x: [1, 2, 3, 4, 10, 20, 30, -40]}
  gives: [10, 20]

Names are kept apart:
  formula: Total(quarters.x)
  hours: {name: [A, B]}
  quarters: {name: [B, A, B, A], x: [1, 10, 2, 20]}
  gives: [30, 3]

A row that does not apply is left out, and an unknown one is not:
  formula: Total(quarters.x)
  hours: {}
  quarters: {x: [1, n/a, 3, 4, 1, unknown, 3, 4, n/a, n/a, n/a, n/a]}
  gives: [8, unknown, 0]

No rows add up to zero:
  formula: Total(readings.x)
  hours: {}
  readings: {time: [00:10, 02:10], x: [1, 2]}
  gives: [1, 0, 2]

A table that was not given is not zero:
  formula: Total(readings.x)
  hours: {}
  readings: absent
  gives: [unknown]

A list that was not given is taken to be empty:
  formula: Total(notes.x)
  hours: {}
  notes: absent
  gives: [0]

A column that was not given is not zero:
  formula: Total(quarters.y)
  hours: {}
  quarters: {x: 1}
  gives: [unknown]

A row left out by the condition may be unknown, but the condition may not:
  formula: Total(quarters.x, where=quarters.p)
  hours: {}
  quarters:
    x: [1, unknown, 3, 4, 1, 2, 3, 4]
    p: [true, false, true, n/a, true, unknown, true, true]
  gives: [4, unknown]

A bare name is this row's:
  formula: Total(quarters.x * x, where=quarters.x > y)
  hours: {x: [10, 100], y: [2, 0]}
  quarters: {x: [1, 2, 3, 4, 1, 1, 1, 1]}
  gives: [70, 400]

Days have 23 and 25 hours when the clocks change:
  formula: Total(hours.x)
  days: {start: [2025-03-09, 2025-11-02]}
  hours:
    start: [2025-03-09 23:00, 2025-03-10 00:00, 2025-11-02 23:00, 2025-11-03 00:00]
    x: [1, 10, 100, 1000]
  gives: [1, 100]

Each of November's one o'clock hours has its own rows:
  formula: Total(readings.x)
  date: 2025-11-02
  hours: {}
  readings: {time: [01:30-04:00, 01:30-05:00], x: [1, 2]}
  gives: [0, 1, 2]

A large figure in one period does not blur a small one in the next:
  formula: Total(readings.x)
  hours: {}
  readings: {time: [00:00, 01:00, 01:30], x: [1e15, 0.01, 0.02]}
  gives: [1e15, 0.03]

A row finds the period that holds its time:
  formula: hours.x
  quarters: {start: [00:00, 00:45, 01:00]}
  hours: {x: [1, 2]}
  gives: [1, 1, 2]

A missing period is not filled from its neighbours:
  formula: hours.x
  readings: {time: [00:59, 01:00, 02:00, 03:00, 04:00]}
  hours: {start: [01:00, 03:00], x: [1, 3]}
  gives: [unknown, 1, unknown, 3, unknown]
  reason: no row of hours

A row finds its own name and no other:
  formula: names.label
  hours: {name: [A, B, C]}
  names: {name: [C, A], label: [red, blue]}
  gives: [blue, unknown, red]

One name's last period does not reach the next name:
  formula: days.x
  hours: {name: [A, B, B], start: [2025-01-07, 2025-01-06, 2025-01-07]}
  days: {name: [A, B], start: [2025-01-06, 2025-01-07], x: [1, 2]}
  gives: [unknown, unknown, 2]

Every name shares a table that has no names:
  formula: clock.x
  hours: {name: [A, A, B]}
  clock: {x: [1, 2]}
  gives: [1, 2, 1]

An empty cell comes with its kind:
  formula: hours.x
  readings: {time: [00:30, 01:30]}
  hours: {x: [unknown, n/a]}
  gives: [unknown, n/a]

A table that was not given is unknown:
  formula: days.x
  hours: {}
  days: absent
  gives: [unknown]

A day holds all its hours when the clocks change, and no more:
  formula: days.x
  hours: {start: [2025-03-09 23:00, 2025-03-10 00:00, 2025-11-02 23:00]}
  days: {start: [2025-03-09, 2025-11-02], x: [1, 2]}
  gives: [1, unknown, 2]

Each of November's one o'clock hours has its own value:
  formula: hours.x
  date: 2025-11-02
  readings: {time: [01:30-04:00, 01:30-05:00]}
  hours: {x: [0, 1, 2]}
  gives: [1, 2]

A finer table has no one row to look up:
  formula: quarters.x
  hours: {}
  quarters: {x: 1}
  fails: quarters

A key of a table that is absent is not known:
  formula: Known(days.start)
  hours: {}
  days: absent
  gives: [false]

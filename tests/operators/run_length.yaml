Every row of a run has the length of the whole run:
  formula: RunLength(p)
  quarters: {p: [true, true, true, false, true]}
  gives: [0.75, 0.75, 0.75, 0, 0.25]

A gap or another name breaks a run:
  formula: RunLength(p)
  hours: {name: [A, A, A, B], start: [00:00, 01:00, 03:00, 04:00], p: true}
  gives: [2, 2, 1, 1]

Within cuts a run at the ends of a clock period:
  formula: RunLength(p, within=hour)
  quarters: {start: [00:30, 00:45, 01:00], p: true}
  gives: [0.5, 0.5, 0.25]

A row that does not apply breaks a run:
  formula: RunLength(p)
  hours: {p: [true, n/a, true, true]}
  gives: [1, n/a, 2, 2]

A run goes on through a change of clocks:
  formula: RunLength(p)
  date: 2025-11-02
  hours: {p: [false, true, true, true, false]}
  gives: [0, 3, 3, 3, 0]

A run of days is as long as its days are:
  formula: RunLength(p)
  date: 2025-11-01
  days: {p: [true, true]}
  gives: [49, 49]

A period that its rows do not fill is provisional:
  formula: Total(quarters.x)
  hours: {}
  quarters: {x: [1, 1, 1, 1, 1, 1]}
  gives: [4, 2]
  provisional: [false, true]

So is one with a gap inside:
  formula: Mean(quarters.x)
  hours: {}
  quarters: {start: [00:00, 00:15, 00:45], x: 1}
  gives: [1]
  provisional: [true]

One name's rows do not vouch for another's:
  formula: Total(quarters.x)
  hours: {name: [A, B]}
  quarters: {name: [A, A, A, A, B], x: 1}
  gives: [4, 1]
  provisional: [false, true]

A span that reaches before the first row is provisional:
  formula: Total(peers.x, since=start - hour, through=start)
  hours: {x: [1, 2, 4]}
  gives: [1, 3, 6]
  provisional: [true, false, false]

A row that settles the question makes it firm:
  formula: AnyOf(quarters.p)
  hours: {}
  quarters: {start: [00:00, 01:00], p: [true, false]}
  gives: [true, false]
  provisional: [false, true]

A list is taken at its word:
  formula: Total(notes.x, since=start - day, through=start)
  hours: {}
  notes: {x: 1}
  gives: [1]
  provisional: [false]

A stand-in for a row past the end is provisional:
  formula: Coalesce(Shift(x, hour), 0)
  hours: {x: [1, 2]}
  gives: [2, 0]
  provisional: [false, true]

So is the word that there is no such row:
  formula: Known(Shift(x, -hour))
  hours: {x: [1, 2]}
  gives: [false, true]
  provisional: [true, false]

A sum since the first row given is provisional:
  formula: RunningTotal(x)
  hours: {x: [1, 2]}
  gives: [1, 3]
  provisional: [true, true]

It is firm if the series is known to open there:
  formula: RunningTotal(x, opens=names.p)
  hours: {name: [A, A, B], x: [1, 2, 4]}
  names: {name: [A, B], p: [true, false]}
  gives: [1, 3, 4]
  provisional: [false, false, true]

A sum of the last rows is firm once there are enough:
  formula: RunningTotal(x, last=2)
  hours: {x: [1, 2, 4]}
  gives: [1, 3, 6]
  provisional: [true, false, false]

A day's sum is firm if the day begins among the rows:
  formula: RunningTotal(x, by=(name, Midnight(start)))
  hours: {start: [23:00, 2025-01-07 00:00, 2025-01-07 01:00], x: [1, 2, 4]}
  gives: [1, 2, 6]
  provisional: [true, false, false]

The row before is in doubt across a missing day:
  formula: Previous(x)
  days: {start: [2025-01-06, 2025-01-07, 2025-01-09], x: [1, 2, 3]}
  gives: [n/a, 1, 2]
  provisional: [false, false, true]

A run that touches an end of the rows may be longer:
  formula: RunLength(p)
  hours: {p: [true, false, true, false, true]}
  gives: [1, 0, 1, 0, 1]
  provisional: [true, false, false, false, true]

So may one beside an unknown row:
  formula: RunLength(p)
  hours: {p: [false, true, unknown, false]}
  gives: [0, 1, unknown, 0]
  provisional: [false, true, false, false]

A stand-in for a window past the end is provisional:
  formula: Coalesce(Slope(x, 2 * hour), 0)
  hours: {x: [1, 3]}
  gives: [2, 0]
  provisional: [false, true]

The day on which the clocks go forward is whole with 23 hours:
  formula: Total(hours.x)
  date: 2025-03-09
  days: {}
  hours: {x: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]}
  gives: [23]
  provisional: [false]

The day on which they go back is not whole with 24:
  formula: Total(hours.x)
  date: 2025-11-02
  days: {}
  hours: {x: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]}
  gives: [24]
  provisional: [true]

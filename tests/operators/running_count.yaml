Each name's count starts afresh:
  formula: RunningCount(p)
  hours: {name: [A, A, A, B, B], p: [true, false, true, false, true]}
  gives: [1, 1, 2, 0, 1]

A row that does not apply is not counted, and an unknown one spoils the rest:
  formula: RunningCount(p)
  hours: {p: [true, n/a, true, unknown, true]}
  gives: [1, 1, 2, unknown, unknown]

Last keeps so many of the rows that count:
  formula: RunningCount(p, where=q, last=2)
  hours: {p: [true, true, false, false, false], q: [true, true, false, true, true]}
  gives: [1, 2, 2, 1, 0]

Each name's sum starts afresh:
  formula: RunningTotal(x)
  hours: {name: [A, A, A, B, B], x: [1, 2, -4, 10, 20]}
  gives: [1, 3, -1, 10, 30]

A row that does not apply adds nothing, and an unknown one spoils the rest:
  formula: RunningTotal(x)
  hours: {x: [1, n/a, 2, unknown, 3]}
  gives: [1, 1, 3, unknown, unknown]

A row that does not count sees the sum so far:
  formula: RunningTotal(x, where=p)
  hours: {x: [1, 2, unknown, 8], p: [false, true, false, true]}
  gives: [0, 2, 2, 10]

Last keeps so many rows, and an unknown one drops out again:
  formula: RunningTotal(x, last=2)
  hours: {x: [1, 2, unknown, 8, 16]}
  gives: [1, 3, unknown, unknown, 24]

Last counts only the rows that count:
  formula: RunningTotal(x, where=p, last=2)
  hours: {x: [1, 2, 4, 8, 16], p: [true, true, false, false, true]}
  gives: [1, 3, 3, 3, 18]

Ties in the order go to the next column, and then to the keys:
  formula: RunningTotal(x, by=start, order=(y, -z))
  hours: {name: [A, B, C, D], x: [1, 2, 4, 8], y: [5, 5, 5, 1], z: [0, 1, 0, 0]}
  gives: [11, 10, 15, 8]

A row with no known place could stand before any other:
  formula: RunningTotal(x, by=start, order=y)
  hours: {name: [A, A, B, B], x: 1, y: [1, 1, unknown, 2]}
  gives: [unknown, 1, unknown, 2]

A day's sum starts again at local midnight, however long the day:
  formula: RunningTotal(x, by=(name, Midnight(start)))
  hours: {start: [2025-11-02 22:00, 2025-11-02 23:00, 2025-11-03 00:00], x: [1, 2, 4]}
  gives: [1, 3, 4]

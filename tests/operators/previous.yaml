Each name's first row has none before it:
  formula: Previous(x)
  hours: {name: [A, A, A, B, B], x: [1, 2, 3, 10, 20]}
  gives: [n/a, 1, 2, n/a, 10]

The row before may be long before, or empty:
  formula: Previous(x)
  hours: {start: [00:00, 05:00, 06:00, 07:00], x: [1, unknown, n/a, 4]}
  gives: [n/a, 1, unknown, n/a]

Rows that do not count are passed over:
  formula: Previous(x, where=p)
  hours: {x: [1, 2, 3, 4], p: [true, false, true, false]}
  gives: [n/a, 1, 1, 3]

It follows a stated order across names:
  formula: Previous(name, by=start, order=-x)
  hours: {name: [A, B, C], x: [2, 3, 1]}
  gives: [B, n/a, A]

A rule may carry itself on:
  formula: Coalesce(Previous(result), 0) / 2 + x
  hours: {name: [A, A, A, B, B], x: [8, 2, 1, 4, 0]}
  gives: [8, 6, 4, 4, 2]

Two rules may carry each other on:
  formula: Min(Coalesce(Previous(left), 10), x)
  rules:
    left: {formula: "Coalesce(Previous(left), 10) - result", unit: dimensionless}
  hours: {x: [4, 4, 4, 4]}
  gives: [4, 4, 2, 0]

A carried value stays unknown until it is set again:
  formula: Piecewise((x, p), (Previous(result) + x, True))
  hours: {x: [1, unknown, 1, 5, 1], p: [true, false, false, true, false]}
  gives: [1, unknown, unknown, 5, 6]

November's second one o'clock follows the first:
  formula: Previous(start)
  date: 2025-11-02
  hours: {}
  gives: [n/a, 00:00, 01:00-04:00, 01:00-05:00]

A rule cannot reach itself in any other way:
  formula: Shift(result, -hour) + x
  hours: {x: 1}
  fails: result

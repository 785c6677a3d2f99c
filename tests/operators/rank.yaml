Each name's rows are numbered in time, across gaps:
  formula: Rank()
  hours: {name: [A, A, B], start: [00:00, 07:00, 03:00]}
  gives: [1, 2, 1]

Rows that tie take their places in the order of the keys:
  formula: Rank(by=start, order=-x)
  hours: {name: [A, B, C, D], x: [5, 9, 5, 7]}
  gives: [3, 1, 4, 2]

Numbers that are equal on paper tie:
  formula: Rank(by=start, order=x + y)
  hours: {name: [A, B], x: [0.1, 0.3], y: [0.2, 0]}
  gives: [1, 2]

Texts rank by the alphabet:
  formula: Rank(by=start, order=label)
  hours: {name: [A, B, C], label: [pear, apple, fig]}
  gives: [3, 1, 2]

A row that does not count has no place and takes none:
  formula: Rank(by=start, order=x, where=p)
  hours: {name: [A, B, C], x: [3, unknown, 2], p: [true, false, true]}
  gives: [2, n/a, 1]

A row whose order does not apply has no place:
  formula: Rank(by=start, order=x)
  hours: {name: [A, B, C], x: [3, n/a, 2]}
  gives: [2, n/a, 1]

If one row may or may not count, the places after it are unknown:
  formula: Rank(where=p)
  hours: {p: [true, unknown, true]}
  gives: [1, unknown, unknown]

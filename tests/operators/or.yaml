True settles it, whatever else is empty:
  formula: Or(p, q)
  hours:
    p: [false, true, true, unknown, true, n/a, false, false]
    q: [false, false, true, true, unknown, true, unknown, n/a]
  gives: [false, true, true, true, true, true, unknown, n/a]

It takes any number of conditions, and may be written as a word:
  formula: Or(p, x < 1, x > 2 or x == 2)
  hours: {p: false, x: [0, 1, 2, 3]}
  gives: [true, false, true, true]

True settles it when a column was not given:
  formula: Or(q, p)
  hours: {p: [true, false]}
  gives: [true, unknown]

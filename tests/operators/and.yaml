False settles it, whatever else is empty:
  formula: And(p, q)
  hours:
    p: [true, true, false, unknown, false, n/a, true, true]
    q: [true, false, false, false, unknown, false, unknown, n/a]
  gives: [true, false, false, false, false, false, unknown, n/a]

It takes any number of conditions, and may be written as a sign:
  formula: And(p, x > 0, (x < 3) & (x != 2))
  hours: {p: true, x: [0, 1, 2, 3]}
  gives: [false, true, false, false]

False settles it when a column was not given:
  formula: And(q, p)
  hours: {p: [false, true]}
  gives: [false, unknown]

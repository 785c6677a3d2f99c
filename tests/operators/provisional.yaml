The value stands, and its caveat travels through arithmetic:
  formula: 1 + Provisional(x, 'the gauge is true', 'a calibration')
  hours: {x: [1, unknown]}
  gives: [2, unknown]
  provisional: [true, false]
  caveat: the gauge is true

When limits it to some rows, and a doubt counts against:
  formula: Provisional(x, 'a', 'b', when=p)
  hours: {x: 1, p: [true, false, unknown]}
  gives: [1, 1, 1]
  provisional: [true, false, true]

It travels through the branch taken only:
  formula: Piecewise((x, p), (Provisional(0, 'a', 'b'), True))
  hours: {x: 1, p: [true, false]}
  gives: [1, 0]
  provisional: [false, true]

A provisional condition makes either branch provisional:
  formula: Piecewise((1, Provisional(p, 'a', 'b')), (2, True))
  hours: {p: [true, false]}
  gives: [1, 2]
  provisional: [true, true]

A stand-in that is not needed leaves no caveat:
  formula: Coalesce(x, Provisional(0, 'a', 'b'))
  hours: {x: [1, unknown]}
  gives: [1, 0]
  provisional: [false, true]

A firm operand that settles a condition makes it firm:
  formula: And(Provisional(p, 'a', 'b'), q)
  hours: {p: [true, true, false, false], q: [true, false, true, false]}
  gives: [true, false, false, false]
  provisional: [true, false, true, false]

One provisional row makes its period's total provisional, unless it is left out:
  formula: Total(Provisional(quarters.x, 'a', 'b', when=quarters.p), where=quarters.x > 0)
  hours: {}
  quarters: {x: [1, 1, 1, 1, 0, 1, 1, 1], p: [true, false, false, false, true, false, false, false]}
  gives: [4, 3]
  provisional: [true, false]

A row that is only provisionally left out makes the total provisional:
  formula: Total(quarters.x, where=Provisional(quarters.p, 'a', 'b', when=Not(quarters.p)))
  hours: {}
  quarters: {x: 1, p: [false, true, true, true, true, true, true, true]}
  gives: [3, 4]
  provisional: [true, false]

A running sum is provisional from that row on:
  formula: RunningTotal(Provisional(x, 'a', 'b', when=p), opens=True)
  hours: {x: 1, p: [false, true, false]}
  gives: [1, 2, 3]
  provisional: [false, true, true]

A carried value keeps its caveat until it is set again:
  formula: Piecewise((x, q), (Previous(result, opens=True) + Provisional(x, 'a', 'b', when=p), True))
  hours: {x: 1, p: [false, true, false, false], q: [true, false, false, true]}
  gives: [1, 2, 3, 1]
  provisional: [false, true, true, false]

A shifted value takes its caveat along:
  formula: Shift(Provisional(x, 'a', 'b', when=p), hour)
  hours: {x: 1, p: [false, true, false]}
  gives: [1, 1, unknown]
  provisional: [true, false, false]

A window is provisional if any of its rows is:
  formula: Slope(Provisional(x, 'a', 'b', when=p), 2 * hour)
  hours: {x: [1, 2, 3, 4], p: [false, true, false, false]}
  gives: [1, 1, 1, n/a]
  provisional: [true, true, false, false]

A provisional order makes every place provisional:
  formula: Rank(by=start, order=Provisional(x, 'a', 'b', when=p))
  hours: {name: [A, B], x: [1, 2], p: [false, true]}
  gives: [1, 2]
  provisional: [true, true]

A provisional match makes the total provisional:
  formula: Total(hours.x, by=Eq(hours.label, Provisional(label, 'a', 'b')))
  names: {label: red}
  hours: {label: red, x: 2}
  gives: [2]
  provisional: [true]

Its caveat is written in the formula:
  formula: Provisional(x, label, 'b')
  hours: {x: 1, label: a}
  fails: text in quotes

A row that provisionally belongs elsewhere might belong here:
  formula: Total(peers.x, by=team)
  rules:
    team: {formula: "Provisional(label, 'a', 'b', when=p)", unit: text}
  hours: {name: [A, B], label: [red, blue], x: [1, 2], p: [false, true]}
  gives: [1, 2]
  provisional: [true, true]

The first condition that holds wins:
  formula: Piecewise((1, x > 10), (2, x > 5), (3, True))
  hours: {x: [11, 10, 5]}
  gives: [1, 2, 3]

An empty condition does not fall through to the next branch:
  formula: Piecewise((1, p), (2, True))
  hours: {p: [unknown, n/a, false]}
  gives: [unknown, n/a, 2]

Branches that are not reached may be empty:
  formula: Piecewise((x, p), (y, q), (1 / 0, True))
  hours: {p: [true, false], q: [unknown, true], x: [1, unknown], y: [n/a, 2]}
  gives: [1, 2]

Where no condition holds, the rule does not apply:
  formula: Piecewise((1, p))
  hours: {p: [true, false]}
  gives: [1, n/a]

It chooses between texts:
  formula: Piecewise(('low', x < 1), (label, True))
  hours: {x: [0, 1], label: high}
  gives: [low, high]

It chooses between times:
  formula: Piecewise((t, p), (start, True))
  hours: {p: [true, false], t: 09:30}
  gives: [09:30, 01:00]

Its values are of one kind:
  formula: Piecewise((1, p), ('none', True))
  hours: {p: true}
  fails: text

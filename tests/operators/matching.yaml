Since includes its time and until does not:
  formula: Total(readings.x, since=t, until=u)
  names: {t: 00:15, u: 00:45}
  readings: {x: [1, 10, 100, 1000]}
  gives: [110]

After leaves out its time and through does not:
  formula: Total(readings.x, after=t, through=u)
  names: {t: 00:15, u: 00:45}
  readings: {x: [1, 10, 100, 1000]}
  gives: [1100]

A span that ends before it begins holds nothing:
  formula: Total(readings.x, since=u, until=t)
  names: {t: 00:15, u: 00:45}
  readings: {x: [1, 10, 100, 1000]}
  gives: [0]

A span with an unknown end is unknown:
  formula: Total(readings.x, since=start, until=t)
  hours: {t: [unknown, 02:00]}
  readings: {time: [00:30, 01:30], x: [1, 2]}
  gives: [unknown, 2]

A period counts if any of it lies in the span:
  formula: Total(quarters.x, since=t, until=u)
  names: {t: 00:20, u: 00:35}
  quarters: {x: [1, 10, 100, 1000]}
  gives: [110]

Within looks back from this row's time, which it includes:
  formula: Total(readings.x, within=2 * quarter)
  hours: {start: 01:00}
  readings: {time: [00:30, 00:31, 01:00, 01:01], x: [1, 10, 100, 1000]}
  gives: [110]

Anytime sets the period aside:
  formula: Total(readings.x, anytime=True)
  hours: {name: [A, B]}
  readings: {name: [A, A, B], time: [00:30, 09:00, 09:00], x: [1, 2, 4]}
  gives: [3, 4]

A table without a time reads all of a name's rows:
  formula: Total(hours.x)
  names: {name: [A, B, C]}
  hours: {name: [A, A, B], x: [1, 2, 4]}
  gives: [3, 4, 0]

A table without names reads every name's rows:
  formula: Total(hours.x)
  clock: {}
  hours: {name: [A, A, B, B], x: [1, 2, 10, 20]}
  gives: [11, 22]

Peers are the rows of this table that match, this one among them:
  formula: Total(peers.x, by=team)
  hours: {name: [A, A, B, B, C], team: [red, red, red, blue, blue], x: [1, 2, 10, 20, 100]}
  gives: [11, 2, 11, 20, 100]

A row whose match is unknown has no total:
  formula: Total(peers.x, by=team)
  names: {name: [A, B], team: [unknown, unknown], x: 1}
  gives: [unknown, unknown]

Unlike names are matched with Eq:
  formula: Total(hours.x, by=Eq(hours.label, name))
  names: {name: [A, B]}
  hours: {name: [C, D, E], label: [B, B, Z], x: [1, 2, 4]}
  gives: [0, 3]

Several columns must all match:
  formula: Total(peers.x, by=(team, label))
  names: {name: [A, B, C], team: red, label: [old, new, old], x: [1, 2, 4]}
  gives: [5, 2, 5]

An aggregate cannot hold another:
  formula: Total(quarters.x / Total(quarters.x))
  hours: {}
  quarters: {x: 1}
  fails: aggregate

Peers of a day that is only partly given are provisional:
  formula: Total(peers.x, by=(name, today), anytime=True)
  rules: {today: {unit: time, formula: Midnight(start)}}
  hours: {start: ["2024-01-01 23:00", "2024-01-02 00:00", "2024-01-02 23:00", "2024-01-03 00:00"],
    x: [1, 10, 100, 1000]}
  gives: [1, 110, 110, 1000]
  provisional: [true, false, false, true]

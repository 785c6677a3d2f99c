A sum across everyone is provisional with no scope:
  formula: Total(hours.x)
  tables: {hours: {everyone: true}}
  clock: {}
  hours: {name: [A, B], x: [1, 2]}
  gives: [3]
  provisional: [true]
  caveat: all there are

It is firm for the whole market:
  formula: Total(hours.x)
  tables: {hours: {everyone: true}}
  set: {scope: market}
  clock: {}
  hours: {name: [A, B], x: [1, 2]}
  gives: [3]
  provisional: [false]

It is empty for one's own rows:
  formula: Total(hours.x)
  tables: {hours: {everyone: true}}
  set: {scope: own}
  clock: {}
  hours: {name: [A, B], x: [1, 2]}
  gives: [unknown]
  reason: scope is own

A figure that was published wins, and is firm:
  formula: y
  rules: {y: {formula: Total(hours.x), unit: dimensionless}}
  tables: {hours: {everyone: true}}
  clock: {y: [50, unknown]}
  hours: {x: [1, 2]}
  gives: [50, 2]
  provisional: [false, true]

A rank across everyone is provisional:
  formula: Rank(by=start, order=x)
  tables: {hours: {everyone: true}}
  hours: {name: [A, B], x: [2, 1]}
  gives: [2, 1]
  provisional: [true, true]

A name's own rows need no one else:
  formula: Total(hours.x)
  tables: {hours: {everyone: true}}
  set: {scope: own}
  names: {name: [A, B]}
  hours: {name: [A, B], x: [1, 2]}
  gives: [1, 2]
  provisional: [false, false]

Nor do the stated members of a group:
  formula: Total(peers.x, by=team)
  tables: {names: {everyone: true}}
  inputs: {team: {together: true}}
  set: {scope: own}
  names: {name: [A, B], team: red, x: [1, 2]}
  gives: [3, 3]
  provisional: [false, false]

A rule may say that the rows it needs are complete:
  formula: RunningTotal(x, by=start, order=name, complete=True)
  tables: {hours: {everyone: true}}
  set: {scope: own}
  hours: {name: [A, B], x: [1, 2]}
  gives: [1, 3]
  provisional: [false, false]

One who is given can settle a question about everyone:
  formula: AnyOf(hours.p)
  tables: {hours: {everyone: true}}
  clock: {}
  hours: {p: [true, false]}
  gives: [true, false]
  provisional: [false, true]

Only a larger number is greater:
  formula: x > y
  hours: {x: [1, 2, 3, unknown, n/a], y: 2}
  gives: [false, false, true, unknown, n/a]

Float error does not put a number above its equal:
  formula: x + y > z
  hours: {x: 0.1, y: 0.2, z: [0.3, 0.2999999999]}
  gives: [false, true]

A time cannot be compared with a number:
  formula: start > x
  hours: {x: 1}
  fails: time

Points are joined in the order of x, each name's apart:
  formula: Interpolate(Curve(readings.x, readings.y), x)
  names: {name: [A, B], x: 3}
  readings: {name: [A, A, A, B, B], x: [4, 0, 2, 0, 6], y: [30, 0, 10, 0, 2]}
  gives: [20, 1]

In a stepped curve each height holds back to the point before:
  formula: Integrate(Curve(readings.x, readings.y, stepped=p), 0, 4)
  names: {name: [A, B], p: [true, false]}
  readings: {name: [A, A, B, B], x: [2, 4, 2, 4], y: [10, 30, 10, 30]}
  gives: [80, 60]

One point makes a level curve, and none makes no curve:
  formula: Interpolate(Curve(readings.x, readings.y), 9)
  names: {name: [A, B]}
  readings: {x: 1, y: 5}
  gives: [5, n/a]

An unknown point leaves the curve unknown:
  formula: Interpolate(Curve(readings.x, readings.y), 0)
  names: {}
  readings: {x: [0, 1], y: [5, unknown]}
  gives: [unknown]

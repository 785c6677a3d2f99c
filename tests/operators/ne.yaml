Numbers differ only beyond float error:
  formula: Ne(x + y, z)
  hours: {x: 0.1, y: 0.2, z: [0.3, 0.3000000001, unknown, n/a]}
  gives: [false, true, unknown, n/a]

Texts compare, also with a sign:
  formula: label != team
  hours: {label: [red, blue, unknown], team: red}
  gives: [false, true, unknown]

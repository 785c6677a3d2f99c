It sets a default aside:
  formula: Given(x)
  inputs: {x: {default: 9}}
  hours: {x: [1, unknown]}
  gives: [1, unknown]

It sets a formula aside:
  formula: Known(Given(y))
  rules: {y: {formula: 2 * x, unit: dimensionless}}
  hours: {x: 1, y: [5, unknown]}
  gives: [true, false]

A column that was not supplied has no given value:
  formula: Given(y)
  rules: {y: {formula: 2 * x, unit: dimensionless}}
  hours: {x: 1}
  gives: [unknown]

A rule with arguments is called like a function, and sees its own row:
  formula: scaled(2) + scaled(y)
  rules:
    scaled: {of: {factor: dimensionless}, formula: factor * x, unit: dimensionless}
  hours: {x: [1, 10, 1], y: [3, 4, unknown]}
  gives: [5, 60, unknown]

Arguments go by their place, also when one call holds another:
  formula: less(less(x, 1), less(y, x))
  rules:
    less: {of: {a: dimensionless, b: dimensionless}, formula: a - b, unit: dimensionless}
  hours: {x: 5, y: 7}
  gives: [2]

An argument that the branch taken does not use may be empty:
  formula: either(x)
  rules:
    either: {of: {a: dimensionless}, formula: "Piecewise((a, p), (0, True))", unit: dimensionless}
  hours: {x: unknown, p: [true, false]}
  gives: [unknown, 0]

Inside an aggregate it takes the other row's values:
  formula: Total(scaled(quarters.x))
  rules:
    scaled: {of: {factor: dimensionless}, formula: factor * x, unit: dimensionless}
  hours: {x: [1, 10]}
  quarters: {x: [1, 2, 3, 4, 1, 1, 1, 1]}
  gives: [10, 40]

It takes as many arguments as it names:
  formula: scaled(1, 2)
  rules:
    scaled: {of: {factor: dimensionless}, formula: factor * x, unit: dimensionless}
  hours: {x: 1}
  fails: scaled

A name picks its entry, in any case of letters:
  formula: Choose(sizes, label)
  parameters:
    sizes: {value: {small: 1, large: 3}, unit: dimensionless}
  hours: {label: [small, LARGE, unknown]}
  gives: [1, 3, unknown]

A name that is not listed is unknown:
  formula: Choose(sizes, label)
  parameters:
    sizes: {value: {small: 1, large: 3}, unit: dimensionless}
  hours: {label: [huge, small]}
  gives: [unknown, 1]
  reason: not on the list

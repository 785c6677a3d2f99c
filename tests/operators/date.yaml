A date is its local midnight, in winter and in summer:
  formula: Date(x, y, z)
  hours: {x: [2024, 2025, 2025], y: [2, 7, unknown], z: [29, 4, 1]}
  gives: [2024-02-29, 2025-07-04, unknown]

The month after December is next January:
  formula: Date(Year(t), Month(t) + 1, 1)
  hours: {t: [2025-10-31 23:00, 2025-12-15]}
  gives: [2025-11-01, 2026-01-01]

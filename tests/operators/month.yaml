The month turns at local midnight:
  formula: Month(t)
  hours: {t: [2024-02-29 23:59, 2024-03-01, 2024-12-31 23:59, 2025-01-01, unknown]}
  gives: [2, 3, 12, 1, unknown]

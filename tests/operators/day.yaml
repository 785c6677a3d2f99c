The day of the month turns at local midnight:
  formula: Day(t)
  hours: {t: [2024-02-29 23:59, 2024-03-01, 2025-11-02 23:30, unknown]}
  gives: [29, 1, 2, unknown]

The year turns at local midnight:
  formula: Year(t)
  hours: {t: [2024-12-31 23:59, 2025-01-01, unknown]}
  gives: [2024, 2025, unknown]

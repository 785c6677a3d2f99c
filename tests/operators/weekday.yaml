The week runs from Monday to Sunday, on the local clock:
  formula: Weekday(t)
  hours: {t: [2025-01-06, 2025-01-11, 2025-01-12 23:59, 2025-11-02 23:30, unknown]}
  gives: [1, 6, 7, 7, unknown]

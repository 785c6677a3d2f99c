The day is the local one:
  formula: Midnight(t)
  hours: {t: [00:00, 23:59:59, 2025-01-07 03:00+00:00, unknown]}
  gives: [2025-01-06, 2025-01-06, 2025-01-06, unknown]

A change of clocks does not move the start of the day:
  formula: Midnight(t)
  hours: {t: [2025-03-09 12:00, 2025-11-02 23:30]}
  gives: [2025-03-09, 2025-11-02]

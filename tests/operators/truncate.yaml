A time goes back to the start of its period:
  formula: Truncate(t, quarter)
  hours: {t: [09:14:59, 09:15, 09:59, unknown]}
  gives: [09:00, 09:15, 09:45, unknown]

Each of November's one o'clock hours has its own start:
  formula: Truncate(t, hour)
  date: 2025-11-02
  hours: {t: [01:30-04:00, 01:30-05:00]}
  gives: [01:00-04:00, 01:00-05:00]

Periods longer than an hour count from local midnight:
  formula: Truncate(t, 6 * hour)
  hours: {t: [2025-01-06 05:59, 2025-07-07 13:00, 2025-03-09 06:30]}
  gives: [2025-01-06 00:00, 2025-07-07 12:00, 2025-03-09 06:00]

A day starts at local midnight, however long it is:
  formula: Truncate(t, day)
  hours: {t: [2025-11-02 23:30, 2025-03-09 23:30]}
  gives: [2025-11-02, 2025-03-09]

It is the hour on the local clock, in winter and in summer:
  formula: Hour(t)
  hours: {t: [00:59, 23:00, 2025-07-01 16:00+00:00, unknown]}
  gives: [0, 23, 12, unknown]

November has one o'clock twice:
  formula: Hour(start)
  date: 2025-11-02
  hours: {}
  gives: [0, 1, 1, 2]

March has no two o'clock:
  formula: Hour(start)
  date: 2025-03-09
  hours: {}
  gives: [0, 1, 3]

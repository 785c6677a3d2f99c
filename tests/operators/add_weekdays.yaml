Weekends are passed over:
  formula: AddWeekdays(t, x)
  # 2025-01-09 is a Thursday.
  hours: {t: 2025-01-09 15:00, x: [0, 1, 2, 7, -4, unknown]}
  gives: [2025-01-09, 2025-01-10, 2025-01-13, 2025-01-20, 2025-01-03, unknown]

From a weekend, one step is Monday or Friday:
  formula: AddWeekdays(t, x)
  hours: {t: [2025-01-11, 2025-01-12, 2025-01-11, 2025-01-12], x: [1, 1, -1, -1]}
  gives: [2025-01-13, 2025-01-13, 2025-01-10, 2025-01-10]

It lands on midnight across a change of clocks:
  formula: AddWeekdays(t, 1)
  hours: {t: [2025-03-07 23:00, 2025-10-31 23:00]}
  gives: [2025-03-10, 2025-11-03]

A duration is counted in minutes:
  formula: Minutes(length)
  hours: {length: [1.5, 0, -0.25, unknown]}
  gives: [90, 0, -15, unknown]

Minutes pass as the clocks go back:
  formula: Minutes(u - t)
  date: 2025-11-02
  hours: {t: 01:50-04:00, u: 01:10-05:00}
  gives: [20]

A day later is the same time on the clock:
  formula: AddClock(t, day)
  hours: {t: [2025-03-08 12:00, 2025-11-01 12:00, unknown]}
  gives: [2025-03-09 12:00, 2025-11-02 12:00, unknown]

It goes back too:
  formula: AddClock(t, length)
  hours: {t: [2025-03-10, 2025-11-03], length: [-9.75, -24]}
  gives: [2025-03-09 14:15, 2025-11-02]

Six hours after midnight is six o'clock on any day:
  formula: AddClock(start, 6 * hour)
  days: {start: [2025-03-09, 2025-11-02]}
  gives: [2025-03-09 06:00, 2025-11-02 06:00]

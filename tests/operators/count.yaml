It counts the rows that hold, leaving out what does not apply:
  formula: Count(quarters.p)
  hours: {}
  quarters: {p: [true, false, true, n/a, true, unknown, true, true]}
  gives: [2, unknown]

No rows count zero:
  formula: Count(readings.x > 0)
  hours: {}
  readings: {time: [00:30, 02:30], x: [1, 0]}
  gives: [1, 0, 0]

A table that was not given does not count zero:
  formula: Count(readings.p)
  hours: {}
  readings: absent
  gives: [unknown]

November's extra hour is counted:
  formula: Count(Known(hours.start))
  date: 2025-11-02
  days: {}
  hours: {start: [00:00, 01:00-04:00, 01:00-05:00, 02:00]}
  gives: [4]

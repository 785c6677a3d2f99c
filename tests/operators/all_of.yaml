One row that fails settles it, whatever else is unknown:
  formula: AllOf(readings.p)
  hours: {}
  readings:
    time: [00:00, 00:30, 01:00, 01:30, 02:00, 02:30]
    p: [unknown, false, unknown, true, n/a, true]
  gives: [false, unknown, true]

It is true of no rows:
  formula: AllOf(readings.p)
  hours: {}
  readings: {time: [00:30, 02:30], p: false}
  gives: [false, true, false]

A table that was not given proves nothing:
  formula: AllOf(readings.p)
  hours: {}
  readings: absent
  unit: flag
  gives: [unknown]

One row that holds settles it, whatever else is unknown:
  formula: AnyOf(readings.p)
  hours: {}
  readings:
    time: [00:00, 00:30, 01:00, 01:30, 02:00, 02:30]
    p: [unknown, true, unknown, false, n/a, false]
  gives: [true, unknown, false]

It is false of no rows:
  formula: AnyOf(readings.p)
  hours: {}
  readings: {time: [00:30, 02:30], p: true}
  gives: [true, false, true]

A list that was not given holds nothing:
  formula: AnyOf(notes.p)
  hours: {}
  notes: absent
  gives: [false]

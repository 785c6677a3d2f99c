The last value of each period, passing over empty ones:
  formula: Latest(quarters.x)
  hours: {}
  quarters: {x: [1, 2, 3, 0, 5, 6, unknown, n/a]}
  gives: [0, 6]

A period with no value is unknown:
  formula: Latest(readings.x)
  hours: {}
  readings: {time: [00:30, 02:30], x: [1, unknown]}
  gives: [1, unknown, unknown]

It holds a reading until the next:
  formula: Latest(readings.label, through=start)
  hours: {}
  readings: {time: [00:30, 02:00], label: [red, blue]}
  gives: [unknown, red, blue, blue]

The second one o'clock in November is the later:
  formula: Latest(readings.x)
  date: 2025-11-02
  days: {}
  readings: {time: [01:10-05:00, 01:50-04:00], x: [1, 2]}
  gives: [1]

A reading on the clock still rests on the caveat of how old it may be:
  formula: Latest(notes.x, within=Provisional(quarter, 'that is recent', 'the limit'))
  tables: {readings: {period: quarter}}
  readings: {time: [00:00, 00:15]}
  notes: {time: [00:00, 00:15], x: [1, 2]}
  gives: [1, 2]
  provisional: [true, true]

A row of the clock with no reading is unknown, and takes none from its neighbours:
  formula: Latest(notes.x, within=quarter)
  tables: {readings: {period: quarter}}
  readings: {time: [00:00, 00:15, 00:30, 00:45]}
  notes: {time: [00:00, 00:30, 00:45], x: [1, unknown, 3]}
  gives: [1, unknown, unknown, 3]

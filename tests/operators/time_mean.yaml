Each value weighs as long as it lasted:
  formula: TimeMean(spans.x)
  hours: {}
  spans: {start: [00:00, 00:15, 01:30], end: [00:15, 01:30, 03:00], x: [4, 8, 2]}
  gives: [7, 5, 2]

A longer period hands its value down:
  formula: TimeMean(hours.x)
  quarters: {start: [00:45, 01:00]}
  hours: {x: [1, 2]}
  gives: [1, 2]

A gap, an empty cell or no row leaves it unknown:
  formula: TimeMean(quarters.x)
  hours: {}
  quarters:
    start: [00:00, 00:15, 00:45, 01:00, 01:15, 01:30, 01:45]
    x: [1, 1, 1, 1, unknown, 1, 1]
  gives: [unknown, unknown, unknown]

The day on which the clocks go back has 25 hours to weigh:
  formula: TimeMean(spans.x)
  date: 2025-11-02
  days: {}
  spans: {start: [00:00, 04:00], end: [04:00, 2025-11-03], x: [10, 0]}
  gives: [2]

Spans that overlap do not add up to more than their values:
  formula: TimeMean(spans.x)
  hours: {}
  spans: {start: [00:00, 00:00], end: [01:00, 00:30], x: 1}
  gives: [1]

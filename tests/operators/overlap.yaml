A span is shared out among the periods that it touches:
  formula: Total(spans.x * Overlap())
  hours: {}
  spans: {start: 00:45, end: 02:30, x: 8}
  gives: [2, 8, 4, 0]

Spans that overlap one another each count:
  formula: Total(spans.x * Overlap())
  hours: {}
  spans: {start: [00:00, 00:30, 02:00], end: [03:00, 01:00, 02:15], x: [1, 10, 100]}
  gives: [6, 1, 26]

A span that ends as the period starts is no part of it:
  formula: Count(Overlap() >= 0 * spans.x)
  hours: {}
  spans: {start: 00:00, end: 01:00, x: 1}
  gives: [1, 0]

A whole day is 23 or 25 hours when the clocks change:
  formula: Total(spans.x * Overlap())
  days: {start: [2025-03-09, 2025-11-02]}
  spans: {start: 2025-03-01, end: 2025-12-01, x: 1}
  gives: [23, 25]

It means nothing outside an aggregate:
  formula: Overlap()
  hours: {}
  fails: aggregate

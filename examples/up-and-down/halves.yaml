title: Each product is scored on its own half of the signal

rules:
  samples:
    half:
      title: The part of a signal or response that is this product's
      of: {mw: MW}
      formula: Piecewise((Max(mw, 0), Eq(product, 'up')), (Min(mw, 0), True))
      unit: MW
      cite: Fiction 3
    miss_now_mw:
      formula: Abs(half(delivered_mw) - half(asked_mw))
      cite: Fiction 3
    miss_later_mw:
      formula: Coalesce(Abs(half(Shift(delivered_mw, latency)) - half(asked_mw)), miss_now_mw)
      cite: Fiction 3

examples:
  - name: Falling 2 MW short of a signal to raise is a miss for up alone
    given: {telemetry.assigned_mw: 10, telemetry.signal_mw: 6, telemetry.response_mw: 4}
    expect: {samples.product: [down, up], samples.miss_mw: [0, 2]}

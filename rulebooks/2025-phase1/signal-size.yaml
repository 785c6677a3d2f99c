# yaml-language-server: $schema=../amendment.schema.json
title: The size of the signal may be averaged over the commitment or the interval
cite: Phase 1, M12 4.4.5

readings:
  signal_size_period:
    title: The interval over which the size of the signal is averaged
    cite: Phase 1, M12 4.4.5
    choices:
      commitment: The commitment, which the slides also call an interval.
      interval: The five-minute settlement interval.

rules:
  intervals:
    signal_size_mw:
      title: Mean size of the signal
      formula: Mean(Abs(samples.asked_mw), where=And(samples.scored, Known(samples.asked_mw)))
      unit: MW
      cite: Phase 1, M12 4.4.5
  samples:
    signal_size_mw:
      formula: commitments.signal_size_mw
      alternatives:
        signal_size_period=interval: intervals.signal_size_mw
      cite: Phase 1, M12 4.4.5
  commitments, intervals:
    precision: {cite: "Phase 1, M12 4.4.5"}
    score: {cite: "Phase 1, M12 4.4.5; M12 4.5.9"}

examples:
  - name: A unit that never moves scores a third when the signal averages half its assignment
    given: {telemetry.assigned_mw: 10 x 180, telemetry.signal_mw: 5, telemetry.response_mw: 0}
    expect: {commitments.score: 1/3, intervals.score: 1/3}
  - name: Each interval is averaged from its own samples, on the commitment's signal size
    given:
      telemetry.assigned_mw: 10
      telemetry.signal_mw: [2 x 30, 8 x 60]
      telemetry.response_mw: [0 x 30, 8 x 60]
    expect: {commitments.score: 11/12, intervals.score: [0.75, 1, 1]}
  - name: Under the other reading a quiet interval is judged more harshly
    set: {signal_size_period: interval}
    given:
      telemetry.assigned_mw: 10
      telemetry.signal_mw: [2 x 30, 8 x 60]
      telemetry.response_mw: [0 x 30, 8 x 60]
    expect: {intervals.score: [2/3, 1, 1]}

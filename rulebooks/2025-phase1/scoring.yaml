# yaml-language-server: $schema=../amendment.schema.json
title: The score is precision alone
cite: Phase 1, M12 4.4.5

repeal:
  [part_weight, correlation_window, longest_delay, flat_signal_share, delay_latency,
   samples.signal_spread_mw, samples.flat_signal, samples.correlation_at, samples.delay_at,
   samples.best_shift, samples.correlation, samples.delay,
   commitments.correlation, commitments.delay, intervals.correlation, intervals.delay]

parameters:
  signal_weight:
    title: Weight of the mean signal, against the assignment, in the scale of the error
    value: 0.5
    unit: dimensionless
    range: [0, 1]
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
      title: Mean size of the signal
      formula: commitments.signal_size_mw
      alternatives:
        signal_size_period=interval: intervals.signal_size_mw
      unit: MW
      cite: Phase 1, M12 4.4.5
    error:
      formula: >
        Piecewise(
          (1, forced_zero),
          (miss_mw / (signal_weight * signal_size_mw + (1 - signal_weight) * scale_mw), True))
      cite: Phase 1, M12 4.4.5
  commitments, intervals:
    precision: {cite: "Phase 1, M12 4.4.5"}
    measured_score:
      formula: precision
      cite: Phase 1, M12 4.4.5
    score: {cite: "Phase 1, M12 4.4.5; M12 4.5.9"}
  tests:
    precision:
      formula: >
        Max(0, 1 - Mean(
          samples.miss_mw
          / (signal_weight * signal_size_mw + (1 - signal_weight) * samples.scale_mw),
          where=Known(samples.miss_mw)))
      cite: Phase 1, M12 4.4.5
    score:
      formula: precision
      cite: Phase 1, M12 4.4.1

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
  - name: A test is scored on precision too
    given: {tests.test_mw: 10, telemetry.signal_mw: 6 x 240, telemetry.response_mw: 4}
    expect: {tests.score: 0.75}

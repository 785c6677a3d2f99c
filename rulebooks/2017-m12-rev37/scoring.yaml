# yaml-language-server: $schema=../amendment.schema.json
title: The score is precision alone
cite: M12 4.5.6; Tariff 3.2.2(l)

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
    cite: M12 4.5.6; Tariff 3.2.2(l)

rules:
  samples:
    signal_size_mw:
      title: Mean size of the signal
      formula: commitments.signal_size_mw
      unit: MW
      cite: M12 4.5.6
    error:
      formula: >
        Piecewise(
          (1, forced_zero),
          (miss_mw / (signal_weight * signal_size_mw + (1 - signal_weight) * scale_mw), True))
      cite: M12 4.5.6
  commitments, intervals:
    measured_score:
      formula: precision
      cite: M12 4.5.6
  tests:
    precision:
      formula: >
        Max(0, 1 - Mean(
          samples.miss_mw
          / (signal_weight * signal_size_mw + (1 - signal_weight) * samples.scale_mw),
          where=Known(samples.miss_mw)))
      cite: M12 4.5.6
    score:
      formula: precision
      cite: M12 4.5.1

examples:
  - name: Missing a 6 MW signal by 2 MW, on 10 MW assigned, scores 0.75
    given: {telemetry.assigned_mw: 10 x 90, telemetry.signal_mw: 6, telemetry.response_mw: 4}
    expect: {commitments.score: 0.75, intervals.score: 0.75}
  - name: A test is scored the same way
    given: {tests.test_mw: 10, telemetry.signal_mw: 6 x 240, telemetry.response_mw: 4}
    expect: {tests.score: 0.75}
  - name: A forced zero has an error of 1
    given: {samples.forced_zero: true}
    expect: {samples.error: 1}

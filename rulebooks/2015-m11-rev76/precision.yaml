# yaml-language-server: $schema=../amendment.schema.json
title: Precision measures how far the response is from the signal

parameters:
  latency:
    title: Allowance for the signal's travel
    value: 10 s
    unit: duration
    cite: M12 4.5.6

readings:
  latency_allowance:
    title: How the ten-second latency is allowed for
    cite: M12 4.5.6
    choices:
      best_per_sample: Each sample takes the smaller of its miss now and its miss ten seconds later.
      always_shifted: The response is always read ten seconds after the signal.
      never_shifted: The response is always read with the signal.
      best_per_interval: Each interval takes whichever of those two misses less.

rules:
  samples:
    miss_now_mw:
      title: Miss of the response at the same time
      formula: Abs(delivered_mw - asked_mw)
      unit: MW
      cite: M12 4.5.6
    miss_later_mw:
      title: Miss of the response after the latency
      formula: Coalesce(Abs(Shift(delivered_mw, latency) - asked_mw), miss_now_mw)
      unit: MW
      cite: M12 4.5.6
    miss_mw:
      title: Miss
      formula: Min(miss_now_mw, miss_later_mw)
      alternatives:
        latency_allowance=always_shifted: miss_later_mw
        latency_allowance=never_shifted: miss_now_mw
        latency_allowance=best_per_interval: >
          Piecewise((miss_later_mw, intervals.follows_late), (miss_now_mw, True))
      unit: MW
      cite: M12 4.5.6
    error:
      title: Error
      formula: >
        Piecewise(
          (1, forced_zero),
          (miss_mw / commitments.signal_size_mw, commitments.signal_size_mw > 0),
          (NotApplicable('the signal was 0 throughout'), True))
      unit: dimensionless
      cite: M12 4.5.6
      reading: Where the signal is 0 throughout a commitment, its data is insufficient.
      show: always

  intervals:
    follows_late:
      title: The response misses less when it is read after the latency
      formula: >
        Total(samples.miss_later_mw - samples.miss_now_mw,
          where=And(samples.scored, Not(samples.forced_zero))) < 0
      unit: flag
      cite: M12 4.5.6

  commitments:
    signal_size_mw:
      title: Mean size of the signal
      formula: Mean(Abs(samples.asked_mw), where=And(samples.scored, Known(samples.asked_mw)))
      unit: MW
      cite: M12 4.5.6
      reading: The average signal is the mean of its size, since its signed mean is near 0.

  commitments, intervals:
    precision:
      title: Precision
      formula: Max(0, 1 - Mean(samples.error, where=samples.scored))
      unit: dimensionless
      range: [0, 1]
      cite: M12 4.5.6
      reading: The mean is taken first, then floored at 0.
      show: if_possible

examples:
  - name: Missing a 5 MW signal by 1 MW has a precision of 0.8
    given: {telemetry.assigned_mw: 10 x 90, telemetry.signal_mw: 5, telemetry.response_mw: 4}
    expect: {commitments.signal_size_mw: 5, commitments.precision: 0.8, intervals.precision: 0.8}
  - name: Precision is never negative
    given: {telemetry.assigned_mw: 10 x 90, telemetry.signal_mw: 2, telemetry.response_mw: -2}
    expect: {commitments.precision: 0}
  - name: A signal of 0 throughout gives no precision
    given: {telemetry.assigned_mw: 10 x 90, telemetry.signal_mw: 0, telemetry.response_mw: 1}
    expect: {commitments.precision: null}
  - name: A response ten seconds late misses nothing until the data ends
    given: {telemetry.signal_mw: [1, 2, 3], telemetry.response_mw: [0, 1, 2]}
    expect: {samples.miss_mw: [0, 0, 1]}
  - name: Never shifted, the same response misses every time
    set: {latency_allowance: never_shifted}
    given: {telemetry.signal_mw: [1, 2, 3], telemetry.response_mw: [0, 1, 2]}
    expect: {samples.miss_mw: [1, 1, 1]}
  - name: Always shifted, a prompt response misses
    set: {latency_allowance: always_shifted}
    given: {telemetry.signal_mw: [1, 2, 3], telemetry.response_mw: [1, 2, 3]}
    expect: {samples.miss_mw: [1, 1, 0]}
  - name: Taken per interval, a mostly late response is read late throughout
    set: {latency_allowance: best_per_interval, shortest_run: 10 s}
    given:
      telemetry.assigned_mw: 10
      telemetry.signal_mw: [0, 4, 8, 8]
      telemetry.response_mw: [0, 1, 4, 8]
    expect: {samples.miss_mw: [1, 0, 0, 0]}

# yaml-language-server: $schema=../amendment.schema.json
title: Correlation and delay are found together, at the shift that suits the resource best

parameters:
  correlation_window:
    title: Length of the windows that are compared
    value: 5 min
    unit: duration
    cite: M12 4.5.6
  longest_delay:
    title: Longest shift of the response
    value: 5 min
    unit: duration
    cite: M12 4.5.6
  flat_signal_share:
    title: Standard deviation, as a share of the assignment, under which a signal is flat
    value: 0.01
    unit: dimensionless
    range: [0, 1]
    cite: Ours, for M12 4.5.6
    reading: The manual speaks of a threshold and does not give it.

readings:
  delay_latency:
    title: Whether the delay score forgives the first ten seconds
    cite: M12 4.5.6
    choices:
      forgiven: A shift of ten seconds scores 1, as the manual's words say.
      literal: The printed formula alone, under which only no shift scores 1.

rules:
  samples:
    signal_spread_mw:
      title: Standard deviation of the signal's window
      formula: StdDev(asked_mw, correlation_window)
      unit: MW
      cite: M12 4.5.6
    flat_signal:
      title: The signal is flat
      formula: signal_spread_mw < flat_signal_share * scale_mw
      unit: flag
      cite: M12 4.5.6
    correlation_at:
      title: Correlation at a shift
      of: {shift: duration}
      formula: >
        Piecewise(
          (1 - Abs(Slope(asked_mw, correlation_window)
            - Slope(delivered_mw, correlation_window, lag=shift)) / scale_mw, flat_signal),
          (Correlation(asked_mw, delivered_mw, correlation_window, lag=shift), True))
      unit: dimensionless
      cite: M12 4.5.6
      reading: >
        Slopes are per sample and relative to the assignment. The rule for a flat signal comes
        first, even for a response that never moves.
    delay_at:
      title: Delay score of a shift
      of: {shift: duration}
      formula: Min(1, (longest_delay + latency - shift) / longest_delay)
      alternatives:
        delay_latency=literal: Abs(shift - longest_delay) / longest_delay
      unit: dimensionless
      cite: M12 4.5.6
    best_shift:
      title: Shift with the highest correlation and delay score together
      formula: >
        ArgMax(correlation_at(shift) + delay_at(shift), (shift, 0, longest_delay, sample_length),
          where=correlation_at(shift) > 0)
      unit: duration
      cite: M12 4.5.6
      reading: >
        Only a shift with a positive correlation counts; with none, both scores are 0.
        Otherwise a unit that never moves would earn a third.
    correlation:
      title: Correlation
      formula: >
        Piecewise(
          (0, forced_zero),
          (Coalesce(correlation_at(best_shift), 0), Known(signal_spread_mw)),
          (NotApplicable('the signal ends or breaks within the window'), True))
      unit: dimensionless
      cite: M12 4.5.6
      show: always
    delay:
      title: Delay score
      formula: >
        Piecewise(
          (0, forced_zero),
          (Coalesce(delay_at(best_shift), 0), Known(signal_spread_mw)),
          (NotApplicable('the signal ends or breaks within the window'), True))
      unit: dimensionless
      cite: M12 4.5.6
      show: always

  commitments, intervals:
    correlation:
      title: Correlation
      formula: Mean(samples.correlation, where=samples.scored)
      unit: dimensionless
      range: [0, 1]
      cite: M12 4.5.6
      show: if_possible
    delay:
      title: Delay score
      formula: Mean(samples.delay, where=samples.scored)
      unit: dimensionless
      range: [0, 1]
      cite: M12 4.5.6
      show: if_possible

examples:
  - name: A step followed 70 seconds late correlates fully and loses a fifth for delay
    table: samples
    given:
      telemetry.assigned_mw: 10
      telemetry.signal_mw: [0 x 15, 5 x 45]
      telemetry.response_mw: [0 x 22, 5 x 38]
    expect: {best_shift: {1: 70 s}, correlation: {1: 1}, delay: {1: 0.8}}
  - name: Read literally, the same delay scores 230 / 300
    table: samples
    set: {delay_latency: literal}
    given:
      telemetry.assigned_mw: 10
      telemetry.signal_mw: [0 x 15, 5 x 45]
      telemetry.response_mw: [0 x 22, 5 x 38]
    expect: {delay: {1: 23/30}}
  - name: A unit that never moves earns neither score, and a short window earns none at all
    table: samples
    given:
      telemetry.assigned_mw: 10
      telemetry.signal_mw: [0 x 15, 5 x 15]
      telemetry.response_mw: 0
    expect: {correlation: [0, null x 29], delay: [0, null x 29]}
  - name: A flat signal is matched by slope, so a steady response scores 1
    given: {telemetry.assigned_mw: 10 x 90, telemetry.signal_mw: 5, telemetry.response_mw: 4}
    expect: {commitments.correlation: 1, commitments.delay: 1}
  - name: A spread of exactly a hundredth of the assignment is not flat
    table: samples
    given: {scale_mw: 10, signal_spread_mw: [0.0999, 0.1, 0.1001]}
    expect: {flat_signal: [true, false, false]}
  - name: A forced zero has no correlation and no delay score
    table: samples
    given: {forced_zero: true}
    expect: {correlation: 0, delay: 0}

# yaml-language-server: $schema=../amendment.schema.json
title: Telemetry is sampled every ten seconds

readings:
  sampling:
    title: How faster telemetry becomes a sample
    cite: M12 4.5.6
    choices:
      latest: The latest value that is less than one sample old.
      mean: The mean of the values that are less than one sample old.

inputs:
  telemetry:
    signal_mw: {title: Regulation signal, unit: MW, also: [regulation_signal, reg_signal]}
    output_mw: {title: Metered output, unit: MW, also: [actual_mw]}
    basepoint_mw: {title: Basepoint, unit: MW, also: [base_point, loadbp, midpoint_mw]}
  signals:
    rega: {title: RegA signal, unit: dimensionless, also: [signal, traditional]}
    regd: {title: RegD signal, unit: dimensionless, also: [dynamic]}

rules:
  telemetry:
    response_mw:
      title: Response
      formula: output_mw - basepoint_mw
      unit: MW
      also: [creg, regulation_response]
      cite: M12 4.5.6

  resources:
    sends_signal:
      title: Its telemetry holds its signal
      formula: AnyOf(Known(telemetry.signal_mw))
      unit: flag
      cite: M12 4.4.2

  samples:
    sent_signal_mw:
      title: Signal in the telemetry
      formula: Latest(telemetry.signal_mw, within=sample_length)
      alternatives:
        sampling=mean: >
          Mean(telemetry.signal_mw, within=sample_length, where=Known(telemetry.signal_mw))
      unit: MW
      cite: M12 4.5.6
    normalised_signal:
      title: PJM's signal for this resource
      formula: >
        Piecewise(
          (Latest(signals.regd, within=sample_length), Eq(commitments.signal_type, 'RegD')),
          (Latest(signals.rega, within=sample_length), True))
      alternatives:
        sampling=mean: >
          Piecewise(
            (Mean(signals.regd, within=sample_length, where=Known(signals.regd)),
              Eq(commitments.signal_type, 'RegD')),
            (Mean(signals.rega, within=sample_length, where=Known(signals.rega)), True))
      unit: dimensionless
      cite: M12 4.4.2
    signal_mw:
      title: Signal
      formula: >
        Piecewise(
          (sent_signal_mw, resources.sends_signal),
          (fleet_signal_mw * fleet_share, Known(fleet_signal_mw)),
          (normalised_signal * capability_mw, True))
      unit: MW
      cite: M12 4.5.6
      show: always
    response_mw:
      title: Response
      formula: Latest(telemetry.response_mw, within=sample_length)
      alternatives:
        sampling=mean: >
          Mean(telemetry.response_mw, within=sample_length, where=Known(telemetry.response_mw))
      unit: MW
      cite: M12 4.5.6
      show: always
    basepoint_mw:
      title: Basepoint
      formula: Latest(telemetry.basepoint_mw, within=sample_length)
      unit: MW
      cite: M12 4.4.2

charts:
  response:
    title: Signal and response in the commitment that scored lowest
    table: samples
    lines: [signal_mw, response_mw]
    around_lowest: commitments.score

examples:
  - name: A sample is the latest reading, if that is less than ten seconds old
    given:
      telemetry.time: ["00:00:00", "00:00:04", "00:00:08", "00:00:30"]
      telemetry.signal_mw: [1, 2, 3, 4]
    expect: {samples.signal_mw: [1, 3, null, 4]}
  - name: Under the other reading it is their mean
    set: {sampling: mean}
    given:
      telemetry.time: ["00:00:00", "00:00:04", "00:00:08", "00:00:10"]
      telemetry.response_mw: [1, 2, 3, 7]
    expect: {samples.response_mw: [1, 4]}
  - name: The response is output less basepoint
    given: {telemetry.output_mw: 103, telemetry.basepoint_mw: 100}
    expect: {samples.response_mw: 3, samples.basepoint_mw: 100}
  - name: With no signal of its own a resource follows PJM's, scaled by its assignment
    given:
      telemetry.resource: [a, b]
      telemetry.assigned_mw: 10
      resources.resource: [a, b]
      resources.signal_type: [RegA, RegD]
      signals.rega: 0.2
      signals.regd: -0.5
    expect: {samples.signal_mw: [2, -5]}

# yaml-language-server: $schema=../amendment.schema.json
title: Likely mistakes in the inputs
note: These checks are ours, not PJM's. Each cites the rule whose result the mistake would spoil.

parameters:
  implausible_factor:
    title: Times its signal, or its assignment, that a response or a signal cannot really be
    value: 20
    unit: dimensionless
    cite: Ours, for M12 4.5.6
  implausible_mw:
    title: More regulation than one resource is ever assigned
    value: 1000
    unit: MW
    cite: Ours, for M12 4.4.3
  normalised_peak:
    title: Largest value that a normalised signal is expected to reach
    value: 1.5
    unit: MW
    cite: Ours, for M12 4.4.2
  overshoot:
    title: Times its signal that a response to a signal in MW seldom reaches
    value: 1.5
    unit: dimensionless
    cite: Ours, for M12 4.5.6
  opposition_share:
    title: Share of samples against the signal that suggests the opposite sign
    value: 0.8
    unit: dimensionless
    cite: Ours, for M12 4.5.6

rules:
  samples:
    next_signal_mw:
      title: Signal at the next sample
      formula: Shift(signal_mw, sample_length)
      unit: MW
      cite: M12 4.5.6
    next_response_mw:
      title: Response at the next sample
      formula: Shift(response_mw, sample_length)
      unit: MW
      cite: M12 4.5.6

  resources:
    sample_count:
      title: Samples from its first reading to its last
      formula: Count(Known(samples.time))
      unit: dimensionless
      cite: M12 4.5.6
    peak_signal_mw:
      title: Largest signal
      formula: Highest(Abs(samples.signal_mw), where=Known(samples.signal_mw))
      unit: MW
      cite: M12 4.5.6
    peak_response_mw:
      title: Largest response
      formula: Highest(Abs(samples.response_mw), where=Known(samples.response_mw))
      unit: MW
      cite: M12 4.5.6
    peak_assigned_mw:
      title: Largest assignment
      formula: Highest(samples.capability_mw, where=Known(samples.capability_mw))
      unit: MW
      cite: M12 4.5.6

checks:
  resources:
    response_in_mw:
      title: The response is of the size of the assignment
      formula: >
        Or(Eq(peak_assigned_mw, 0), peak_response_mw <= implausible_factor * peak_assigned_mw)
      message: The response reaches {peak_response_mw} on {peak_assigned_mw} assigned; is it in kW?
      severity: warning
      cite: Ours, for M12 4.5.6
    signal_in_mw:
      title: The signal is of the size of the assignment
      formula: Or(Eq(peak_assigned_mw, 0), peak_signal_mw <= implausible_factor * peak_assigned_mw)
      message: The signal reaches {peak_signal_mw} on {peak_assigned_mw} assigned; is it in kW?
      severity: warning
      cite: Ours, for M12 4.5.6
    assignment_in_mw:
      title: The assignment is of the size of the response
      formula: >
        Or(Eq(peak_response_mw, 0),
          peak_assigned_mw <= implausible_factor**2 * peak_response_mw)
      message: >
        The response never passes {peak_response_mw} on {peak_assigned_mw} assigned;
        is the assignment in kW?
      severity: warning
      cite: Ours, for M12 4.5.6
    signal_not_normalised:
      title: The signal in the telemetry is in MW
      formula: >
        Not(And(sends_signal, peak_signal_mw > 0, peak_signal_mw < normalised_peak,
          peak_assigned_mw >= normalised_peak, peak_response_mw > overshoot * peak_signal_mw))
      message: >
        The signal was read as MW, but never passes {peak_signal_mw} on {peak_assigned_mw} assigned;
        if it is normalised, move it from telemetry to a table of signals
      severity: warning
      cite: Ours, for M12 4.4.2
    signal_often_enough:
      title: Some two samples in a row have a signal
      formula: >
        Or(sample_count < 2, Eq(Count(Known(samples.signal_mw)), sample_count),
          AnyOf(And(Known(samples.signal_mw), Known(samples.next_signal_mw))))
      message: >
        Scores need a signal at least every {sample_length}: signal_mw in telemetry, or the
        resource's own column of signals and an assignment. See --table samples
      severity: warning
      cite: Ours, for M12 4.5.6
    response_often_enough:
      title: Some two samples in a row have a response
      formula: >
        Or(sample_count < 2, Eq(Count(Known(samples.response_mw)), sample_count),
          AnyOf(And(Known(samples.response_mw), Known(samples.next_response_mw))))
      message: >
        Scores need a response at least every {sample_length}: response_mw, or output_mw and
        basepoint_mw on the same row. See --table samples
      severity: warning
      cite: Ours, for M12 4.5.6
    history_kept:
      title: A history that was opened has scores to go on
      formula: >
        Or(Not(Known(Coalesce(historic_score, qualification_score))),
          Not(AnyOf(Known(intervals.score))), AnyOf(Known(commitments.score)))
      message: The historic score did not move, since no interval with a score was assigned
      severity: note
      cite: Ours, for M12 4.5.5
    response_sign:
      title: The response moves with the signal
      formula: >
        Count(samples.signal_mw * samples.response_mw < 0, where=Known(samples.miss_now_mw))
        <= opposition_share * Count(Known(samples.miss_now_mw))
      message: The response nearly always opposes the signal; has it the opposite sign?
      severity: warning
      cite: Ours, for M12 4.5.6

  commitments:
    zone_known:
      title: It is known whether an event in a sub-zone touched the resource
      formula: >
        Or(Not(AnyOf(Ne(events.area, 'RTO'))), Known(resources.zone), Known(resources.sub_zone))
      message: An event in one sub-zone was not applied, since the resource has no zone or sub_zone
      severity: warning
      cite: Ours, for M12 4.5.8

  intervals:
    plausible_assignment:
      title: The assignment is one that a resource could hold
      formula: assigned_mw < implausible_mw
      message: An assignment of {assigned_mw} is more than the whole market's; is it in kW?
      severity: warning
      cite: Ours, for M12 4.4.3
    priced:
      title: The prices cover the interval
      formula: >
        Or(Known(rmccp), Eq(assigned_mw, 0), Not(AnyOf(Known(prices.rmccp), anytime=True)))
      message: The prices do not cover this interval, so it has no credits
      severity: warning
      cite: Ours, for Tariff 3.2.2(c)
    price_published:
      title: Where prices are given, none is taken from the clearing instead
      formula: >
        Not(And(AnyOf(Known(prices.rmccp), anytime=True), Not(AnyOf(Known(prices.rmccp))),
          assigned_mw > 0, Eq(rmccp, market.rmccp)))
      message: The prices do not cover this interval, so it is paid {rmccp} from the market table
      severity: warning
      cite: Ours, for Tariff 3.2.2(c)
    wholly_sampled:
      title: The telemetry covers the whole interval
      formula: Or(Not(resources.sends_assignment), Eq(assigned_mw, 0), sampled_share >= 1)
      message: The telemetry covers {sampled_share} of the interval, and only that part is paid
      severity: note
      cite: Ours, for M11 3.2.10

  events, assignments, trades:
    has_end:
      title: The row has an end
      formula: Known(end)
      message: This row has no end, so it was taken to end as it began
      severity: warning
      cite: Ours, for M12 4.4.4 and 4.5.8

examples:
  - name: Kilowatts among megawatts are noticed
    table: resources
    given:
      telemetry.resource: [a, b, c, d]
      telemetry.assigned_mw: [10, 10, 10, 10000]
      telemetry.signal_mw: [5, 5, 5000, 5]
      telemetry.response_mw: [5, 5000, 5, 5]
    expect:
      response_in_mw: [true, false, true, true]
      signal_in_mw: [true, true, false, true]
      assignment_in_mw: [true, true, true, false]
      intervals.wholly_sampled: false
  - name: So is a normalised signal in the place of megawatts
    given:
      telemetry.resource: [a, b, c]
      telemetry.assigned_mw: [10, 10, 1]
      telemetry.signal_mw: [5, 0.5, 0.5]
      telemetry.response_mw: [5, 5, 0.5]
    expect: {resources.signal_not_normalised: [true, false, true]}
  - name: So is telemetry that comes once a minute
    given: {telemetry.time: ["00:00", "00:01"], telemetry.signal_mw: 1, telemetry.response_mw: 1}
    expect: {resources.signal_often_enough: false, resources.response_often_enough: false}
  - name: So is a history that the scores given cannot carry on
    given: {intervals.score: 0.3, intervals.assigned_mw: 0, resources.historic_score: 0.401}
    expect: {resources.history_kept: false}
  - name: So is a response of the opposite sign
    given: {telemetry.signal_mw: [1, -2, 3], telemetry.response_mw: [-1, 2, -3]}
    expect: {resources.response_sign: false}
  - name: So are prices that stop early, and an assignment past any resource's
    table: intervals
    given: {assigned_mw: [10, 5000], prices.rmccp: 30}
    expect: {priced: [true, false], plausible_assignment: [true, false]}
  - name: So is an hour that our own clearing prices among published ones
    given: {prices.rmccp: 10, market.rmccp: [20, 30], intervals.assigned_mw: [1, 1]}
    expect: {intervals.price_published: [true, false]}
  - name: So is an event that may or may not have touched the resource
    given: {commitments.score: 1, events.sub_zone: MAD}
    expect: {commitments.zone_known: false, events.has_end: true}
  - name: An assignment with no end leaves in doubt what was assigned after it
    given:
      assignments.start: ["00:00", "01:00"]
      assignments.end: [null, "02:00"]
      assignments.assigned_mw: 10
      intervals.start: "01:00"
    expect: {assignments.has_end: [false, true]}
    provisional: {intervals.assigned_mw: true}
  - name: So does a trade with no end, for its own parties
    table: accounts
    given:
      account: [a, b]
      start: "01:00"
      load_mw: 100
      trades.start: ["00:00", "00:00"]
      trades.end: [null, "02:00"]
      trades.buyer: [a, b]
      trades.seller: c
      trades.mw: 3
    expect: {traded_mw: {2: -3}, trades.has_end: [false, true]}
    provisional: {traded_mw: [true, false]}

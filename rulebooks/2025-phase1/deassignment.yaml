# yaml-language-server: $schema=../amendment.schema.json
title: De-assigning oneself scores zero for the rest of the commitment

inputs:
  assignments:
    self_deassigned_at:
      title: When the resource de-assigned itself
      unit: time
      also: [self_deassigned, self_deassignment]
    pjm_deassigned_at:
      title: When PJM's dispatcher de-assigned it
      unit: time
      also: [pjm_deassigned, pjm_deassignment]

rules:
  assignments:
    stops_at:
      formula: Coalesce(Min(end, pjm_deassigned_at), end)
      cite: Phase 1, M12 4.4.9
      reading: What the dispatcher de-assigns is neither scored nor paid.
  samples:
    withdrew_at:
      title: Latest self de-assignment
      formula: >
        Latest(assignments.self_deassigned_at, since=Truncate(time, commitment_length),
          through=time)
      unit: time
      cite: Phase 1, M12 4.4.9
    withdrew:
      title: It de-assigned itself earlier in this commitment
      formula: >
        And(Known(withdrew_at), time >= withdrew_at,
          withdrew_at >= Truncate(time, commitment_length))
      unit: flag
      cite: Phase 1, M12 4.4.9
    dismissed:
      title: PJM's dispatcher has de-assigned it
      formula: Coalesce(time >= Latest(assignments.pjm_deassigned_at), False)
      unit: flag
      cite: Phase 1, M12 4.4.9
    released:
      formula: Or(under_test, dismissed, And(resources.demand_resource, intervals.load_managed))
      cite: M12 4.5.1; M11 3.2.1; Phase 1, M12 4.4.9
    excused:
      formula: Or(in_event, just_notified, dismissed)
      cite: M12 4.5.8; M12 4.5.10; Phase 1, M12 4.4.9
    forced_zero:
      formula: And(Or(not_regulating, withdrew), Not(excused))
      cite: M12 4.4.2; Phase 1, M12 4.4.9
      reading: A forced zero is scored however short its run, and counts towards the runs around it.
    run_length:
      formula: >
        Piecewise(
          (commitments.end - commitments.unbroken_from, time >= commitments.unbroken_from),
          (RunLength(usable, within=commitment_length), True))
      cite: M12 4.5.9; Phase 1, M12 4.4.9
  commitments:
    unbroken_from:
      title: Start of the run that leads into the zeros which the telemetry lacks
      formula: >
        Piecewise(
          (end, Eq(unsampled_zeros, 0)),
          (Coalesce(Highest(samples.time, where=Not(samples.usable)) + sample_length,
            Lowest(samples.time)),
            Coalesce(Highest(samples.time) + sample_length >= withdrew_at, False)),
          (end, True))
      unit: time
      cite: M12 4.5.9; Phase 1, M12 4.4.9
  commitments, intervals:
    withdrew_at:
      title: Latest self de-assignment
      formula: >
        Latest(assignments.self_deassigned_at, since=Truncate(start, commitment_length), until=end)
      unit: time
      cite: Phase 1, M12 4.4.9
    unsampled_zeros:
      title: Samples after a self de-assignment that the telemetry lacks
      formula: >
        Piecewise(
          (floor((end - Max(start, withdrew_at)) / sample_length) - Count(samples.withdrew),
            And(Known(withdrew_at), withdrew_at >= Truncate(start, commitment_length),
              withdrew_at < end)),
          (0, True))
      unit: dimensionless
      cite: Phase 1, M12 4.4.9
    precision:
      formula: >
        Piecewise(
          (Max(0, 1 - (Total(samples.error, where=samples.scored) + unsampled_zeros)
            / (scored_samples + unsampled_zeros)), unsampled_zeros > 0),
          (Max(0, 1 - Mean(samples.error, where=samples.scored)), True))
      cite: Phase 1, M12 4.4.5; Phase 1, M12 4.4.9
      reading: The mean is taken first, then floored at 0.

examples:
  - name: De-assigning itself after 20 minutes costs a resource a third of that commitment alone
    given:
      telemetry.signal_mw: 5 x 360
      telemetry.response_mw: 5
      assignments.end: "01:00"
      assignments.assigned_mw: 10
      assignments.self_deassigned_at: "00:20"
    expect: {commitments.score: [2/3, 1], intervals.score: [1 x 4, 0 x 2, 1 x 6]}
  - name: It costs as much if the telemetry stops there too
    given:
      telemetry.signal_mw: 5 x 120
      telemetry.response_mw: 5
      assignments.end: "00:30"
      assignments.assigned_mw: 10
      assignments.self_deassigned_at: "00:20"
    expect: {commitments.score: 2/3, intervals.score: [1 x 4, 0 x 2]}
  - name: Ten minutes that lead into those zeros are scored, but not ten that stop short of them
    given:
      telemetry.resource: [a x 60, b x 60]
      telemetry.signal_mw: 5
      telemetry.response_mw: 5
      assignments.resource: [a, b]
      assignments.end: "00:30"
      assignments.assigned_mw: 10
      assignments.self_deassigned_at: ["00:10", "00:20"]
    expect: {commitments.score: [1/3, 0]}
  - name: The dispatcher's de-assignment costs it no score
    given:
      telemetry.signal_mw: 5
      telemetry.response_mw: [5 x 120, 0 x 60]
      assignments.end: "00:30"
      assignments.assigned_mw: 10
      assignments.pjm_deassigned_at: "00:20"
    expect: {commitments.score: 1, intervals.assigned_mw: [10 x 4, 0 x 2]}

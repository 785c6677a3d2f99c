# yaml-language-server: $schema=../amendment.schema.json
title: Which samples are scored

parameters:
  shortest_run:
    title: Contiguous data needed for a score
    value: 15 min
    unit: duration
    cite: M12 4.5.9
  event_recovery:
    title: Time to return to the regulating band after an event
    value: 10 min
    unit: duration
    cite: M12 4.5.8
  notice_grace:
    title: Time from a late notice to the start of scoring
    value: 10 min
    unit: duration
    cite: M12 4.5.10

inputs:
  events:
    end: {title: End, unit: time}
    zone: {title: Reserve zone, unit: text}
    sub_zone: {title: Reserve sub-zone, unit: text}
  resources:
    zone: {title: Reserve zone, unit: text}
    sub_zone: {title: Reserve sub-zone, unit: text}
  assignments:
    notified_at:
      title: When PJM Dispatch logged it
      unit: time
      also: [notice, notice_time, notified, notice_at]
  telemetry:
    treg_mw: {title: Fleet capability (TReg), unit: MW}

rules:
  events, resources:
    area:
      title: Narrowest reserve area
      formula: >
        Piecewise(
          ('MAD', Eq(Coalesce(sub_zone, zone, 'RTO'), 'MidAtlantic-Dominion (MAD)')),
          (Coalesce(sub_zone, zone, 'RTO'), True))
      unit: text
      cite: M11 4.2.2
      reading: An event with no zone, or in RTO with no sub-zone, applies to everyone.

  samples:
    in_event:
      title: In a Synchronized Reserve event, or recovering from it
      formula: >
        AnyOf(
          Or(Eq(events.area, 'RTO'), Eq(events.area, resources.area),
            Eq(events.area, Coalesce(resources.zone, 'RTO'))),
          since=time - event_recovery, through=time)
      unit: flag
      cite: M12 4.5.8; M11 4.2.12
    notified_at:
      title: Latest notice of an assignment
      formula: Latest(assignments.notified_at, through=time)
      unit: time
      cite: M12 4.5.10
    just_notified:
      title: Within the grace after a late notice
      formula: And(Known(notified_at), time >= notified_at, time < notified_at + notice_grace)
      unit: flag
      cite: M12 4.5.10
    excused:
      title: Left out whatever the resource did
      formula: Or(in_event, just_notified)
      unit: flag
      cite: M12 4.5.8; M12 4.5.10
    treg_mw:
      title: Fleet capability (TReg)
      formula: >
        Coalesce(
          Latest(telemetry.treg_mw, within=sample_length),
          Latest(fleet_signals.treg_mw, by=fleet, within=sample_length))
      unit: MW
      cite: M12 4.4.2
    not_regulating:
      title: Assigned while its fleet reports no capability
      formula: Coalesce(And(Known(treg_mw), Eq(treg_mw, 0), assigned_mw > 0), False)
      unit: flag
      cite: M12 4.4.2
    forced_zero:
      title: Scores zero whatever its response
      formula: And(not_regulating, Not(excused))
      unit: flag
      cite: M12 4.4.2
      reading: A forced zero is scored however short its run, and counts towards the runs around it.
    sufficient:
      title: Assigned, with a signal and a response
      formula: >
        And(
          Provisional(And(Known(asked_mw), Known(delivered_mw)),
            'PJM too lacked the values that are blank', 'the missing telemetry',
            when=Not(And(Known(asked_mw), Known(delivered_mw)))),
          Known(scale_mw), scale_mw > 0, Not(released),
          Or(Not(Known(group)), takes_part))
      unit: flag
      cite: M12 4.5.6; M12 4.5.9
    usable:
      title: It carries a run of samples on
      formula: Or(forced_zero, And(sufficient, Not(excused)))
      unit: flag
      cite: M12 4.5.9
    run_length:
      title: Length of its run of usable samples
      formula: RunLength(usable, within=commitment_length)
      unit: duration
      cite: M12 4.5.9
    scored:
      title: Scored
      formula: Or(forced_zero, run_length >= shortest_run)
      unit: flag
      cite: M12 4.5.9
      show: always
      explained_by: left_out_because
    left_out_because:
      title: Why it is not scored
      formula: >
        Piecewise(
          ('', scored),
          ('Synchronized Reserve event', in_event),
          ('late notice', just_notified),
          ('de-assigned by PJM', excused),
          ('under test', under_test),
          ('a value is missing', Not(And(Known(asked_mw), Known(delivered_mw), Known(scale_mw)))),
          ('no regulation assigned', Not(sufficient)),
          ('run too short', True))
      unit: text
      cite: M12 4.5.8 to 4.5.10
      show: always

examples:
  - name: A run of 90 samples is scored
    given: {telemetry.assigned_mw: [10 x 90, 0], telemetry.signal_mw: 1, telemetry.response_mw: 1}
    expect: {samples.scored: [true x 90, false]}
  - name: A run of 89 is not, and a missing value ends a run
    given:
      telemetry.assigned_mw: 10
      telemetry.signal_mw: 1
      telemetry.response_mw: [1 x 89, null, 1 x 91]
    expect: {samples.scored: [false x 90, true x 91]}
  - name: A blank is provisionally left out, since PJM may have had the value
    given:
      telemetry.assigned_mw: [10, 10, 0]
      telemetry.signal_mw: 1
      telemetry.response_mw: [1, null, null]
    expect: {samples.sufficient: [true, false, false]}
    provisional: {samples.sufficient: [false, true, false]}
  - name: A run does not cross from one commitment to the next
    given:
      telemetry.time: "00:50"
      telemetry.assigned_mw: 10 x 120
      telemetry.signal_mw: 1
      telemetry.response_mw: 1
    expect: {samples.scored: false}
  - name: An event counts from its start until just before ten minutes after its end
    given: {telemetry.assigned_mw: 10 x 80, events.start: "00:01", events.end: "00:02"}
    expect: {samples.in_event: [false x 6, true x 66, false x 8]}
  - name: An event in a sub-zone touches only the resources there
    given:
      telemetry.resource: [a, b]
      telemetry.assigned_mw: 10
      resources.resource: [a, b]
      resources.sub_zone: [MAD, null]
      events.zone: RTO
      events.sub_zone: MidAtlantic-Dominion (MAD)
    expect: {samples.in_event: [true, false]}
  - name: Scoring begins ten minutes after a late notice
    given:
      telemetry.signal_mw: 1 x 150
      telemetry.response_mw: 1
      assignments.assigned_mw: 10
      assignments.notified_at: "00:00"
    expect: {samples.scored: [false x 60, true x 90]}
  - name: TReg of 0 while assigned is scored however short the run
    given: {telemetry.assigned_mw: [10, 10, 0], telemetry.treg_mw: [10, 0, 0]}
    expect: {samples.scored: [false, true, false], samples.error: {2: 1}}
  - name: A sample that is left out says why
    table: samples
    given:
      scored: [true, false x 7]
      in_event: [false, true, false x 6]
      just_notified: [false x 2, true, false x 5]
      excused: [false x 3, true, false x 4]
      under_test: [false x 4, true, false x 3]
      asked_mw: [1 x 5, null, 1, 1]
      delivered_mw: 1
      scale_mw: [1 x 6, 0, 1]
    expect:
      left_out_because:
        {2: Synchronized Reserve event, 3: late notice, 4: de-assigned by PJM, 5: under test,
         6: a value is missing, 7: no regulation assigned, 8: run too short}

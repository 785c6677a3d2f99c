# yaml-language-server: $schema=../amendment.schema.json
title: How much regulation a resource was assigned

parameters:
  load_management_deassigns:
    title: A load management event de-assigns a Demand Resource
    dated: {2015-04-09: false, 2015-06-01: true}
    unit: flag
    cite: M11 3.2.1
  reportable_mw:
    title: Change of capability that is reported to the dispatcher
    value: 1
    unit: MW
    cite: M12 4.4.4
  reportable_time:
    title: Time past which such a change is reported
    value: 15 min
    unit: duration
    cite: M12 4.4.4

inputs:
  telemetry:
    assigned_mw: {title: Assigned regulation, unit: MW, range: [0, null], also: [areg, assignment]}
  assignments:
    end: {title: End, unit: time}
    assigned_mw: {title: Assigned regulation, unit: MW, range: [0, null], also: [areg, mw]}
    signal_type: {title: Signal it was assigned to, unit: text, choices: [RegA, RegD]}
  market:
    posted: {title: Results were posted, unit: flag, default: true}
  load_management:
    end: {title: End of the mandatory part, unit: time}
    excused: {title: PJM let it keep regulating, unit: flag, default: false}

rules:
  assignments:
    stops_at:
      title: When it stops
      formula: end
      unit: time
      cite: M12 4.4.4

  resources:
    sends_assignment:
      title: Its telemetry holds the assigned MW
      formula: Coalesce(AnyOf(Known(telemetry.assigned_mw)), False)
      unit: flag
      cite: M12 4.4.2
    has_assignments:
      title: Its assignments are listed
      formula: >
        Provisional(
          Or(AnyOf(Known(assignments.assigned_mw)),
            Provisional(False, 'an assignment with no MW left its award as it was',
              'assignments.assigned_mw',
              when=AnyOf(Not(Or(Known(assignments.assigned_mw), Known(assignments.notified_at)))))),
          'an assignment with no end ended as it began', 'assignments.end',
          when=AnyOf(Not(Known(assignments.end))))
      unit: flag
      cite: M12 4.4.4

  samples:
    listed_mw:
      title: Assignment in the list
      formula: Total(assignments.assigned_mw, where=time < assignments.stops_at)
      unit: MW
      cite: M12 4.4.2
    assignment_mw:
      title: Assignment in force
      formula: >
        Piecewise(
          (Latest(telemetry.assigned_mw, within=sample_length), resources.sends_assignment),
          (listed_mw, resources.has_assignments),
          (offers.expected_mw, True))
      unit: MW
      cite: M12 4.4.2
    released:
      title: Out of the market, whatever its assignment
      formula: Or(under_test, And(resources.demand_resource, intervals.load_managed))
      unit: flag
      cite: M12 4.5.1; M11 3.2.1
    assigned_mw:
      title: Assigned regulation
      formula: Piecewise((0, released), (assignment_mw, True))
      unit: MW
      cite: M12 4.4.2; M12 4.5.1
      show: always
    reportable:
      title: Its capability has been off its assignment for long enough to report
      formula: >
        RunLength(Abs(Latest(telemetry.treg_mw, within=sample_length) - assigned_mw)
          >= reportable_mw)
        > reportable_time
      unit: flag
      cite: M12 4.4.4
      reading: It is judged only where TReg is in the resource's own telemetry.

  offers:
    assigned_mw:
      title: Regulation that its award assigns
      formula: >
        Piecewise((cleared_mw, market.posted), (Previous(cleared_mw, where=market.posted), True))
      unit: MW
      range: [0, null]
      cite: M11 3.2.7; Phase 1, Appendix
      reading: Where no results were posted, each resource keeps its last posted award.
    expected_mw:
      title: Assignment that its telemetry is scored against, for want of any other
      formula: >
        Coalesce(Given(assigned_mw), Given(cleared_mw),
          Provisional(available_mw, 'the whole offer was assigned', 'assignments'))
      unit: MW
      cite: Ours, for M12 4.4.2
      note: Our own clearing cannot serve, since it rests on the scores.

  offers, intervals:
    load_managed:
      title: Called for a load management event
      formula: And(demand_resource, load_management_deassigns, AnyOf(Not(load_management.excused)))
      unit: flag
      cite: M11 3.2.1

  commitments:
    assigned_signal:
      title: Signal of its first assignment
      formula: >
        AtLowest(assignments.signal_type, assignments.start - start,
          where=Known(assignments.signal_type))
      unit: text
      cite: M11 3.2.9
    signal_type:
      title: Signal it follows
      formula: >
        Piecewise(
          (assigned_signal, Known(assigned_signal)),
          (offers.signal_type, Known(offers.signal_type)),
          (resources.signal_type, True))
      unit: text
      choices: [RegA, RegD]
      cite: M11 3.2.9

  intervals:
    signal_type:
      title: Signal it follows
      formula: Coalesce(commitments.signal_type, offers.signal_type, resources.signal_type)
      unit: text
      choices: [RegA, RegD]
      cite: M11 3.2.9
    sampled_share:
      title: Share of the interval between the first reading and the last
      formula: Count(Known(samples.time)) * sample_length / interval_length
      unit: dimensionless
      cite: M12 4.5.9
    sampled_mw:
      title: Assigned regulation in the telemetry
      formula: >
        Coalesce(
          Mean(samples.assigned_mw, where=Known(samples.assigned_mw)) * sampled_share,
          Unknown('the telemetry has no assigned MW in this interval'))
      unit: MW
      cite: M12 4.4.2
      reading: A gap in the telemetry holds the mean assignment of the rest of its interval.
    listed_mw:
      title: Assigned regulation in the list of assignments
      formula: >
        Total(assignments.assigned_mw
          * Max(0, Min(end, assignments.stops_at) - Max(start, assignments.start)))
        / interval_length
      unit: MW
      cite: M12 4.4.4
    assigned_mw:
      title: Assigned regulation
      formula: >
        Piecewise(
          (0, load_managed),
          (sampled_mw, resources.sends_assignment),
          (listed_mw, resources.has_assignments),
          (Coalesce(offers.assigned_mw, Unknown('the inputs have no assigned MW')), True))
      unit: MW
      range: [0, null]
      also: [areg, regulation_mw]
      cite: M11 3.2.10
      reading: The mean over the interval's time, so a part of an interval is paid in part.
      show: always

checks:
  commitments:
    nothing_to_report:
      title: No change of capability had to be reported
      formula: Not(AnyOf(samples.reportable))
      message: TReg was {reportable_mw} or more off the assignment for over {reportable_time}
      severity: note
      cite: M12 4.4.4

examples:
  - name: An assignment with a blank MW leaves it open whether the award stood
    table: intervals
    given: {assignments.end: "01:00", assignments.assigned_mw: null, offers.assigned_mw: 5}
    expect: {assigned_mw: 5}
    provisional: {assigned_mw: true}
  - name: An assignment of 12 MW for a quarter of an hour is 3 MW for the hour
    given: {assignments.start: "10:45", assignments.end: "11:00", assignments.assigned_mw: 12}
    expect: {intervals.assigned_mw: 3}
  - name: Telemetry assigned for half the hour is paid for half
    given: {telemetry.assigned_mw: [10 x 180, 0 x 180]}
    expect: {intervals.assigned_mw: 5}
  - name: Samples take the listed assignment, and 0 outside it
    given:
      telemetry.response_mw: [1, 1, 1]
      assignments.start: "00:00:10"
      assignments.end: "00:00:20"
      assignments.assigned_mw: 4
      assignments.signal_type: RegD
    expect: {samples.assigned_mw: [0, 4, 0], intervals.signal_type: RegD}
  - name: With no other word, the award is the assignment
    given: {telemetry.response_mw: 1, offers.cleared_mw: 7}
    expect: {samples.assigned_mw: 7, intervals.assigned_mw: 7}
  - name: An hour with no posted results carries on the assignments of the hour before
    given:
      {offers.cleared_mw: [7, 0, 4], market.posted: [true, false, true], intervals.score: 1 x 3}
    expect: {intervals.assigned_mw: [7, 7, 4]}
  - name: Load management leaves a Demand Resource assigned on May 31, 2015
    date: 2015-05-31
    given:
      resources.demand_resource: true
      assignments.assigned_mw: 2
      load_management.start: "00:30"
    expect: {intervals.assigned_mw: 2}
  - name: From June 1, 2015 it de-assigns every interval that it touches
    date: 2015-06-01
    given:
      resources.demand_resource: true
      assignments.assigned_mw: 2
      load_management.start: "00:30"
    expect: {intervals.assigned_mw: 0}
  - name: A resource keeps the signal that it was first assigned to in the hour
    given:
      assignments.start: ["00:00", "00:50"]
      assignments.end: ["00:50", "01:00"]
      assignments.signal_type: [RegA, RegD]
    expect: {intervals.signal_type: RegA}
  - name: Else it follows the signal of its offer, or its usual one
    given:
      offers.start: ["00:00", "01:00"]
      offers.signal_type: RegD
      resources.signal_type: RegA
      commitments.score: 1
      intervals.score: 1 x 3
    expect: {intervals.signal_type: [RegD, RegD, RegA]}
  - name: A derate of 1 MW is reported once it lasts more than 15 minutes
    given: {telemetry.resource: [a x 90, b x 91], telemetry.assigned_mw: 10, telemetry.treg_mw: 9}
    expect: {commitments.nothing_to_report: [true, false]}

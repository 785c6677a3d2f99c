# yaml-language-server: $schema=../amendment.schema.json
title: The desired output tracks the LMP no faster than the unit can ramp
note: >
  Where the tracking began is not known. It is run from both economic limits as well, and once those
  two tracks meet, the start no longer matters.

parameters:
  tracking_reach:
    title: Time before and after a resource's intervals over which the LMP is tracked
    value: 6 h
    unit: duration
    cite: Ours, for Phase 1, design component 5

tables:
  tracking:
    title: A resource's desired output, whether or not it regulates
    keys: [resource, start]
    period: interval_length
    rows_from: [intervals]
    fill: 7 days
    pad: tracking_reach

rules:
  tracking:
    eco_min_mw:
      title: Economic minimum
      formula: Coalesce(intervals.eco_min_mw, offers.eco_min_mw, resources.eco_min_mw)
      unit: MW
      cite: M11 3.2.2
    eco_max_mw:
      title: Economic maximum
      formula: Coalesce(intervals.eco_max_mw, offers.eco_max_mw, resources.eco_max_mw)
      unit: MW
      cite: M11 3.2.2
    step_mw:
      title: Most that it can move in an interval
      formula: >
        Coalesce(intervals.ramp_rate, offers.ramp_rate, resources.ramp_rate)
        * Minutes(interval_length)
      unit: MW
      cite: Phase 1, design component 5
    schedule:
      title: Name of the schedule it runs on
      formula: resources.schedule
      unit: text
      cite: Phase 1, design component 5
    node:
      title: Pricing node of its bus
      formula: resources.node
      unit: text
      cite: M11 3.2.7
    lmp:
      title: LMP at its bus
      formula: Coalesce(intervals.given_lmp, lmps.lmp)
      unit: $/MWh
      cite: Phase 1, design component 5
    economic_mw:
      title: Output that the LMP calls for
      formula: >
        Piecewise(
          (intervals.economic_mw,
            Or(Known(intervals.given_economic_mw), And(Known(intervals.start), Known(lmp)))),
          (eco_max_mw, lmp >= Interpolate(energy_offers.curve, eco_max_mw)),
          (eco_min_mw, lmp < Interpolate(energy_offers.curve, eco_min_mw)),
          (Invert(energy_offers.curve, lmp), True))
      unit: MW
      cite: M11 3.2.7
    continues:
      title: It follows straight on from the row before
      formula: Coalesce(Eq(Previous(end, opens=True), start), False)
      unit: flag
      cite: Phase 1, design component 5
    step_from:
      title: Output that one interval's ramp reaches, towards the economic one
      of: {last: MW}
      formula: >
        Min(eco_max_mw, Max(eco_min_mw, Min(last + step_mw, Max(last - step_mw, economic_mw))))
      unit: MW
      cite: Phase 1, design component 5
    follow:
      title: The next output of a track, which opens from some output where it has no last one
      of: {last: MW, opening: MW}
      formula: >
        Coalesce(intervals.given_desired_mw,
          step_from(Coalesce(intervals.given_last_mw, Piecewise((last, continues), (opening, True)),
            opening)))
      unit: MW
      cite: Phase 1, design component 5
    lowest_mw:
      title: The track from the economic minimum
      formula: follow(Previous(lowest_mw, opens=True), eco_min_mw)
      unit: MW
      cite: Ours, for Phase 1, design component 5
    highest_mw:
      title: The track from the economic maximum
      formula: follow(Previous(highest_mw, opens=True), eco_max_mw)
      unit: MW
      cite: Ours, for Phase 1, design component 5
    likely_mw:
      title: The track from the output that the first LMP calls for
      formula: follow(Previous(likely_mw, opens=True), economic_mw)
      unit: MW
      cite: Ours, for Phase 1, design component 5
    desired_mw:
      title: Tracking ramp-limited desired MW
      formula: >
        Piecewise(
          (lowest_mw, Eq(lowest_mw, highest_mw)),
          (Provisional(likely_mw, 'the unit was where the first LMP given called for',
            'the LMPs of the hours before'), True))
      unit: MW
      cite: Phase 1, design component 5
      reading: >
        It is the output that the LMP calls for, kept within one interval's ramp of its own last
        value and within the economic limits. Offers are estimated without the ramp limit.

  intervals:
    given_lmp:
      title: LMP that was given
      formula: Given(lmp)
      unit: $/MWh
      cite: Phase 1, design component 5
    given_economic_mw:
      title: Economic output that was given
      formula: Given(economic_mw)
      unit: MW
      cite: Phase 1, design component 5
    given_desired_mw:
      title: Desired output that was given
      formula: Given(desired_mw)
      unit: MW
      cite: Phase 1, design component 5
    given_last_mw:
      title: Desired output that was given for the interval before
      formula: Given(last_desired_mw)
      unit: MW
      cite: Phase 1, design component 5
    last_desired_mw:
      title: Desired output in the interval before
      formula: Latest(tracking.desired_mw, since=start - interval_length, until=start)
      unit: MW
      cite: Phase 1, design component 5
    is_tracked:
      title: The table of tracking applies, as no amendment says otherwise how the unit moves
      formula: "True"
      presumes: [intervals.last_desired_mw, intervals.ramp_mw]
      unit: flag
      cite: Phase 1, design component 5
    desired_mw:
      title: Tracking ramp-limited desired MW
      formula: >
        Piecewise(
          (economic_mw, Or(resources.is_hydro, Not(Known(economic_mw)))),
          (Coalesce(tracking.desired_mw,
            Provisional(economic_mw, 'its ramp rate never held it back', 'resources.ramp_rate')),
            Coalesce(is_tracked, False)),
          (within_economic_limits(
            Min(Max(economic_mw, last_desired_mw - ramp_rate * Minutes(interval_length)),
              last_desired_mw + ramp_rate * Minutes(interval_length))), Known(last_desired_mw)),
          (economic_mw, True))
      cite: Phase 1, design component 5
    tracked_before:
      title: Cost of the shoulder before, from the tracking desired MW
      formula: >
        Total(shoulder_part(tracking.lmp, Abs(tracking.desired_mw - set_point_mw),
          start - tracking.end, start - tracking.start), since=start - idle_before, until=start)
      unit: $
      cite: Phase 1, M28 4.2.2.2
    tracked_after:
      title: Cost of the shoulder after, from the tracking desired MW
      formula: >
        Total(shoulder_part(tracking.lmp, Abs(tracking.desired_mw - set_point_mw),
          tracking.start - end, tracking.end - end), since=end, until=end + idle_after)
      unit: $
      cite: Phase 1, M28 4.2.2.2
    untracked:
      title: Cost of a shoulder over which the desired MW cannot be tracked
      of: {price: $/MWh}
      formula: >
        Provisional(shoulder(price), 'its ramp rate did not hold it back in the shoulder',
          'its LMPs, limits and schedule around the assignment')
      unit: $
      cite: Ours, for Phase 1, M28 4.2.2.2
    shoulder_before:
      formula: >
        Piecewise(
          (Coalesce(shoulder(Given(lmp_before)), tracked_before, untracked(lmp_before)),
            Coalesce(And(shoulder_in_parts, is_tracked), False)),
          (shoulder(lmp_before), True))
      cite: Phase 1, M28 4.2.2.2
    shoulder_after:
      formula: >
        Piecewise(
          (Coalesce(shoulder(Given(lmp_after)), tracked_after, untracked(lmp_after)),
            Coalesce(And(shoulder_in_parts, is_tracked), False)),
          (shoulder(lmp_after), True))
      cite: Phase 1, M28 4.2.2.2

examples:
  - name: The desired output chases the economic one at 10 MW an interval
    table: intervals
    given: {economic_mw: [50, 100, 100, 100, 65], ramp_rate: 2, eco_min_mw: 0, eco_max_mw: 100}
    expect: {desired_mw: [50, 60, 70, 80, 70], last_desired_mw: [null, 50, 60, 70, 80]}
  - name: An amendment's own last output and shoulder stand in place of the tracking
    table: intervals
    given:
      is_tracked: false
      economic_mw: 100 x 2
      last_desired_mw: [null, 30]
      assigned_mw: 10
      ramp_rate: 2
      eco_min_mw: 0
      eco_max_mw: 100
      energy_curve: "0:30, 100:30"
      lmp_before: 42
      lmp_after: 42
    # $12 on 10 MW for their ramp of 5 minutes; then on 60 MW for the whole 10.
    expect: {desired_mw: [100, 40], shoulder_before: [10, 120], shoulder_after: [10, 120]}
  - name: It is provisional until the tracks from the two limits meet
    table: intervals
    given: {economic_mw: 25 x 4, ramp_rate: 2, eco_min_mw: 0, eco_max_mw: 50}
    expect: {desired_mw: 25}
    provisional: {desired_mw: [true, true, false, false]}
  - name: With no track outside its intervals, a shoulder is estimated on the mean LMP
    table: intervals
    given:
      assigned_mw: 10
      eco_min_mw: 0
      eco_max_mw: 100
      ramp_rate: 0.5
      energy_curve: "0:30, 100:30"
      lmps.node: all
      lmps.lmp: 42
    expect: {shoulder_after: 20}
    provisional: {shoulder_after: true}
  - name: It tracks before the assignment too, and the shoulders are measured from it
    table: intervals
    given:
      start: "02:00"
      assigned_mw: 20 x 6
      resources.eco_min_mw: 100
      resources.eco_max_mw: 200
      resources.ramp_rate: 1
      schedule_points.mw: [100, 200]
      schedule_points.price: [20, 40]
      lmps.node: all
      lmps.lmp: [25, 15, 50]
    expect:
      desired_mw: [105, 110, 115, 120, 125, 130]
      # 20 MW at $9 for ten minutes; then 5 and 10 MW at $24 for five minutes each.
      shoulder_before: {1: 30}
      shoulder_after: {6: 30}
  - name: A desired output that is given sets the track from there on
    table: intervals
    given:
      economic_mw: 100
      last_desired_mw: [5, null, null]
      desired_mw: [null, 30, null]
      ramp_rate: 2
      eco_min_mw: 0
      eco_max_mw: 100
    expect: {desired_mw: [15, 30, 40], given_last_mw: {1: 5}}
  - name: A hydro unit, and one with no LMP, have nothing to track
    table: intervals
    given: {economic_mw: [50, 100], resources.unit_type: hydro}
    expect: {desired_mw: [50, 100]}

# yaml-language-server: $schema=../amendment.schema.json
title: A shoulder is three intervals, each on its own LMP

parameters:
  shoulder_length:
    value: 15 min
    cite: Phase 1, M28 4.2.2.2

rules:
  intervals:
    idle_before:
      title: Length of the shoulder before, which stops at an earlier run
      formula: >
        Coalesce(
          start - Highest(peers.end, where=peers.regulates, since=start - shoulder_length,
            until=start),
          shoulder_length)
      unit: duration
      cite: M11 3.2.7
    idle_after:
      title: Length of the shoulder after, which stops at the next run
      formula: >
        Coalesce(
          Lowest(peers.start, where=peers.regulates, since=end, until=end + shoulder_length)
          - end,
          shoulder_length)
      unit: duration
      cite: M11 3.2.7
    shoulder_part:
      title: Cost of the part of a shoulder that lies between two distances from the run
      of: {price: $/MWh, distance: MW, near: duration, far: duration}
      formula: price_gap(price) * distance * Max(0, Min(far, ramp_time(distance)) - Max(near, 0))
      unit: $
      cite: M11 3.2.7; Phase 1, M28 4.2.2.2
      reading: >
        The move lies next to the run, so an interval is paid for as much of it as a move of its
        own size would reach.
    shoulder_in_parts:
      title: A shoulder is priced interval by interval, as no amendment prices it as a whole
      formula: "True"
      presumes: [intervals.lmp_before, intervals.lmp_after, intervals.shoulder]
      unit: flag
      cite: Phase 1, M28 4.2.2.2
    shoulder_before:
      formula: >
        Piecewise(
          (shoulder(lmp_before), Or(Known(Given(lmp_before)), Not(Known(lmp_before)),
            Not(Coalesce(shoulder_in_parts, False)))),
          (Total(shoulder_part(lmps.lmp, ramp_mw(lmps.lmp), start - lmps.end,
            Min(start - lmps.start, idle_before)),
            by=Eq(lmps.node, resources.node), since=start - idle_before, until=start), True))
      cite: Phase 1, M28 4.2.2.2
    shoulder_after:
      formula: >
        Piecewise(
          (shoulder(lmp_after), Or(Known(Given(lmp_after)), Not(Known(lmp_after)),
            Not(Coalesce(shoulder_in_parts, False)))),
          (Total(shoulder_part(lmps.lmp, ramp_mw(lmps.lmp), lmps.start - end,
            Min(lmps.end - end, idle_after)),
            by=Eq(lmps.node, resources.node), since=end, until=end + idle_after), True))
      cite: Phase 1, M28 4.2.2.2

examples:
  - name: A ramp of 20 minutes is paid for three intervals
    table: intervals
    given:
      assigned_mw: 10 x 2
      eco_min_mw: 0
      eco_max_mw: 100
      ramp_rate: 0.5
      energy_curve: "0:30, 100:30"
      no_opportunity: false
      lmp: 50
      lmp_before: 42
    expect: {shoulder_cost: {1: 360}}
  - name: LMPs of $12 and $60 each cost, though their mean is the set point's own $36
    table: intervals
    given:
      start: "00:15"
      assigned_mw: 20
      eco_min_mw: 100
      eco_max_mw: 200
      ramp_rate: 1
      energy_curve: "100:20, 200:40"
      lmps.node: all
      lmps.start: ["00:00", "00:05", "00:10", "00:15", "00:20", "00:25", "00:30"]
      lmps.end: ["00:05", "00:10", "00:15", "00:20", "00:25", "00:30", "00:35"]
      lmps.lmp: [36, 12, 60, 50, 36, 36, 37]
    expect: {lmp_before: 36, shoulder_before: 200, shoulder_after: 0}
  - name: A shoulder stops where the unit regulates again
    table: intervals
    given:
      assigned_mw: [20, 0, 20, 20]
      eco_min_mw: 100
      eco_max_mw: 200
      ramp_rate: 1
      energy_curve: "100:20, 200:40"
      lmps.node: all
      lmps.lmp: 48
    # One interval of 20 MW at $12.
    expect: {shoulder_after: {1: 20}, shoulder_before: {3: 20}}

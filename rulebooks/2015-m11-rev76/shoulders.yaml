# yaml-language-server: $schema=../amendment.schema.json
title: Moving to the set point and back is paid for, before and after a run of regulation

parameters:
  shoulder_length:
    title: Shoulder before and after a run of regulation
    value: 1 h
    unit: duration
    cite: M11 3.2.7; Tariff 3.2.2(e)

rules:
  intervals:
    regulates:
      title: It has an assignment
      formula: >
        Coalesce(assigned_mw > 0,
          Provisional(False, 'it was idle where its assigned MW is missing', 'that assigned MW'))
      unit: flag
      cite: M11 3.2.7
    opens_run:
      title: It was not regulating in the interval before
      formula: Not(Coalesce(Shift(regulates, -interval_length), False))
      unit: flag
      cite: M11 3.2.7
      note: A run is taken to open with the first interval given, and to close with the last.
    closes_run:
      title: It is not regulating in the interval after
      formula: Not(Coalesce(Shift(regulates, interval_length), False))
      unit: flag
      cite: M11 3.2.7
    lmp_before:
      title: LMP in the shoulder before
      formula: >
        Coalesce(
          Mean(lmps.lmp, by=Eq(lmps.node, resources.node), since=start - shoulder_length,
            until=start),
          Unknown('the inputs have no LMP for the shoulder before'))
      unit: $/MWh
      cite: M11 3.2.7
    lmp_after:
      title: LMP in the shoulder after
      formula: >
        Coalesce(
          Mean(lmps.lmp, by=Eq(lmps.node, resources.node), since=end, until=end + shoulder_length),
          Unknown('the inputs have no LMP for the shoulder after'))
      unit: $/MWh
      cite: M11 3.2.7
    ramp_mw:
      title: Distance from the set point to the output that a price calls for
      of: {price: $/MWh}
      formula: Abs(economic_at(price) - set_point_mw)
      unit: MW
      cite: M11 3.2.7
    ramp_time:
      title: Time that a move takes, within the shoulder
      of: {distance: MW}
      formula: shoulder_length * Min(1, distance / (ramp_rate * Minutes(shoulder_length)))
      unit: duration
      cite: M11 3.2.7
    price_gap:
      title: Distance from a price to that of the schedule at the set point
      of: {price: $/MWh}
      formula: Abs(price - Interpolate(energy_curve, set_point_mw))
      unit: $/MWh
      cite: M11 3.2.7
    shoulder:
      title: Cost of a shoulder at one price
      of: {price: $/MWh}
      formula: price_gap(price) * ramp_mw(price) * ramp_time(ramp_mw(price))
      unit: $
      cite: M11 3.2.7; Tariff 3.2.2(e)
    shoulder_before:
      title: Cost of the shoulder before
      formula: shoulder(lmp_before)
      unit: $
      cite: M11 3.2.7; M11 3.2.10
    shoulder_after:
      title: Cost of the shoulder after
      formula: shoulder(lmp_after)
      unit: $
      cite: M11 3.2.7; M11 3.2.10
    shoulder_cost:
      title: Shoulder opportunity cost
      formula: >
        Piecewise(
          (0, Or(no_opportunity, resources.is_hydro, Eq(assigned_mw, 0))),
          ((Piecewise((shoulder_before, opens_run), (0, True))
            + Piecewise((shoulder_after, closes_run), (0, True))) / interval_length, True))
      unit: $/h
      cite: M11 3.2.7; Tariff 3.2.2(e)
      reading: >
        Each shoulder is paid, or forfeited, with the interval next to it. Idle time between two
        runs may be a shoulder of both. Hydro, having no schedule, has none.

examples:
  - name: Ramping 10 MW at 1 MW a minute takes a sixth of each shoulder hour
    table: intervals
    given:
      start: "01:00"
      assigned_mw: 10 x 3
      eco_min_mw: 0
      eco_max_mw: 100
      ramp_rate: 1
      energy_curve: "0:30, 100:30"
      no_opportunity: false
      lmps.node: all
      lmps.lmp: [42, 50, 50, 50, 60]
    expect: {shoulder_cost: [20, 0, 50]}
  - name: A run that opens after a blank may have begun earlier
    table: intervals
    given: {assigned_mw: [null, 10, 0, 10]}
    expect: {opens_run: {2: true, 4: true}}
    provisional: {opens_run: {2: true, 4: false}}

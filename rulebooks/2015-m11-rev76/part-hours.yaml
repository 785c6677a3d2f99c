# yaml-language-server: $schema=../amendment.schema.json
title: Opportunity cost is settled on each assignment, for the time that it lasts
note: The cost is not linear in the MW, so it is never taken on a mean assignment.

rules:
  assignments:
    stacked:
      title: It begins while another is in force
      formula: AnyOf(And(peers.start < start, peers.stops_at > start))
      unit: flag
      cite: M12 4.4.4

  intervals:
    follows_telemetry:
      title: Its assignment is that of the telemetry
      formula: Coalesce(And(resources.sends_assignment, Eq(assigned_mw, sampled_mw)), False)
      unit: flag
      cite: M12 4.4.2
    follows_list:
      title: Its assignment is that of the list
      formula: Coalesce(And(Eq(assigned_mw, listed_mw), Not(AnyOf(assignments.stacked))), False)
      unit: flag
      cite: M12 4.4.4
      reading: Assignments that lie on top of one another are taken at their mean.
    most_sampled_mw:
      title: Largest assignment in the telemetry
      formula: Highest(samples.assigned_mw, where=Known(samples.assigned_mw))
      unit: MW
      cite: M12 4.4.2
    least_sampled_mw:
      title: Smallest assignment in the telemetry
      formula: Lowest(samples.assigned_mw, where=Coalesce(samples.assigned_mw > 0, False))
      unit: MW
      cite: M12 4.4.2
    regulating_mw:
      title: Regulation that it makes room for
      formula: >
        Piecewise(
          (0, Eq(assigned_mw, 0)),
          (most_sampled_mw, follows_telemetry),
          (Highest(assignments.assigned_mw, where=assignments.stops_at > start), follows_list),
          (assigned_mw, True))
      unit: MW
      cite: M11 3.2.7
    varies:
      title: It held assignments of different sizes
      formula: >
        And(Coalesce(assigned_mw < regulating_mw, False),
          Piecewise(
            (least_sampled_mw < most_sampled_mw, follows_telemetry),
            (And(follows_list,
              AnyOf(And(assignments.assigned_mw > 0, assignments.assigned_mw < regulating_mw))),
              True)))
      unit: flag
      cite: M11 3.2.9
    regulated_share:
      title: Share of the interval in which it regulated
      formula: Piecewise((assigned_mw / regulating_mw, assigned_mw < regulating_mw), (1, True))
      unit: dimensionless
      cite: M11 3.2.10

    mean_signal_mw:
      title: Integrated signal
      formula: >
        Mean(samples.signal_mw,
          where=And(Known(samples.signal_mw), Coalesce(samples.assigned_mw > 0, True)))
      unit: MW
      cite: M11 3.2.10
    mean_normalised_signal:
      title: Integrated signal, as PJM posts it
      formula: >
        Piecewise(
          (Mean(signals.regd, where=Known(signals.regd)), Eq(signal_type, 'RegD')),
          (Mean(signals.rega, where=Known(signals.rega)), True))
      unit: dimensionless
      cite: M11 3.2.10
    held_around:
      title: Output that the signal held it at, around some set point
      of: {set_point: MW, mw: MW}
      formula: >
        Coalesce(
          within_economic_limits(set_point + Coalesce(mean_signal_mw, mean_normalised_signal * mw)),
          Provisional(set_point, 'with no signal, the unit sat at its set point',
            'its telemetry, or the signal', when=mw > 0))
      unit: MW
      cite: M11 3.2.10
      reading: With no signal to integrate, the resource is taken to have sat at its set point.
    held_mw:
      title: Output it was held at
      formula: held_around(set_point_mw, regulating_mw)
      unit: MW
      cite: M11 3.2.10
    cost_of:
      title: Opportunity cost while it holds some regulation
      of: {mw: MW}
      formula: >
        Piecewise(
          (0, Eq(mw, 0)),
          (water_cost(lmp, hydro_hours.mean_lmp, mw, held_around(set_point_for(mw), mw)),
            resources.is_hydro),
          (area_from(held_around(set_point_for(mw), mw)), True))
      unit: $/h
      cite: M11 3.2.10
    sampled_cost:
      title: Opportunity cost of the assignments in the telemetry, each in its turn
      formula: >
        Piecewise(
          (Mean(cost_of(samples.assigned_mw), where=Known(samples.assigned_mw)) * sampled_share,
            And(least_sampled_mw < most_sampled_mw, Not(no_opportunity))),
          (NotApplicable('no opportunity was lost on a changing assignment'), True))
      unit: $/h
      cite: M11 3.2.10
    listed_cost:
      title: Opportunity cost of the assignments in the list, each in its turn
      formula: >
        Total(cost_of(assignments.assigned_mw)
          * Max(0, Min(end, assignments.stops_at) - Max(start, assignments.start)))
        / interval_length
      unit: $/h
      cite: M11 3.2.10
    opportunity_cost:
      title: Lost opportunity cost
      formula: >
        Piecewise(
          (0, no_opportunity),
          (sampled_cost, And(varies, follows_telemetry)),
          (listed_cost, varies),
          (regulated_share * hydro_cost(lmp, hydro_hours.mean_lmp), resources.is_hydro),
          (regulated_share * area_cost, True))
      unit: $/h
      cite: M11 3.2.10; Tariff 3.2.2(e)
      show: if_possible

examples:
  - name: Holding 40 MW for a quarter of an hour costs a quarter of 30 MW at $3
    table: intervals
    given:
      assignments.start: "10:45"
      assignments.end: "11:00"
      assignments.assigned_mw: 40
      start: "10:00"
      lmp: 38
      resources.eco_min_mw: 100
      resources.eco_max_mw: 200
      schedule_points.mw: [100, 200]
      schedule_points.price: [20, 40]
    expect: {assigned_mw: 10, set_point_mw: 160, opportunity_cost: 22.5}
  - name: Half an hour at 40 MW, which costs $90, and half at 20 MW, which costs $10, average $50
    table: intervals
    given:
      resource: [listed, sampled]
      lmp: 38
      eco_min_mw: 100
      eco_max_mw: 200
      energy_curve: "100:20, 200:40"
      no_opportunity: false
      assignments.resource: listed
      assignments.start: ["00:00", "00:30"]
      assignments.end: ["00:30", "01:00"]
      assignments.assigned_mw: [40, 20]
      telemetry.resource: sampled
      telemetry.assigned_mw: [40 x 180, 20 x 180]
    expect: {opportunity_cost: 50}
  - name: In spill a hydro unit loses the LMP on whatever it holds, and idle time costs nothing
    table: intervals
    given:
      resources.unit_type: hydro
      lmp: 25
      hydro_hours.spill: true
      telemetry.assigned_mw: [0 x 180, 10 x 90, 30 x 90]
    expect: {opportunity_cost: 250}
  - name: An idle interval makes no room
    given: {telemetry.assigned_mw: 0, resources.regulation_only: true}
    expect: {intervals.regulating_mw: 0, intervals.sampled_cost: null}
  - name: A signal that kept the unit above its set point lowers its opportunity cost
    table: intervals
    given:
      assigned_mw: 10
      lmp: 50
      eco_min_mw: 0
      eco_max_mw: 100
      energy_curve: "0:30, 100:30"
      no_opportunity: false
      telemetry.signal_mw: 4
    expect: {set_point_mw: 90, held_mw: 94, opportunity_cost: 120}
  - name: With no telemetry, PJM's signal says where the unit was held
    table: intervals
    given:
      resource: [a, b]
      signal_type: [RegA, RegD]
      assigned_mw: 20
      set_point_mw: 180
      eco_min_mw: 100
      eco_max_mw: 200
      signals.rega: -0.5
      signals.regd: 0.25
    expect: {held_mw: [170, 185]}
  - name: With no signal, 20 MW lose $600 for the time being; held 10 MW lower, they lose $900
    table: intervals
    given:
      assigned_mw: [20, 20]
      lmp: 50
      eco_min_mw: 100
      eco_max_mw: 200
      energy_curve: "100:20, 200:20"
      no_opportunity: false
      mean_normalised_signal: [null, -0.5]
    expect: {opportunity_cost: [600, 900]}
    provisional: {opportunity_cost: [true, false]}

# yaml-language-server: $schema=../amendment.schema.json
title: The energy schedule, or for hydro the mean price, that opportunity cost is measured on

parameters:
  hydro_peak:
    title: On-peak hours of a hydro unit
    calendar:
      - {hours_ending: 8-23, value: true}
    otherwise: false
    unit: flag
    cite: M11 3.2.8

inputs:
  resources:
    node: {title: Pricing node of its bus, unit: text, default: all, also: [pnode, pnode_name]}
  lmps:
    end: {title: End, unit: time}
    lmp: {title: Real-time LMP, unit: $/MWh, also: total_lmp_rt}
    day_ahead_lmp: {title: Day-ahead LMP, unit: $/MWh, also: total_lmp_da}
  schedule_points:
    mw: {title: Output, unit: MW}
    price: {title: Offer price at that output, unit: $/MWh}
  energy_offers:
    basis: {title: Kind of schedule, unit: text, choices: [cost, price], default: cost}
    stepped: {title: Each price holds up to its MW with no slope, unit: flag, default: false}
    available: {title: Available, unit: flag, default: true}
  hydro_hours:
    day_ahead_mw: {title: Output committed day-ahead, unit: MW}
    spill: {title: In spill, unit: flag, default: false}
    all_units_running: {title: All the plant's available units ran, unit: flag, default: false}

rules:
  energy_offers:
    curve:
      title: Offer curve
      formula: Curve(schedule_points.mw, schedule_points.price, stepped=stepped)
      unit: $/MWh by MW
      cite: M11 3.2.7
    full_cost:
      title: Cost of the whole economic range
      formula: Integrate(curve, resources.eco_min_mw, resources.eco_max_mw)
      unit: $/h
      cite: M11 3.2.7
      reading: >
        One schedule is dearer than another if its whole economic range costs more. The Tariff's
        approximation compares prices "at the megawatt level of the Regulation set point", but the
        manual's area needs one whole schedule, which itself decides the set point.
    dearest_cost_based:
      title: The dearest available cost-based schedule
      formula: >
        And(available, Eq(basis, 'cost'),
          Eq(Rank(where=And(available, Eq(basis, 'cost')), order=-full_cost, by=resource), 1))
      unit: flag
      cite: M11 3.2.7

  resources:
    has_energy_offer:
      title: It has an energy offer
      formula: >
        Provisional(AnyOf(energy_offers.available), 'a generator with no schedule given has none',
          'its schedule_points, or resources.regulation_only',
          when=And(Not(AnyOf(Known(energy_offers.schedule))),
            Coalesce(Ne(unit_type, 'storage'), AnyOf(Known(hydro_hours.start)), False)))
      unit: flag
      cite: M11 3.2.7
    is_hydro:
      title: It is a hydro unit
      formula: Eq(Coalesce(unit_type, 'other'), 'hydro')
      unit: flag
      cite: M11 3.2.8

  offers, intervals:
    energy_curve:
      title: Lost opportunity cost energy schedule
      formula: >
        AtLowest(energy_offers.curve, energy_offers.full_cost,
          where=Or(energy_offers.dearest_cost_based,
            And(energy_offers.available, Eq(energy_offers.basis, 'price'))))
      unit: $/MWh by MW
      cite: M11 3.2.7

  offers, intervals, hydro_hours, reserve_offers:
    lmp:
      title: LMP at its bus
      formula: TimeMean(lmps.lmp, by=Eq(lmps.node, resources.node))
      unit: $/MWh
      cite: M11 3.2.7

  hydro_hours:
    day_ahead_lmp:
      title: Day-ahead LMP at its bus
      formula: TimeMean(lmps.day_ahead_lmp, by=Eq(lmps.node, resources.node))
      unit: $/MWh
      cite: M11 3.2.8
    day:
      title: Operating day
      formula: Midnight(start)
      unit: time
      cite: M11 3.2.8
    on_peak:
      title: On-peak
      formula: hydro_peak
      unit: flag
      cite: M11 3.2.8
    if_whole_day:
      title: A mean, if every hour of the day is there
      of: {mean: $/MWh}
      formula: >
        Piecewise(
          (mean, Count(Known(peers.start), by=(resource, day), anytime=True) * one_hour
            >= AddClock(day, one_day) - day),
          (Unknown('hydro_hours lacks some hours of this day'), True))
      unit: $/MWh
      cite: M11 3.2.8
    mean_lmp:
      title: Mean LMP of its period, without the hours when all units ran
      formula: >
        if_whole_day(Mean(peers.lmp, by=(resource, day, on_peak), anytime=True,
          where=Not(peers.all_units_running)))
      unit: $/MWh
      cite: M11 3.2.8; Tariff 3.2.2(d)
      show: if_possible
    mean_day_ahead_lmp:
      title: Mean day-ahead LMP of its period, without the hours when all units ran
      formula: >
        if_whole_day(Mean(peers.day_ahead_lmp, by=(resource, day, on_peak), anytime=True,
          where=Not(peers.all_units_running)))
      unit: $/MWh
      cite: M11 3.2.8; Tariff 3.2.2(d)
      show: if_possible

checks:
  energy_offers:
    reaches_limit:
      title: The schedule reaches the economic maximum
      formula: Highest(schedule_points.mw) >= resources.eco_max_mw
      message: The schedule stops short of the economic maximum, so its last price was carried on
      severity: warning
      cite: Ours, for M11 3.2.7

examples:
  - name: The schedule is the lesser of the price-based one and the dearest cost-based one
    given:
      resources.eco_min_mw: 0
      resources.eco_max_mw: 10
      schedule_points.schedule: [cheap, dear, market]
      schedule_points.mw: 10
      schedule_points.price: [20, 30, 35]
      energy_offers.schedule: [cheap, dear, market]
      energy_offers.basis: [cost, cost, price]
    expect: {intervals.energy_curve: "10:30", resources.has_energy_offer: true}
  - name: A hydro unit's mean prices leave out the hours when all units ran
    table: hydro_hours
    given:
      all_units_running: [false x 22, true, false]
      lmps.node: all
      lmps.lmp: [20 x 7, 40 x 15, 500, 28]
      lmps.day_ahead_lmp: 30
    expect: {mean_lmp: [21 x 7, 40 x 16, 21], mean_day_ahead_lmp: 30}
  - name: Part of a day gives no mean
    table: hydro_hours
    given: {lmp: 20 x 23}
    expect: {mean_lmp: null}

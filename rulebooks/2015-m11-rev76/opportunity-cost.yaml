# yaml-language-server: $schema=../amendment.schema.json
title: Lost opportunity cost is the area between the LMP and the energy schedule

inputs:
  offers:
    intertemporal_cost:
      title: Inter-temporal opportunity cost
      unit: $/MWh
      default: 0
      cite: Tariff 3.2.2(i)
      note: The sources give no formula for it.
    shoulder_per_mw:
      title: Estimated shoulder cost of each MW
      unit: $/MWh
      default: 0
      range: [0, null]
      cite: M11 3.2.7
      note: It rests on PJM's forecast of the hours on either side, so it is an input.

rules:
  offers, intervals:
    no_opportunity:
      title: It has no opportunity cost
      formula: >
        Or(demand_resource, self_scheduled, resources.regulation_only,
          And(Not(resources.is_hydro), Not(resources.has_energy_offer)))
      unit: flag
      cite: M11 3.2.7; Tariff 3.2.2(d); BF slides, Regulation Lost Opportunity Cost
    within_economic_limits:
      title: An output held inside the economic limits
      of: {output: MW}
      formula: Min(Max(output, eco_min_mw), eco_max_mw)
      unit: MW
      cite: BF slides, Regulation Lost Opportunity Cost
    economic_at:
      title: Output that a price calls for
      of: {price: $/MWh}
      formula: >
        within_economic_limits(Piecewise(
          (Max(Invert(energy_curve, price), eco_max_mw),
            price >= Interpolate(energy_curve, eco_max_mw)),
          (Min(Invert(energy_curve, price), eco_min_mw),
            price < Interpolate(energy_curve, eco_min_mw)),
          (Invert(energy_curve, price), True)))
      unit: MW
      cite: M11 3.2.7; BF slides, Regulation Lost Opportunity Cost
      reading: A schedule that stops short of an economic limit keeps its end price up to it.
    economic_mw:
      title: Output that the LMP calls for
      formula: Piecewise((hydro_hours.day_ahead_mw, resources.is_hydro), (economic_at(lmp), True))
      unit: MW
      cite: M11 3.2.7; M11 3.2.8
    desired_mw:
      title: Output that opportunity is measured from
      formula: economic_mw
      unit: MW
      cite: M11 3.2.7
    set_point_for:
      title: Nearest output with room for some regulation
      of: {mw: MW}
      formula: Min(Max(desired_mw, low_limit_mw + mw), high_limit_mw - mw)
      unit: MW
      cite: M11 3.2.7; M12 4.4.1
    set_point_mw:
      title: Nearest output at which it can regulate in full
      formula: set_point_for(regulating_mw)
      unit: MW
      cite: M11 3.2.7; M12 4.4.1
    area_from:
      title: Area between the LMP and the schedule, from some output to the desired one
      of: {output: MW}
      formula: Max(0, lmp * (desired_mw - output) - Integrate(energy_curve, output, desired_mw))
      unit: $/h
      cite: M11 3.2.7
    area_cost:
      title: Area between the LMP and the schedule
      formula: area_from(held_mw)
      unit: $/h
      cite: M11 3.2.7
    approximate_cost:
      title: Approximate opportunity cost
      formula: Abs(lmp - Interpolate(energy_curve, held_mw)) * Abs(desired_mw - held_mw)
      unit: $/h
      cite: M11 3.2.7
      show: if_possible
    water_cost:
      title: Opportunity cost of a hydro unit that holds some regulation at some output
      of: {price: $/MWh, mean: $/MWh, mw: MW, output: MW}
      formula: >
        Piecewise(
          (Max(0, price) * mw, hydro_hours.spill),
          (Max(0, price - mean) * Abs(desired_mw - output), hydro_hours.day_ahead_mw > 0),
          (Max(0, mean - price) * Abs(desired_mw - output), True))
      unit: $/h
      cite: M11 3.2.8; Tariff 3.2.2(d)
      reading: In spill every MW of regulation loses the LMP, as the Tariff has it; never below 0.
    hydro_cost:
      title: Opportunity cost of a hydro unit
      of: {price: $/MWh, mean: $/MWh}
      formula: water_cost(price, mean, regulating_mw, held_mw)
      unit: $/h
      cite: M11 3.2.8; Tariff 3.2.2(d)

  offers:
    regulating_mw:
      title: Regulation that it makes room for
      formula: available_mw
      unit: MW
      cite: M11 3.2.7
    held_mw:
      title: Output it is held at
      formula: set_point_mw
      unit: MW
      cite: M11 3.2.7
    opportunity_cost:
      title: Estimated lost opportunity cost
      formula: >
        Piecewise(
          (0, no_opportunity),
          (hydro_cost(hydro_hours.day_ahead_lmp, hydro_hours.mean_day_ahead_lmp),
            resources.is_hydro),
          (area_cost, True))
      unit: $/h
      cite: M11 3.2.7; M11 3.2.8
      show: if_possible
    loc_per_mw:
      title: Lost opportunity cost of each MW
      formula: >
        Piecewise(
          (opportunity_cost / available_mw,
            Or(Known(opportunity_cost), Known(energy_curve), resources.is_hydro)),
          (Unknown('the inputs have no offers.loc_per_mw, schedule_points or regulation_only'),
            True))
      unit: $/MWh
      range: [0, null]
      cite: M11 3.2.7
      reading: Shoulders are left out, as they are from PJM's prices.
      show: if_possible

examples:
  - name: Held at 2 MW when $50 calls for 10, a unit loses $160 an hour; the approximation says $240
    table: offers
    given:
      offer_mw: 8
      lmp: 50
      held_mw: 2
      resources.eco_min_mw: 2
      resources.eco_max_mw: 10
      schedule_points.mw: [2, 10]
      schedule_points.price: [20, 40]
    expect: {economic_mw: 10, opportunity_cost: 160, approximate_cost: 240, loc_per_mw: 20}
  - name: On a stepped schedule, a unit raised from its minimum pays the difference on each step
    table: offers
    given:
      offer_mw: 15
      lmp: 10
      resources.eco_min_mw: 40
      resources.eco_max_mw: 100
      schedule_points.mw: [50, 100]
      schedule_points.price: [20, 30]
      energy_offers.stepped: true
    expect: {set_point_mw: 55, opportunity_cost: 200}
  - name: A schedule that covers only 120 to 160 MW keeps its end prices out to the limits
    table: offers
    given:
      offer_mw: 20
      lmp: [50, 10]
      resources.eco_min_mw: 100
      resources.eco_max_mw: 200
      schedule_points.mw: [120, 160]
      schedule_points.price: [20, 30]
    expect:
      economic_mw: [200, 100]
      opportunity_cost: [400, 200]
      energy_offers.reaches_limit: false
  - name: A unit with room on both sides loses nothing
    table: offers
    given:
      offer_mw: 10
      lmp: 30
      eco_min_mw: 0
      eco_max_mw: 100
      energy_curve: "0:20, 100:40"
      no_opportunity: false
    expect: {set_point_mw: 50, opportunity_cost: 0}
  - name: Hydro in spill, committed, and not committed
    table: offers
    given:
      resources.unit_type: hydro
      resources.reg_min_mw: 20
      resources.reg_max_mw: 100
      offer_mw: 10 x 4
      hydro_hours.spill: [true, false, false, false]
      hydro_hours.day_ahead_mw: [100, 100, 100, 0]
      hydro_hours.day_ahead_lmp: [50, 50, 30, 30]
      hydro_hours.mean_day_ahead_lmp: 40
    expect: {opportunity_cost: [500, 100, 0, 300]}
  - name: With no schedule, and no word that it has none, the cost is not known
    given: {offers.offer_mw: 10}
    expect: {offers.loc_per_mw: null}
  - name: A regulation-only resource has none
    given: {offers.offer_mw: 10, resources.regulation_only: true}
    expect: {offers.loc_per_mw: 0}
  - name: A generator whose schedule is missing among others' may still have lost opportunity
    table: intervals
    given:
      resource: [battery, steam]
      assigned_mw: 10
      resources.resource: [battery, steam]
      resources.unit_type: [storage, subcritical steam]
      schedule_points.resource: other
      schedule_points.mw: 100
      schedule_points.price: 20
    expect: {opportunity_cost: 0}
    provisional: {opportunity_cost: [false, true]}

# yaml-language-server: $schema=../amendment.schema.json
title: A pool-scheduled resource is made whole for its offer and its opportunity cost

parameters:
  shoulder_length:
    title: Shoulder before and after a run of regulation
    value: 1 h
    unit: duration
    cite: M11 3.2.7; Tariff 3.2.2(e)

rules:
  intervals:
    regulating_mw:
      title: Regulation that it makes room for
      formula: assigned_mw
      unit: MW
      cite: M11 3.2.10
    mean_signal_mw:
      title: Integrated signal
      formula: Mean(samples.signal_mw, where=Known(samples.signal_mw))
      unit: MW
      cite: M11 3.2.10
    held_mw:
      title: Output it was held at
      formula: Coalesce(within_economic_limits(set_point_mw + mean_signal_mw), set_point_mw)
      unit: MW
      cite: M11 3.2.10
      reading: With no signal to integrate, the resource is taken to have sat at its set point.
    opportunity_cost:
      title: Lost opportunity cost
      formula: >
        Piecewise(
          (0, no_opportunity),
          (hydro_cost(lmp, hydro_hours.mean_lmp), resources.is_hydro),
          (area_cost, True))
      unit: $/h
      cite: M11 3.2.10; Tariff 3.2.2(e)
      show: if_possible
    benefits_factor:
      title: Benefits factor
      formula: Piecewise((offers.benefits_factor, Eq(signal_type, 'RegD')), (1, True))
      unit: dimensionless
      cite: M11 3.2.10
    adjusted_opportunity_cost:
      title: Opportunity cost that is paid
      formula: >
        Piecewise(
          (0, Eq(opportunity_cost, 0)), (opportunity_cost / (benefits_factor * score), True))
      unit: $/h
      cite: M11 3.2.10
      reading: Adjusted means divided, by the benefits factor and the interval's own score.

    opens_run:
      title: It was not regulating in the interval before
      formula: Not(Coalesce(Shift(assigned_mw, -interval_length) > 0, False))
      unit: flag
      cite: M11 3.2.7
      reading: A run is taken to open with the first interval given, and to close with the last.
    closes_run:
      title: It is not regulating in the interval after
      formula: Not(Coalesce(Shift(assigned_mw, interval_length) > 0, False))
      unit: flag
      cite: M11 3.2.7
    lmp_before:
      title: LMP in the shoulder before
      formula: >
        Coalesce(
          Mean(lmps.lmp, by=Eq(lmps.node, resources.node), since=start - shoulder_length,
            until=start),
          Unknown('lmps has no price for the shoulder before'))
      unit: $/MWh
      cite: M11 3.2.7
    lmp_after:
      title: LMP in the shoulder after
      formula: >
        Coalesce(
          Mean(lmps.lmp, by=Eq(lmps.node, resources.node), since=end, until=end + shoulder_length),
          Unknown('lmps has no price for the shoulder after'))
      unit: $/MWh
      cite: M11 3.2.7
    ramp_mw:
      title: Distance from the set point to the output that a price calls for
      of: {price: $/MWh}
      formula: Abs(within_economic_limits(Invert(energy_curve, price)) - set_point_mw)
      unit: MW
      cite: M11 3.2.7
    shoulder:
      title: Cost of one shoulder
      of: {price: $/MWh}
      formula: >
        Abs(price - Interpolate(energy_curve, set_point_mw)) * ramp_mw(price) * shoulder_length
        * Min(1, ramp_mw(price) / (ramp_rate * Minutes(shoulder_length)))
      unit: $
      cite: M11 3.2.7; Tariff 3.2.2(e)
    shoulder_cost:
      title: Shoulder opportunity cost
      formula: >
        Piecewise(
          (0, Or(no_opportunity, resources.is_hydro)),
          ((Piecewise((shoulder(lmp_before), opens_run), (0, True))
            + Piecewise((shoulder(lmp_after), closes_run), (0, True))) / interval_length, True))
      unit: $/h
      cite: M11 3.2.7; Tariff 3.2.2(e)
      reading: >
        Each shoulder is paid, or forfeited, with the interval next to it, on the mean of the LMPs
        given for it. Hydro, having no schedule, has none.

    offered_price:
      title: Regulation offer
      formula: offers.offered_price
      unit: $/MWh
      cite: Tariff 3.2.2(b)
      reading: It is the offer as it was cleared, with mileage at its historic rate.
    intertemporal_cost:
      title: Inter-temporal opportunity cost
      formula: Coalesce(offers.intertemporal_cost, 0)
      unit: $/MWh
      cite: Tariff 3.2.2(b); Tariff 3.2.2(i)
    offer_cost:
      title: Offered cost of the assignment
      formula: assigned_mw * (offered_price + intertemporal_cost)
      unit: $/h
      cite: Tariff 3.2.2(b)
    loc_credit:
      title: Lost opportunity cost credit
      formula: >
        Piecewise(
          (0, Or(self_scheduled, unpaid)),
          (Round(Max(0, (offer_cost + adjusted_opportunity_cost + shoulder_cost) * interval_length
            * ownership_share - clearing_credit), cent), True))
      unit: $
      also: [lost_opportunity_cost_credit]
      cite: Tariff 3.2.2(b); M11 3.2.10
      show: always
      summary: total
    total_credit:
      title: Total credit
      formula: clearing_credit + loc_credit
      unit: $
      cite: Tariff 3.2.2(b)
      show: always
      summary: total

checks:
  intervals:
    schedule_known:
      title: A unit that could lose opportunity has an energy schedule
      formula: >
        Or(Not(no_opportunity), demand_resource, self_scheduled, resources.regulation_only)
      message: It has no schedule in schedule_points, so its opportunity cost was taken as 0
      severity: note
      cite: M11 3.2.7

examples:
  - name: >-
      The credit makes up what the clearing prices leave unpaid, for pool-scheduled resources only
    table: intervals
    given:
      assigned_mw: 10
      score: [0.8, 0.8, 0.8, 0.2]
      signal_type: RegA
      offers.offered_price: 5 x 4
      opportunity_cost: 160
      shoulder_cost: 20
      clearing_credit: [100, 300, 100, 0]
      self_scheduled: [false, false, true, false]
    expect:
      adjusted_opportunity_cost: {1: 200}
      loc_credit: [170, 0, 0, 0]
      total_credit: [270, 300, 100, 0]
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
  - name: Hydro is settled on real-time prices, and a battery has no opportunity cost
    table: intervals
    given:
      resource: [a, b]
      resources.resource: [a, b]
      resources.unit_type: [hydro, storage]
      resources.regulation_only: [false, true]
      assigned_mw: 10
      score: 1
      lmp: 25
      signal_type: RegD
      offers.benefits_factor: 2
      hydro_hours.spill: true
    expect: {opportunity_cost: [250, 0], adjusted_opportunity_cost: [125, 0], shoulder_cost: 0}
  - name: A unit with no schedule is noted
    given: {intervals.assigned_mw: 1, resources.has_energy_offer: false}
    expect: {intervals.schedule_known: false}

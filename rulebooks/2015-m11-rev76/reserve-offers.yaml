# yaml-language-server: $schema=../amendment.schema.json
title: Synchronized Reserve offers and their merit order price

parameters:
  reserve_time:
    title: Time in which reserve must be delivered
    value: 10 min
    unit: duration
    cite: M11 4.2.1
  must_offer_share:
    title: Share of ten minutes' ramp that must be offered as Tier 2
    value: 90%
    unit: dimensionless
    cite: M11 4.2.1
  reserve_margin:
    title: Margin allowed over O&M cost
    value: 7.50
    unit: $/MWh
    cite: M11 4.2.1
  least_reserve_mw:
    title: Smallest Tier 2 offer
    value: 0.1
    unit: MW
    cite: M11 4.2.1
  unreliable_types:
    title: Kinds of unit whose Tier 1 estimate is zero (1) unless PJM grants an exception
    value: {nuclear: 1, wind: 1, solar: 1, storage: 1, hydro: 1}
    unit: dimensionless
    cite: M11 4.2.1

inputs:
  resources:
    tier1_exception: {title: PJM lets it be estimated for Tier 1, unit: flag, default: false}
    batch_load: {title: It is a batch load, unit: flag, default: false}
    owner: {title: Market participant that owns it, unit: text}
    spin_max_mw: {title: Synchronized Reserve maximum, unit: MW}
    reserve_ramp_rate: {title: Synchronized Reserve ramp rate, unit: MW/min}
  reserve_offers:
    area: {title: Reserve zone or sub-zone, unit: text, default: RTO}
    tier1_estimate_mw: {title: PJM's Tier 1 estimate, unit: MW}
    at_minimum: {title: Self-scheduled and dispatched at its minimum, unit: flag, default: false}
    tier2_offer_mw: {title: Tier 2 offered; a blank is no offer, unit: MW, range: [0, null]}
    offer_price: {title: Tier 2 offer price, unit: $/MWh, default: 0, cite: M11 4.2.4}
    om_cost: {title: O&M cost, unit: $/MWh}
    must_offer: {title: Subject to the must-offer requirement, unit: flag, default: false}
    self_scheduled: {title: Self-scheduled for Tier 2, unit: flag, default: false}
    condensing: {title: It provides reserve by condensing, unit: flag, default: false}
    energy_price: {title: Energy offer at its set point, unit: $/MWh}
    has_energy_offer: {title: It submitted an energy offer, unit: flag, default: true}
    energy_use_mw: {title: Energy used while condensing, unit: MW, default: 0}
    condense_start_cost: {title: Condense start-up cost, unit: $, default: 0}
    condense_to_gen_cost: {title: Cost of turning from condensing to generating, unit: $}
    updated_at: {title: When its MW or availability last changed, unit: time}
    submitted_at: {title: When its price was submitted, unit: time}

rules:
  reserve_offers:
    tier1_mw:
      title: Tier 1 that is counted
      formula: >
        Piecewise(
          (0, Or(resources.demand_resource, at_minimum,
            And(Known(Choose(unreliable_types, resources.unit_type)),
              Not(resources.tier1_exception)))),
          (tier1_estimate_mw, True))
      unit: MW
      cite: M11 4.2.1
      reading: >
        The estimate is taken as given, so it should leave out MW that are offered as Tier 2.
      show: always
    load_managed:
      title: Called for a load management event
      formula: >
        And(resources.demand_resource, load_management_deassigns,
          AnyOf(Not(load_management.excused)))
      unit: flag
      cite: M11 4.2.8
    has_intervals:
      title: It has Regulation intervals in the hour
      formula: >
        Coalesce(AnyOf(Known(intervals.start), by=(resource, Eq(intervals.hour, start)),
          anytime=True), False)
      unit: flag
      cite: M11 3.2.7
    regulation_mw:
      title: Most Regulation that it holds in the hour
      formula: >
        Piecewise(
          (Highest(assignments.assigned_mw),
            And(has_intervals, AnyOf(Known(assignments.assigned_mw)))),
          (Highest(intervals.assigned_mw, by=(resource, Eq(intervals.hour, start)), anytime=True),
            has_intervals),
          (Highest(offers.cleared_mw, by=(resource, Eq(offers.hour, start)), anytime=True),
            Coalesce(AnyOf(Known(offers.start), by=(resource, Eq(offers.hour, start)),
              anytime=True), False)),
          (0, True))
      if_circular: 0
      unit: MW
      cite: M11 3.2.7
    available_mw:
      title: Tier 2 that Regulation leaves
      formula: >
        Piecewise(
          (tier2_offer_mw, Eq(regulation_mw, 0)),
          (Max(0, Min(tier2_offer_mw,
            resources.eco_max_mw - resources.eco_min_mw - range_multiple * regulation_mw)),
            Known(resources.eco_max_mw - resources.eco_min_mw)),
          (Provisional(Max(0, tier2_offer_mw - regulation_mw),
            'its Regulation comes out of the MW that it offered as Tier 2',
            'resources.eco_min_mw and eco_max_mw'), True))
      unit: MW
      cite: M11 3.2.7; M11 4.2.10
      reading: >
        Regulation has priority, so it is cleared first, and Tier 2 has what the regulating range
        leaves of the economic range.
    capped_price:
      title: Offer price within its cap
      formula: >
        Piecewise((Min(offer_price, om_cost + reserve_margin), Known(om_cost)), (offer_price, True))
      unit: $/MWh
      cite: M11 4.2.1
      reading: An offer with no O&M cost beside it is taken as within the cap.
    opportunity_price:
      title: Opportunity cost of each MW
      formula: >
        Piecewise(
          (0, Or(resources.demand_resource, Not(Or(has_energy_offer, resources.is_hydro)))),
          (hydro_opportunity(hydro_hours.day_ahead_lmp, hydro_hours.mean_day_ahead_lmp),
            resources.is_hydro),
          (Max(0, lmp - energy_price) * resources.eco_max_mw / tier2_offer_mw, condensing),
          (Abs(lmp - energy_price), True))
      unit: $/MWh
      cite: M11 4.2.6; M11 4.2.7
      reading: The manual's own approximation is used, with the economic maximum as MW capability.
    hydro_opportunity:
      title: Opportunity cost of each MW of a hydro unit
      of: {price: $/MWh, mean: $/MWh}
      formula: >
        Piecewise(
          (0, hydro_hours.day_ahead_mw <= 0),
          (Max(0, price), hydro_hours.spill),
          (Max(0, price - mean), True))
      unit: $/MWh
      cite: M11 4.2.7
    energy_use_price:
      title: Energy use of each MW
      formula: Piecewise((lmp * energy_use_mw / tier2_offer_mw, energy_use_mw > 0), (0, True))
      unit: $/MWh
      cite: M11 4.2.6
    marginal_cost:
      title: Cost that can set the price
      formula: >
        Piecewise((0, self_scheduled), (capped_price + opportunity_price + energy_use_price, True))
      unit: $/MWh
      cite: M11 4.2.6; M11 4.2.9
    merit_price:
      title: Merit order price
      formula: >
        Piecewise(
          (0, self_scheduled),
          (NotApplicable('it offers no Tier 2'), Eq(tier2_offer_mw, 0)),
          (marginal_cost + condense_start_cost / (tier2_offer_mw * one_hour), True))
      unit: $/MWh
      cite: M11 4.2.6
      reading: The start-up cost is spread over the MW offered for one hour.
      show: always

  offers, intervals:
    hour:
      title: Start of its hour
      formula: Truncate(start, one_hour)
      unit: time
      cite: M11 3.2.7

checks:
  reserve_offers:
    large_enough:
      title: The offer is large enough
      formula: Or(tier2_offer_mw >= least_reserve_mw, Eq(tier2_offer_mw, 0))
      message: A Tier 2 offer of {tier2_offer_mw} is under the minimum of {least_reserve_mw}
      cite: M11 4.2.1
    must_offer_met:
      title: The must-offer requirement is met
      formula: >
        Or(Not(must_offer),
          tier2_offer_mw >= must_offer_share * resources.ramp_rate * Minutes(reserve_time))
      message: A Tier 2 offer of {tier2_offer_mw} is less than its ramp rate calls for
      cite: M11 4.2.1
    price_within_cap:
      title: The price is at most O&M cost plus the margin
      formula: offer_price <= om_cost + reserve_margin
      message: An offer of {offer_price} is over O&M of {om_cost} plus {reserve_margin}
      cite: M11 4.2.1
    price_on_time:
      title: The price was submitted in time
      formula: submitted_at <= AddClock(Midnight(start), offer_deadline - one_day)
      message: The price was submitted at {submitted_at}, after it locked
      cite: M11 4.2.4
    update_on_time:
      title: Its MW and availability were given before the close
      formula: updated_at <= start - market_close
      message: Its MW or availability changed at {updated_at}, after the close
      cite: M11 4.2.4
      reading: The redline would move the close to the hour's end; there is no sign that it did.
    parameters_consistent:
      title: Its reserve parameters agree with its others
      formula: >
        And(Coalesce(resources.spin_max_mw >= resources.eco_max_mw, True),
          Coalesce(resources.reserve_ramp_rate >= resources.ramp_rate, True),
          Coalesce(condense_to_gen_cost <= condense_start_cost, True))
      message: >
        Its spin maximum or reserve ramp rate is under the economic one, or it costs more to turn
        to generating than to start
      cite: M11 4.2.1

examples:
  - name: Nuclear, wind, solar, storage and hydro count for no Tier 1 without an exception
    table: reserve_offers
    given:
      resource: [a, b, c]
      tier1_estimate_mw: 20
      resources.resource: [a, b, c]
      resources.unit_type: [combined cycle, wind, hydro]
      resources.tier1_exception: [false, false, true]
    expect: {tier1_mw: [20, 0, 20]}
  - name: A unit ramping 5 MW a minute must offer 45 MW, at no more than O&M plus $7.50
    table: reserve_offers
    given:
      must_offer: true
      resources.ramp_rate: 5
      resources.reserve_ramp_rate: 4
      tier2_offer_mw: [44.9, 45, 45.1]
      om_cost: 2
      offer_price: [9.49, 9.5, 9.51]
      submitted_at: "00:00"
      updated_at: "00:00"
    expect:
      must_offer_met: [false, true, true]
      capped_price: [9.49, 9.5, 9.5]
      price_within_cap: [true, true, false]
      large_enough: true
      price_on_time: false
      update_on_time: [false, true, true]
      parameters_consistent: false
  - name: A condensing turbine's merit price has four parts; other offers have fewer
    table: reserve_offers
    given:
      condensing: [true, false, false, false]
      self_scheduled: [false, false, true, false]
      has_energy_offer: [true, true, true, false]
      resources.eco_max_mw: 60
      tier2_offer_mw: 40
      offer_price: 5
      lmp: 50
      energy_price: 46
      energy_use_mw: [2, 0, 0, 0]
      condense_start_cost: [200, 0, 0, 0]
    expect: {marginal_cost: [13.5, 9, 0, 5], merit_price: [18.5, 9, 0, 5]}
  - name: Hydro loses nothing unless it was to generate
    table: reserve_offers
    given:
      resources.unit_type: hydro
      has_energy_offer: false
      hydro_hours.day_ahead_lmp: [50, 50, 50, 30, 50]
      tier2_offer_mw: 1 x 5
      hydro_hours.day_ahead_mw: [0, 80, 80, 80, -80]
      hydro_hours.spill: [false, true, false x 3]
      hydro_hours.mean_day_ahead_lmp: 40
    expect: {opportunity_price: [0, 50, 10, 0, 0]}
  - name: A unit that offers no Tier 2 has no place in the merit order
    table: reserve_offers
    given: {tier2_offer_mw: 0, marginal_cost: 5}
    expect: {merit_price: null}
  - name: Regulation takes its range first, though it is assigned for only part of the hour
    table: reserve_offers
    given:
      tier2_offer_mw: [50, 50]
      resources.eco_min_mw: 40
      resources.eco_max_mw: 100
      assignments.start: "00:30"
      assignments.end: "01:00"
      assignments.assigned_mw: 20
    expect: {available_mw: [20, 50]}
  - name: With no range given, an award of Regulation comes out of the Tier 2 offered
    table: reserve_offers
    given: {tier2_offer_mw: [50, 50], intervals.assigned_mw: 5, offers.cleared_mw: [5, 20]}
    expect: {available_mw: [45, 30]}
    provisional: {available_mw: true}

# yaml-language-server: $schema=../amendment.schema.json
title: Tier 2 is cleared against the requirement less Tier 1
note: Each area is cleared alone. Prices separate by congestion only on PJM's network model.

parameters:
  reserve_peak:
    title: On-peak hours of the reserve requirement
    calendar:
      - {hours_ending: 6-24, value: true}
    otherwise: false
    unit: flag
    cite: M11 4.2.2
  off_peak_contingency_share:
    title: Share of a larger contingency that is carried off-peak
    value: 75%
    unit: dimensionless
    cite: M11 4.2.2
  penalty_factor:
    title: Penalty factor of the first step, for synchronized and for primary reserve alike
    dated: {2012-06-01: 250, 2013-06-01: 400, 2014-06-01: 550, 2015-06-01: 850}
    unit: $/MWh
    cite: M11 2.5
  second_penalty_factor:
    title: Penalty factor of the second step
    dated: {2014-06-01: 300}
    unit: $/MWh
    cite: M11 2.5
  reserve_demand_share:
    title: Most of the requirement that Demand Resources may supply
    value: 33%
    unit: dimensionless
    range: [0, 1]
    cite: M11 4.2.8
  batch_load_share:
    title: Most of the requirement that batch loads may supply
    value: 20%
    unit: dimensionless
    range: [0.1, 0.2]
    cite: M11 4.2.8

inputs:
  reserve_market:
    minimum_requirement_mw: {title: ReliabilityFirst's minimum, unit: MW}
    largest_contingency_mw: {title: Largest contingency, unit: MW}
    larger_contingency_mw: {title: A larger contingency of this hour's topology, unit: MW}
    alert: {title: A weather alert or emergency procedure was issued, unit: flag, default: false}
    uncertainty_mw: {title: MW brought online for uncertainty, unit: MW, default: 0}
    primary_shortage: {title: Primary reserve is short, unit: flag, default: false}
    nsrmcp: {title: Non-Synchronized Reserve clearing price, unit: $/MWh}

rules:
  reserve_market:
    usual_requirement_mw:
      title: Usual requirement
      formula: ceiling(Max(minimum_requirement_mw, largest_contingency_mw))
      unit: MW
      cite: M11 4.2.2
      reading: Whole MW are reached by rounding up.
    requirement_mw:
      title: Synchronized Reserve requirement
      formula: >
        Piecewise(
          (usual_requirement_mw, Not(Known(larger_contingency_mw))),
          (Max(usual_requirement_mw, ceiling(larger_contingency_mw)), reserve_peak),
          (Max(usual_requirement_mw, ceiling(off_peak_contingency_share * larger_contingency_mw)),
            True))
      unit: MW
      cite: M11 4.2.2
      show: always
    extended_requirement_mw:
      title: Extended requirement
      formula: >
        Piecewise((requirement_mw + uncertainty_mw, And(alert, reserve_peak)),
          (requirement_mw, True))
      unit: MW
      cite: M11 4.2.2
      show: if_possible
    tier1_mw:
      title: Tier 1 estimated
      formula: >
        Piecewise(
          (Total(reserve_offers.tier1_mw), AnyOf(Known(reserve_offers.start))),
          (Unknown('reserve_offers has no rows for this period'), True))
      unit: MW
      cite: M11 4.2.6
      show: if_possible
    tier2_needed_mw:
      title: Tier 2 needed
      formula: Max(0, extended_requirement_mw - tier1_mw)
      unit: MW
      cite: M11 4.2.6
    tier2_mw:
      title: Tier 2 assigned
      formula: >
        Piecewise(
          (Total(reserve_offers.tier2_mw), AnyOf(Known(reserve_offers.start))),
          (Unknown('reserve_offers has no rows for this period'), True))
      unit: MW
      cite: M11 4.2.6
      show: if_possible
    shortage_price:
      title: Penalty factor of the step that is short
      formula: >
        Piecewise(
          (penalty_factor, tier1_mw + tier2_mw < requirement_mw),
          (second_penalty_factor, tier1_mw + tier2_mw < extended_requirement_mw),
          (0, True))
      unit: $/MWh
      cite: M11 2.5
    marginal_price:
      title: Cost of the marginal resource
      formula: >
        Piecewise(
          (Highest(reserve_offers.marginal_cost, where=reserve_offers.tier2_mw > 0), tier2_mw > 0),
          (0, True))
      unit: $/MWh
      cite: M11 4.2.9
    srmcp:
      title: Synchronized Reserve market clearing price
      formula: >
        Piecewise(
          (penalty_factor + penalty_factor,
            And(primary_shortage, Eq(shortage_price, penalty_factor))),
          (Min(Max(marginal_price, shortage_price, Coalesce(nsrmcp, 0)),
            penalty_factor + penalty_factor), True))
      unit: $/MWh
      cite: M11 4.2.9; M11 2.5
      reading: >
        Short of synchronized reserve alone, the price is at least that step's penalty factor.
        The non-synchronized price is a floor only where it is given.
      show: always
      summary: mean

  reserve_offers:
    load_managed:
      title: Called for a load management event
      formula: >
        And(resources.demand_resource, load_management_deassigns,
          AnyOf(Not(load_management.excused)))
      unit: flag
      cite: M11 4.2.8
    rank:
      title: Place in the merit order
      formula: >
        Rank(by=(area, start),
          where=And(Known(tier2_offer_mw), tier2_offer_mw > 0, Not(load_managed)),
          order=(merit_price, resource))
      unit: dimensionless
      cite: M11 4.2.6
      reading: Ties go by name.
    room:
      title: The part of an offer that fits under a limit
      of: {offered: MW, running: MW, limit: MW}
      formula: Max(0, Min(offered, limit - (running - offered)))
      unit: MW
      cite: M11 4.2.6; M11 4.2.8
    within_batch_limit_mw:
      title: Tier 2 within the batch load limit
      formula: >
        Piecewise(
          (room(tier2_offer_mw,
            RunningTotal(tier2_offer_mw, by=(area, start), where=resources.batch_load, order=rank),
            batch_load_share * reserve_market.requirement_mw), resources.batch_load),
          (tier2_offer_mw, True))
      unit: MW
      cite: M11 4.2.8
    allowed_mw:
      title: Tier 2 within the Demand Resource limit too
      formula: >
        Piecewise(
          (room(within_batch_limit_mw,
            RunningTotal(within_batch_limit_mw, by=(area, start), where=resources.demand_resource,
              order=rank),
            reserve_demand_share * reserve_market.requirement_mw), resources.demand_resource),
          (within_batch_limit_mw, True))
      unit: MW
      cite: M11 4.2.8
    tier2_mw:
      title: Tier 2 assigned
      formula: >
        Piecewise(
          (0, Or(Not(Known(tier2_offer_mw)), Eq(tier2_offer_mw, 0), load_managed)),
          (room(allowed_mw, RunningTotal(allowed_mw, by=(area, start), order=rank),
            reserve_market.tier2_needed_mw), True))
      unit: MW
      cite: M11 4.2.6
      reading: The last offer needed clears in part, and self-schedules clear only as needed.
      show: always

examples:
  - name: A larger contingency is carried at 75% off-peak, and an alert extends only the peak
    table: reserve_market
    given:
      start: ["03:00", "04:00", "05:00"]
      minimum_requirement_mw: 1300
      largest_contingency_mw: 1375.2
      larger_contingency_mw: [null, 2000, 2000]
      alert: true
      uncertainty_mw: 190
    expect: {requirement_mw: [1376, 1500, 2000], extended_requirement_mw: [1376, 1500, 2190]}
  - name: Tier 2 fills what Tier 1 leaves, within both limits; start-up cost does not set the price
    table: reserve_offers
    given:
      reserve_market.requirement_mw: 100
      resource: [a, b, c, d]
      resources.resource: [a, b, c, d]
      resources.demand_resource: [true, true, false, false]
      resources.batch_load: [true, false, false, false]
      tier1_estimate_mw: [9, 9, 0, 40]
      tier2_offer_mw: [30, 30, 50, 0]
      offer_price: [1, 2, 3, 0]
      has_energy_offer: false
      condense_start_cost: [0, 0, 100, 0]
    expect: {tier2_mw: [20, 13, 27, 0], reserve_market.srmcp: 3}
  - name: Shortage prices by step, before and after June 1, 2015
    table: reserve_market
    given:
      start:
        ["2015-05-31 10:00", "2015-06-01 10:00", "2015-06-01 11:00", "2015-06-01 12:00",
          "2015-06-01 13:00"]
      requirement_mw: 100
      extended_requirement_mw: 120
      tier1_mw: [99, 99, 99, 100, 120]
      tier2_mw: 0
      primary_shortage: [false, false, true, false, false]
      nsrmcp: [0, 0, 0, 0, 4]
    expect: {srmcp: [550, 850, 1700, 300, 4]}
  - name: An hour with no offers has no known price
    given:
      reserve_market.requirement_mw: [10, 10]
      reserve_offers.tier1_mw: 10
      reserve_offers.tier2_mw: 0
    expect: {reserve_market.srmcp: [0, null], reserve_market.tier2_mw: [0, null]}

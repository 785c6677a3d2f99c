# yaml-language-server: $schema=../amendment.schema.json
title: Tier 2 is cleared against the requirement less Tier 1
note: Each sub-zone buys what it needs first, and the zone then buys the rest from every area.

parameters:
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

rules:
  reserve_market:
    has_offers:
      title: Offers are given for it
      formula: AnyOf(Or(is_zone, Eq(reserve_offers.area, area)), by=(zone, start))
      unit: flag
      cite: M11 4.2.6
    if_offered:
      title: A total, if offers are given
      of: {total: MW}
      formula: >
        Piecewise((total, has_offers),
          (Unknown('reserve_offers has no rows for this period'), True))
      unit: MW
      cite: M11 4.2.6
    tier1_mw:
      title: Tier 1 estimated, with that of its sub-zones
      formula: >
        if_offered(Total(reserve_offers.tier1_mw, by=(zone, start),
          where=Or(is_zone, Eq(reserve_offers.area, area))))
      unit: MW
      cite: M11 4.2.2; M11 4.2.6
      show: if_possible
    tier2_needed_mw:
      title: Tier 2 needed
      formula: Piecewise((Max(0, extended_requirement_mw - tier1_mw), has_requirement), (0, True))
      unit: MW
      cite: M11 4.2.6
    zone_needed_mw:
      title: Tier 2 that its zone needs beyond what the sub-zones bought
      formula: >
        Total(peers.tier2_needed_mw, by=Eq(peers.area, zone))
        - Total(reserve_offers.sub_zone_mw, by=(zone, start))
      unit: MW
      cite: M11 4.2.2; M11 4.2.6
    tier2_mw:
      title: Tier 2 assigned, with that of its sub-zones
      formula: >
        if_offered(Total(reserve_offers.tier2_mw, by=(zone, start),
          where=Or(is_zone, Eq(reserve_offers.area, area))))
      unit: MW
      cite: M11 4.2.2; M11 4.2.6
      show: if_possible

  reserve_offers:
    zone:
      title: The zone that it lies in
      formula: reserve_market.zone
      unit: text
      cite: M11 4.2.2
    competes:
      title: Takes part in clearing
      formula: >
        And(Known(tier2_offer_mw), tier2_offer_mw >= least_reserve_mw, Not(load_managed),
          available_mw > 0)
      unit: flag
      cite: M11 4.2.1; M11 4.2.8
    rank:
      title: Place in the merit order
      formula: >
        Rank(by=(zone, start), where=competes, order=(Not(self_scheduled), merit_price, resource))
      unit: dimensionless
      cite: M11 4.2.6
      reading: Self-schedules come first, and ties go by name.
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
          (room(available_mw,
            RunningTotal(available_mw, by=(zone, start), where=resources.batch_load, order=rank),
            batch_load_share * reserve_market.zone_requirement_mw), resources.batch_load),
          (available_mw, True))
      unit: MW
      cite: M11 4.2.8
    allowed_mw:
      title: Tier 2 within the Demand Resource limit too
      formula: >
        Piecewise(
          (room(within_batch_limit_mw,
            RunningTotal(within_batch_limit_mw, by=(zone, start), where=resources.demand_resource,
              order=rank),
            reserve_demand_share * reserve_market.zone_requirement_mw), resources.demand_resource),
          (within_batch_limit_mw, True))
      unit: MW
      cite: M11 4.2.8
      reading: Both limits are shares of the zone's requirement, and go to the cheapest offers.
    sub_zone_mw:
      title: Tier 2 that its sub-zone needs of it
      formula: >
        Piecewise(
          (0, Or(Eq(area, zone), Not(competes))),
          (room(allowed_mw, RunningTotal(allowed_mw, by=(area, start), order=rank),
            reserve_market.tier2_needed_mw), True))
      unit: MW
      cite: M11 4.2.2; M11 4.2.6
    tier2_mw:
      title: Tier 2 assigned
      formula: >
        Piecewise(
          (0, Not(competes)),
          (sub_zone_mw + room(allowed_mw - sub_zone_mw,
            RunningTotal(allowed_mw - sub_zone_mw, by=(zone, start), order=rank),
            reserve_market.zone_needed_mw), True))
      unit: MW
      cite: M11 4.2.6
      reading: The last offer needed clears in part, and self-schedules clear only as needed.
      show: always

examples:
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
  - name: A sub-zone's Tier 1 and Tier 2 count towards the zone
    table: reserve_offers
    given:
      reserve_market.area: [MAD, RTO]
      reserve_market.requirement_mw: [60, 100]
      resource: [east, west]
      area: [MAD, RTO]
      tier1_estimate_mw: [25, 10]
      tier2_offer_mw: 100
      merit_price: [10, 8]
    expect:
      tier2_mw: [35, 30]
      reserve_market.tier1_mw: [25, 35]
      reserve_market.tier2_mw: [35, 65]
  - name: A self-schedule comes before a pool offer at no cost
    table: reserve_offers
    given:
      reserve_market.tier2_needed_mw: 60
      resource: [a, b]
      self_scheduled: [false, true]
      tier2_offer_mw: 40
      merit_price: 0
    expect: {tier2_mw: [20, 40]}
  - name: A sub-zone with no requirement competes for the zone's
    table: reserve_offers
    given:
      reserve_market.requirement_mw: 50
      resource: [east, west]
      area: [MAD, RTO]
      tier1_estimate_mw: 10
      tier2_offer_mw: 40
      merit_price: [2, 1]
    expect: {tier2_mw: [0, 30], reserve_market.own_assigned_mw: [0, 50]}
  - name: An offer under 0.1 MW does not clear
    table: reserve_offers
    given:
      reserve_market.tier2_needed_mw: 10
      resource: [a, b]
      tier2_offer_mw: [0.09, 0.1]
      merit_price: 1
    expect: {tier2_mw: [0, 0.1]}

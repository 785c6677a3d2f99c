# yaml-language-server: $schema=../amendment.schema.json
title: The Synchronized Reserve price, and its penalty factors

parameters:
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

inputs:
  reserve_market:
    primary_shortage: {title: Primary reserve is short, unit: flag, default: false}
    nsrmcp: {title: Non-Synchronized Reserve clearing price, unit: $/MWh}

rules:
  reserve_market:
    shortage_price:
      title: Penalty factor of the step that is short
      formula: >
        Piecewise(
          (0, Not(has_requirement)),
          (penalty_factor, tier1_mw + tier2_mw < requirement_mw),
          (second_penalty_factor, tier1_mw + tier2_mw < extended_requirement_mw),
          (0, True))
      unit: $/MWh
      cite: M11 2.5
    marginal_price:
      title: Cost of the marginal resource
      formula: >
        Piecewise(
          (0, Or(Not(has_requirement), Eq(tier2_mw, 0))),
          (Highest(reserve_offers.zone_cost, by=(zone, start)), is_zone),
          (Highest(reserve_offers.marginal_cost, where=reserve_offers.tier2_mw > 0), True))
      unit: $/MWh
      cite: M11 4.2.6; M11 4.2.9
    own_price:
      title: Price of its own requirement
      formula: >
        Piecewise(
          (penalty_factor + penalty_factor,
            And(primary_shortage, Eq(shortage_price, penalty_factor))),
          (Max(penalty_factor, Coalesce(nsrmcp, 0)), Eq(shortage_price, penalty_factor)),
          (Min(Max(marginal_price, shortage_price, Coalesce(nsrmcp, 0)),
            penalty_factor + penalty_factor), True))
      unit: $/MWh
      cite: M11 4.2.9; M11 2.5
      reading: >
        The cap of one penalty factor in 2.5 holds when synchronized reserve alone is short; else
        the cap is the two factors of 4.2.9. The non-synchronized price is a floor, if given.
    posted_price:
      title: Price that was given
      formula: Given(srmcp)
      unit: $/MWh
      cite: M11 4.2.9
    srmcp:
      title: Synchronized Reserve market clearing price
      formula: >
        Piecewise(
          (Unknown('the published prices have a gap here'),
            AnyOf(Known(peers.posted_price), anytime=True)),
          (own_price, is_zone),
          (Max(own_price, Previous(srmcp, by=(zone, start), where=is_zone, order=Not(is_zone))),
            True))
      unit: $/MWh
      cite: M11 4.2.6; M11 4.2.9
      note: A sub-zone's reserve serves the zone too, so its price is at least the zone's.
      show: always
      summary: mean

  reserve_offers:
    zone_cost:
      title: Its cost, if the zone needs it
      formula: Piecewise((marginal_cost, tier2_mw > sub_zone_mw), (0, True))
      unit: $/MWh
      cite: M11 4.2.6; M11 4.2.9

examples:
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
  - name: An offer over the penalty factor does not set the price of a shortage
    table: reserve_market
    given: {requirement_mw: 100, tier1_mw: 0, tier2_mw: [99, 100], marginal_price: 565}
    expect: {srmcp: [550, 565]}
  - name: An hour with no offers has no known price
    given:
      reserve_market.requirement_mw: [10, 10]
      reserve_offers.tier1_mw: 10
      reserve_offers.tier2_mw: 0
    expect: {reserve_market.srmcp: [0, null], reserve_market.tier2_mw: [0, null]}
  - name: Prices separate when a sub-zone needs dearer reserve than the zone would buy
    table: reserve_offers
    given:
      reserve_market.area: [MAD, RTO]
      reserve_market.requirement_mw: [60, 100]
      resource: [east, west]
      area: [MAD, RTO]
      tier1_estimate_mw: 0
      tier2_offer_mw: 100
      offer_price: [9, 4]
      has_energy_offer: false
    expect: {tier2_mw: [60, 40], reserve_market.srmcp: [9, 4]}
  - name: They are equal when the sub-zone's reserve is the cheaper
    table: reserve_offers
    given:
      reserve_market.area: [MAD, RTO]
      reserve_market.requirement_mw: [60, 100]
      resource: [east, west]
      area: [MAD, RTO]
      tier1_estimate_mw: 0
      tier2_offer_mw: [70, 100]
      offer_price: [4, 9]
      has_energy_offer: false
    expect: {tier2_mw: [70, 30], reserve_market.srmcp: [9, 9]}
  - name: A sub-zone with no requirement takes the zone's posted price
    given: {reserve_market.srmcp: 12, reserve_offers.area: MAD}
    expect: {reserve_offers.srmcp: 12}
    provisional: {reserve_offers.srmcp: true}
  - name: A gap in the posted prices is not filled by clearing the offers given
    table: reserve_market
    given: {srmcp: [5, null], requirement_mw: 1450, tier1_mw: 0, tier2_mw: 30}
    expect: {srmcp: [5, null]}

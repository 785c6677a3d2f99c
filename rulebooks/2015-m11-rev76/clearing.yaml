# yaml-language-server: $schema=../amendment.schema.json
title: Offers clear in merit order, by effective MW
note: The market clears twice by the same rules, first on cost and then on mitigated offers.

parameters:
  benefits_curve:
    title: Benefits factor by RegD's share of the requirement
    dated:
      2015-04-09: [[0, 2.9], [609/950, 0]]
      2015-12-14: [[0, 2.9], [0.40, 0]]
    unit: dimensionless by dimensionless
    cite: M11 3.2.7; BF slides, Benefits Factor Curve in Market Clearing
    reading: The first curve is the line from 2.9 through 1.0 at 42%, which meets 0 at 609/950.
    note: The second curve and its date are from outside the sources, and the day is unconfirmed.
  demand_resource_share:
    title: Most of the requirement that Demand Resources may supply
    value: 25%
    unit: dimensionless
    range: [0, 1]
    cite: M11 3.2.4

readings:
  invalid_offers:
    title: What becomes of an offer that fails a check
    cite: M11 3.2.1
    choices:
      reported: >
        It is reported and cleared, unless it is unqualified or its own cost data refutes it. PJM
        may hold data that we were not given.
      rejected: It takes no part in clearing.
      capped: As reported, but a cost-based offer with no cost data is cut to the margin.

rules:
  offers:
    historic_score:
      title: Historic score
      formula: daily_score
      if_circular: Coalesce(resources.historic_score, resources.qualification_score)
      unit: dimensionless
      range: [0, 1]
      cite: M11 3.2.7; BF slides, What is PSCE?
    admitted:
      title: Not barred by a failed check
      formula: And(has_cost_offer, may_regulate, Not(refuted))
      alternatives:
        invalid_offers=rejected: valid
      unit: flag
      cite: M11 3.2.1
    competes:
      title: Takes part in clearing
      formula: And(admitted, available, Not(load_managed), available_mw > 0, historic_score > 0)
      unit: flag
      cite: M11 3.2.1

  cost_round, offers:
    cost:
      title: Cost of a MW, before adjustment
      formula: >
        Piecewise(
          (0, offers.self_scheduled),
          (offered_price, offers.demand_resource),
          (offered_price + offers.loc_per_mw + offers.intertemporal_cost, True))
      unit: $/MWh
      cite: M11 3.1; M11 3.2.7; Tariff 3.2.2(d); Tariff 3.2.2(i)
    shoulder_estimate:
      title: Shoulder cost that counts in the order but not in the price
      formula: >
        Piecewise(
          (0, Or(offers.self_scheduled, offers.demand_resource)), (offers.shoulder_per_mw, True))
      unit: $/MWh
      cite: M11 3.2.7; BF slides, Lost Opportunity / Make Whole Considerations
    stacked_mw:
      title: RegD in the stack up to and with this offer
      formula: >
        RunningTotal(offers.available_mw * offers.historic_score, by=start,
          where=And(offers.competes, Eq(offers.signal_type, 'RegD')),
          order=((cost + shoulder_estimate) / offers.historic_score, -offers.historic_score,
            resource))
      unit: MW
      cite: M11 3.2.7; Tariff 3.2.2(j)
      reading: >
        RegD is stacked by cost over historic score; ties go to the higher score, then by name.
    benefits_factor:
      title: Benefits factor
      formula: >
        Piecewise(
          (1, Eq(offers.signal_type, 'RegA')),
          (Max(0, Interpolate(market.factor_curve, stacked_mw / market.requirement_mw)),
            offers.competes),
          (NotApplicable('the offer takes no part in clearing'), True))
      unit: dimensionless
      cite: M11 3.2.7
      show: always
    worth:
      title: Effective MW in each MW
      formula: Piecewise((benefits_factor * offers.historic_score, offers.competes), (0, True))
      unit: dimensionless
      cite: M11 3.2.7
    effective_mw:
      title: Effective MW offered
      formula: offers.available_mw * worth
      unit: MW
      cite: M11 3.2.7
      show: if_possible
    rank_price:
      title: Rank price
      formula: >
        Piecewise(
          (cost / worth, worth > 0),
          (NotApplicable('the offer adds no effective MW'), True))
      unit: $/MWh
      cite: M11 3.2.7
      show: always
    rank:
      title: Place in the merit order
      formula: >
        Rank(by=start, where=worth > 0,
          order=(rank_price + shoulder_estimate / worth, -offers.historic_score, resource))
      unit: dimensionless
      cite: M11 3.2.7
      reading: Ties go to the higher historic score, then by name.
    demand_ahead_mw:
      title: Effective MW of the Demand Resources ahead of it
      formula: >
        RunningTotal(effective_mw, by=start, where=offers.demand_resource, order=rank)
        - effective_mw
      unit: MW
      cite: M11 3.2.4
    allowed_mw:
      title: Effective MW within the Demand Resource limit
      formula: >
        Piecewise(
          (Max(0, Min(effective_mw,
            demand_resource_share * market.requirement_mw - demand_ahead_mw)),
            offers.demand_resource),
          (effective_mw, True))
      unit: MW
      cite: M11 3.2.4
      reading: >
        The limit is in effective MW, counts self-schedules, and cuts the offer that crosses it.
    ahead_mw:
      title: Effective MW ahead of it
      formula: RunningTotal(allowed_mw, by=start, order=rank) - allowed_mw
      unit: MW
      cite: M11 3.2.7
    cleared_effective_mw:
      title: Effective MW cleared
      formula: >
        Piecewise(
          (Max(0, Min(allowed_mw, market.requirement_mw - ahead_mw)), worth > 0), (0, True))
      unit: MW
      cite: M11 3.2.7
      reading: The last offer needed clears in part.
    cleared_mw:
      title: Regulation cleared
      formula: Piecewise((cleared_effective_mw / worth, worth > 0), (0, True))
      unit: MW
      range: [0, null]
      cite: M11 3.2.7
      show: always

  market:
    factor_curve:
      title: Curve that values RegD
      formula: benefits_curve
      unit: dimensionless by dimensionless
      cite: M11 3.2.7
    deficiency_mw:
      title: Requirement that is not met
      formula: Max(0, requirement_mw - assigned_mw)
      unit: MW
      cite: M12 4.4.4
      show: if_possible
    rmcp:
      title: Regulation market clearing price
      formula: Highest(offers.rank_price, where=offers.cleared)
      unit: $/MWh
      cite: M11 3.2.7
      show: always
      summary: mean
    rmpcp:
      title: Performance clearing price
      formula: Highest(offers.offered_mileage_price / offers.worth, where=offers.cleared)
      unit: $/MWh
      also: rmmcp
      cite: M11 3.2.7; Tariff 3.2.2(g)
      show: always
      summary: mean
    rmccp:
      title: Capability clearing price
      formula: rmcp - rmpcp
      unit: $/MWh
      cite: M11 3.2.7; Tariff 3.2.2(h)
      show: always
      summary: mean

checks:
  market:
    requirement_met:
      title: The requirement is met
      formula: Eq(deficiency_mw, 0)
      message: The offers given fall {deficiency_mw} short of the requirement of {requirement_mw}
      severity: note
      cite: M12 4.4.4

examples:
  - name: >-
      A RegD offer filling a fifth of the requirement is worth 1.45, and the last offer clears in
      part
    table: offers
    date: 2015-12-14
    given:
      market.requirement_mw: 100
      resource: [battery, hydro, steam]
      signal_type: [RegD, RegA, RegA]
      offer_mw: [25, 50, 100]
      historic_score: [0.8, 1, 0.5]
      historic_mileage: [10, 5, 5]
      cost_capability: [2.9, 6, 7]
      cost_mileage: [0.29, 0, 0.1]
      loc_per_mw: [0, 0, 2.5]
    expect:
      benefits_factor: [1.45, 1, 1]
      rank_price: [5, 6, 20]
      cleared_mw: [25, 50, 42]
      market.rmcp: 20
      market.rmpcp: 2.5
      market.rmccp: 17.5
      market.requirement_met: true
  - name: The day before, RegD at 42% of the requirement is worth exactly as much as RegA
    table: offers
    date: 2015-12-13
    given:
      market.requirement_mw: 100
      signal_type: RegD
      offer_mw: 42
      historic_score: 1
      cost: 1
      competes: true
    expect: {benefits_factor: 1}
  - name: RegD at the end of the curve has no rank price and does not clear
    table: offers
    date: 2015-12-14
    given:
      market.requirement_mw: 100
      resource: [a, b]
      signal_type: RegD
      offer_mw: 40
      historic_score: 1
      self_scheduled: true
      available: [true, false]
    expect: {benefits_factor: [0, null], rank_price: null, cleared_mw: 0, market.deficiency_mw: 100}
  - name: Demand Resources stop at a quarter of the requirement and have no opportunity cost
    table: offers
    given:
      market.requirement_mw: 100
      resource: [a, b, c]
      signal_type: RegA
      offer_mw: [20, 20, 60]
      historic_score: 1
      cost_capability: [1, 2, 3]
      loc_per_mw: 4
      demand_resource: [true, true, false]
    expect: {rank_price: [1, 2, 7], cleared_mw: [20, 5, 60], market.deficiency_mw: 15}
  - name: A shoulder estimate moves an offer down the order, but stays out of the price
    table: offers
    given:
      market.requirement_mw: 15
      resource: [a, b]
      signal_type: RegA
      offer_mw: 10
      historic_score: 1
      cost_capability: [5, 6]
      loc_per_mw: 0
      shoulder_per_mw: [3, 0]
    expect: {cleared_mw: [5, 10], market.rmcp: 6}
  - name: An offer with no score of its own takes the resource's
    given: {offers.offer_mw: 1, resources.qualification_score: 0.8}
    expect: {offers.historic_score: 0.8}
  - name: An offer above what its own cost data supports is rejected
    table: offers
    given:
      {offer_mw: 10, vom_rate: 1, cost_capability: [12, 12.01], historic_mileage: 5,
       historic_score: 1}
    expect: {competes: [true, false]}

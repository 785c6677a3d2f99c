# yaml-language-server: $schema=../amendment.schema.json
title: A pool-scheduled resource is made whole for its offer and its opportunity cost

readings:
  opportunity_score:
    title: The score that opportunity cost is divided by in settlement
    cite: M11 3.2.10; BF slides, What is PSCE?
    choices:
      historic: The day's historic score, so that a worse hour never earns more.
      interval: The interval's own score.
      none: No score, and no benefits factor either.
  shoulder_adjustment:
    title: Whether shoulders are divided too
    cite: M11 3.2.7; M11 3.2.10
    choices:
      undivided: No. The adjustment is for the signal and score of the hour of regulation.
      divided: Yes. The manual counts them among the three parts of opportunity cost.

rules:
  offers:
    priced:
      title: Its prices were given
      formula: Or(Known(cost_capability), Known(cost_mileage), has_price_offer)
      unit: flag
      cite: M11 3.2.6
    uncapped_price:
      title: Its offer if it is not capped, where capping would lower it
      formula: >
        Piecewise(
          (price_based_total,
            And(cost_based_total < price_based_total, Not(Known(Given(offered_price))))),
          (NotApplicable('capping would not lower it'), True))
      presumes: [offers.offered_price, intervals.offered_price, intervals.offer_cost]
      unit: $/MWh
      cite: M11 3.2.7

  intervals:
    benefits_factor:
      title: Benefits factor
      formula: Piecewise((offers.benefits_factor, Eq(signal_type, 'RegD')), (1, True))
      unit: dimensionless
      cite: M11 3.2.10
    opportunity_divisor:
      title: What opportunity cost is divided by
      formula: >
        benefits_factor * Coalesce(daily_score,
          Provisional(1, 'the historic score was 1', 'resources.historic_score'))
      alternatives:
        opportunity_score=interval: benefits_factor * score
        opportunity_score=none: 1
      unit: dimensionless
      cite: M11 3.2.10; BF slides, What is PSCE?
    adjusted_opportunity_cost:
      title: Opportunity cost that is paid
      formula: >
        Piecewise((0, Eq(opportunity_cost, 0)), (opportunity_cost / opportunity_divisor, True))
      unit: $/h
      cite: M11 3.2.10
      reading: Adjusted means divided.
    adjusted_shoulder_cost:
      title: Shoulder cost that is paid
      formula: shoulder_cost
      alternatives:
        shoulder_adjustment=divided: >
          Piecewise((0, Eq(shoulder_cost, 0)), (shoulder_cost / opportunity_divisor, True))
      unit: $/h
      cite: M11 3.2.10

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
    self_scheduled_mw:
      title: Self-scheduled part of the assignment
      formula: Piecewise((assigned_mw, self_scheduled), (0, True))
      unit: MW
      range: [0, null]
      cite: M11 3.2.1
    pool_share:
      title: Share of the assignment that is pool-scheduled
      formula: >
        Piecewise((Max(0, 1 - self_scheduled_mw / assigned_mw), self_scheduled_mw > 0), (1, True))
      unit: dimensionless
      cite: Phase 1, M28
    unmet:
      title: What the clearing prices leave unpaid of an offered cost and the opportunity costs
      of: {offered: $/h}
      formula: >
        (offered + adjusted_opportunity_cost + adjusted_shoulder_cost) * interval_length
        * ownership_share - clearing_credit
      unit: $
      cite: Tariff 3.2.2(b)
    covered_uncapped:
      title: The clearing prices cover even its uncapped offer, so the pivotal test cannot matter
      formula: >
        And(Not(Known(Given(offered_price))), Not(Known(Given(offer_cost))),
          Coalesce(unmet(assigned_mw * (offers.uncapped_price + intertemporal_cost)) <= 0, False))
      unit: flag
      cite: Tariff 3.2.2(b)
    like_storage:
      title: It has no opportunity cost, or nothing suggests that it has
      formula: >
        Coalesce(no_opportunity,
          And(Eq(Coalesce(resources.unit_type, 'storage'), 'storage'),
            Not(Known(opportunity_cost))))
      unit: flag
      cite: Ours, for M11 3.2.7
    offer_missing:
      title: It has clearing credits, and no offer to set them against
      formula: >
        And(Not(Coalesce(offers.priced, False)), Not(Known(offer_cost)), like_storage,
          clearing_credit >= 0)
      unit: flag
      cite: Ours, for Tariff 3.2.2(b)
    loc_credit:
      title: Lost opportunity cost credit
      formula: >
        Piecewise(
          (0, Or(self_scheduled, unpaid, Eq(pool_share, 0), covered_uncapped)),
          (Provisional(0, 'the offer was below the clearing price', 'offers'), offer_missing),
          (Round(Max(0, unmet(offer_cost)) * pool_share, cent), True))
      unit: $
      also: [lost_opportunity_cost_credit]
      cite: Tariff 3.2.2(b); M11 3.2.10
      reading: An assignment that is partly self-scheduled is made whole in proportion.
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
      message: The inputs have no energy schedule for it, so its opportunity cost was taken as 0
      severity: note
      cite: M11 3.2.7

examples:
  - name: >-
      The credit makes up what the clearing prices leave unpaid, for pool-scheduled resources only
    table: intervals
    given:
      assigned_mw: 10
      score: [0.8, 0.8, 0.8, 0.2]
      daily_score: 0.8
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
  - name: Opportunity cost is divided by the day's historic score, so a worse hour earns no more
    table: intervals
    given:
      {assigned_mw: 20, score: [0.3, 1], opportunity_cost: 240, shoulder_cost: 0, offered_price: 5,
       signal_type: RegA, rmccp: 10, rmpcp: 0, resources.historic_score: 0.9}
    expect: {total_credit: 366.67}
  - name: Under another reading it is divided by the hour's own
    table: intervals
    set: {opportunity_score: interval}
    given: {score: [0.3, 1], opportunity_cost: 240, signal_type: RegA}
    expect: {adjusted_opportunity_cost: [800, 240]}
  - name: Under another, the shoulders are divided as well
    table: intervals
    set: {shoulder_adjustment: divided}
    given: {shoulder_cost: [40, 0], daily_score: 0.8, signal_type: RegA}
    expect: {adjusted_shoulder_cost: [50, 0]}
  - name: A battery with no offer is credited its clearing prices, provisionally
    table: intervals
    given: {assigned_mw: 10, score: 1, clearing_credit: 300}
    expect: {loc_credit: 0, total_credit: 300}
    provisional: {total_credit: true}
  - name: One supplier's offers leave the pivotal test open, which matters only above the price
    table: intervals
    set: {scope: own}
    given:
      assigned_mw: 20
      score: 1
      clearing_credit: [500, 900]
      resources.regulation_only: true
      offers.supplier: me
      offers.cost_capability: [8, 8]
      offers.price_capability: 40
    expect: {loc_credit: [null, 0]}
    provisional: {loc_credit: {2: false}}
  - name: Only the pool-scheduled part of an assignment is made whole
    table: intervals
    given:
      assigned_mw: 20
      self_scheduled_mw: [5, 20, null]
      self_scheduled: [false, false, true]
      score: 1
      offered_price: 40
      clearing_credit: 500
      resources.regulation_only: true
    expect: {loc_credit: [225, 0, 0], self_scheduled_mw: {3: 20}}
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

# yaml-language-server: $schema=../amendment.schema.json
title: A supplier that fails the three pivotal supplier test is capped at cost

parameters:
  eligible_cost_share:
    title: Highest cost of eligible supply, as a share of the cost-based clearing price
    value: 150%
    unit: dimensionless
    cite: Tariff 3.2.2A.1
  leading_suppliers:
    title: Largest suppliers that join each supplier under test
    value: 2
    unit: dimensionless
    cite: M11 3.2.7
  pivotal_index:
    title: Residual supply index at or under which suppliers are jointly pivotal
    value: 1
    unit: dimensionless
    cite: M11 3.2.7

readings:
  eligible_supply:
    title: Which price decides whether supply is eligible
    cite: Tariff 3.2.2A.1
    choices:
      cost: The offer plus opportunity cost, undivided, as the Tariff words it.
      rank_price: The rank price, which is on the same footing as the clearing price.

inputs:
  offers:
    supplier: {title: Supplier, unit: text, also: owner}

rules:
  cost_round:
    supplier:
      title: Supplier
      formula: offers.supplier
      unit: text
      cite: M11 3.2.7
    offered_price:
      title: Cost-based offer
      formula: offers.cost_based_total
      unit: $/MWh
      cite: Tariff 3.2.2A.1
    tested_price:
      title: Price that decides eligibility
      formula: cost
      alternatives:
        eligible_supply=rank_price: rank_price
      unit: $/MWh
      cite: Tariff 3.2.2A.1
    eligible_mw:
      title: Eligible supply
      formula: >
        Piecewise(
          (effective_mw, And(worth > 0, tested_price <= eligible_cost_share * market.cost_rmcp)),
          (0, True))
      unit: MW
      cite: Tariff 3.2.2A.1

  market:
    cost_rmcp:
      title: Clearing price if all offers were at cost
      formula: Highest(cost_round.rank_price, where=cost_round.cleared_mw > 0)
      unit: $/MWh
      cite: Tariff 3.2.2A.1
    unled_supply_mw:
      title: Eligible supply without the leading suppliers
      formula: >
        Total(cost_round.eligible_mw)
        - Total(suppliers.supply_mw, where=suppliers.place <= leading_suppliers)
      unit: MW
      cite: M11 3.2.7
    leaders_pass:
      title: The third supplier passes, and so the leading ones do
      formula: >
        AnyOf(suppliers.residual_index > pivotal_index,
          where=Eq(suppliers.place, leading_suppliers + 1))
      unit: flag
      cite: M11 3.2.7

  suppliers:
    supply_mw:
      title: Eligible supply
      formula: Total(cost_round.eligible_mw)
      unit: MW
      cite: M11 3.2.7
      show: always
    place:
      title: Place by size
      formula: Rank(by=start, where=supply_mw > 0, order=(-supply_mw, supplier))
      unit: dimensionless
      cite: M11 3.2.7
    residual_index:
      title: Residual supply index
      formula: >
        Piecewise(
          ((market.unled_supply_mw - supply_mw) / market.requirement_mw, place > leading_suppliers),
          (NotApplicable('the leading suppliers are tested with the third'), True))
      unit: dimensionless
      cite: M11 3.2.7
      show: always
    fails_tps:
      title: Fails the three pivotal supplier test
      formula: >
        Piecewise(
          (False, Eq(supply_mw, 0)),
          (residual_index <= pivotal_index, place > leading_suppliers),
          (Not(market.leaders_pass), True))
      unit: flag
      cite: M11 3.2.7
      reading: A supplier with no eligible supply is not tested. With no third, the leaders fail.
      show: always

  offers:
    fails_tps:
      title: Fails the pivotal supplier test
      formula: suppliers.fails_tps
      unit: flag
      cite: M11 3.2.7
      show: always
      summary: count
      verdict: [fails the test, passes the test]
    has_price_offer:
      title: There is a price-based offer
      formula: Or(Known(price_capability), Known(price_mileage))
      unit: flag
      cite: M11 3.2.1
    at_cost:
      title: The cost-based offer applies
      formula: Or(Not(has_price_offer), And(cost_based_total <= price_based_total, fails_tps))
      unit: flag
      cite: M11 3.2.7; Tariff 3.2.2(c)
    offered_price:
      title: Offer after mitigation
      formula: Piecewise((cost_based_total, at_cost), (price_based_total, True))
      unit: $/MWh
      cite: M11 3.2.7
    offered_mileage_price:
      title: Performance part of that offer
      formula: >
        Piecewise(
          (0, self_scheduled),
          (Min(hourly(cost_mileage), cost_based_total), at_cost),
          (hourly(price_mileage), True))
      unit: $/MWh
      cite: M11 3.2.7
    cleared:
      title: Cleared
      formula: cleared_mw > 0
      unit: flag
      cite: M11 3.2.7
      show: always
      summary: count
      verdict: [cleared, not cleared]

examples:
  - name: An index of exactly 1 fails, a smaller supplier passes, and dear supply is not tested
    table: offers
    given:
      market.requirement_mw: 100
      resource: [a, b, c, d, e, f]
      supplier: [A, B, C, D, E, F]
      signal_type: RegA
      offer_mw: [90, 80, 70, 60, 40, 500]
      historic_score: 1
      historic_mileage: 5
      loc_per_mw: 0
      cost_capability: [10, 10, 10, 10, 15, 15.01]
      price_capability: 20
      price_mileage: 0.2
    expect:
      market.cost_rmcp: 10
      suppliers.residual_index: [null, null, 1, 1.1, 1.3, null]
      fails_tps: [true, true, true, false, false, false]
      offered_price: [10, 10, 10, 21, 21, 21]
      offered_mileage_price: [0, 0, 0, 1, 1, 1]
  - name: A failed supplier keeps a price-based offer that is under its cost
    table: offers
    given:
      fails_tps: true
      cost_capability: 10
      price_capability: 8
      self_scheduled: [false, true]
    expect: {offered_price: 8, offered_mileage_price: 0}
  - name: With no third supplier both fail
    table: offers
    given:
      market.requirement_mw: 10
      resource: [a, b]
      supplier: [A, B]
      signal_type: RegA
      offer_mw: 100
      historic_score: 1
      self_scheduled: true
    expect: {fails_tps: true, cleared: [true, false]}

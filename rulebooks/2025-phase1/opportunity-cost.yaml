# yaml-language-server: $schema=../amendment.schema.json
title: Opportunity cost is undivided and ramp-limited
cite: Phase 1, design components 5 and 6

repeal: [opportunity_score, intervals.benefits_factor, intervals.opportunity_divisor]

parameters:
  shoulder_length:
    value: 10 min
    cite: Phase 1, M28 4.2.2.2

rules:
  intervals:
    adjusted_opportunity_cost:
      formula: opportunity_cost
      cite: Phase 1, M28
    loc_credit: {cite: "Phase 1, M28"}
    last_desired_mw:
      title: Desired output in the interval before
      formula: >
        Piecewise(
          (Previous(desired_mw), Coalesce(Eq(Previous(end), start), False)),
          (NotApplicable('no interval comes just before'), True))
      unit: MW
      cite: Phase 1, design component 5
    desired_mw:
      title: Tracking ramp-limited desired MW
      formula: >
        Piecewise(
          (economic_mw, Or(resources.is_hydro, Not(Known(last_desired_mw)))),
          (within_economic_limits(
            Min(Max(economic_mw, last_desired_mw - ramp_rate * Minutes(interval_length)),
              last_desired_mw + ramp_rate * Minutes(interval_length))), True))
      cite: Phase 1, design component 5
      reading: >
        It is the output that the LMP calls for, kept within one interval's ramp of its own last
        value and within the economic limits. Offers are estimated without the ramp limit.

examples:
  - name: The desired output chases the economic one at 10 MW an interval
    table: intervals
    given: {economic_mw: [50, 100, 100, 100, 65], ramp_rate: 2, eco_min_mw: 0, eco_max_mw: 100}
    expect: {desired_mw: [50, 60, 70, 80, 70]}
  - name: A ramp of 20 minutes is paid for two intervals
    table: intervals
    given:
      assigned_mw: 10 x 2
      eco_min_mw: 0
      eco_max_mw: 100
      ramp_rate: 0.5
      energy_curve: "0:30, 100:30"
      no_opportunity: false
      lmp: 50
      lmp_before: 42
    expect: {shoulder_cost: {1: 240}}
  - name: Opportunity cost is paid undivided
    table: intervals
    given:
      assigned_mw: 10
      score: 0.5
      offered_price: 6
      opportunity_cost: 120
      shoulder_cost: 60
      clearing_credit: 12
    expect: {loc_credit: 8}

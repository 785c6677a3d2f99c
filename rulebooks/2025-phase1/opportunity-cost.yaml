# yaml-language-server: $schema=../amendment.schema.json
title: Opportunity cost is undivided, and a shoulder is two intervals
cite: Phase 1, design components 5 and 6

repeal:
  [opportunity_score, shoulder_adjustment, intervals.benefits_factor, intervals.opportunity_divisor]

parameters:
  shoulder_length:
    value: 10 min
    cite: Phase 1, M28 4.2.2.2

rules:
  intervals:
    adjusted_opportunity_cost:
      formula: opportunity_cost
      cite: Phase 1, M28
    adjusted_shoulder_cost:
      formula: shoulder_cost
      cite: Phase 1, M28
    loc_credit: {cite: "Phase 1, M28"}

examples:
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

# yaml-language-server: $schema=../amendment.schema.json
title: Every resource follows one signal, and there is no benefits factor
cite: Phase 1, design component 1; Phase 1, M12 4.3.2

repeal:
  [benefits_curve, market.factor_curve, offers.stacked_mw, cost_round.stacked_mw,
   signals.regd_step, hours.regd_mileage, days.regd_historic_mileage, market.regd_historic_mileage]

rules:
  samples:
    normalised_signal:
      formula: Latest(signals.rega, within=sample_length)
      alternatives:
        sampling=mean: Mean(signals.rega, within=sample_length, where=Known(signals.rega))
      cite: Phase 1, M12 4.3.2
  intervals:
    mean_normalised_signal:
      formula: Mean(signals.rega, where=Known(signals.rega))
      cite: Phase 1, M12 4.3.2
  days:
    historic_mileage: {title: Historic mileage}
  offers:
    historic_mileage:
      formula: market.rega_historic_mileage
      cite: Phase 1, M15 2.8
  cost_round, offers:
    benefits_factor:
      formula: 1
      cite: Phase 1, design component 1
      reading: >
        The slides lack the adjusted-offer formulas, so the earlier ones stand, with a factor of 1.

examples:
  - name: A resource once on RegD follows the one signal
    given:
      telemetry.assigned_mw: 10
      resources.signal_type: RegD
      signals.rega: 0.2
      signals.regd: 1
    expect: {samples.signal_mw: 2, intervals.mean_normalised_signal: 0.2}
  - name: Offers rank by cost over historic score alone
    table: offers
    given:
      market.requirement_mw: 50
      days.historic_mileage: 20
      resource: [a, b]
      offer_mw: 50
      historic_score: [0.8, 0.5]
      cost_capability: 6
      cost_mileage: 0.1
      loc_per_mw: 0
    expect: {rank_price: [10, 16], cleared_mw: [50, 20], market.rmcp: 16, market.rmpcp: 4}

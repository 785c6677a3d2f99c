# yaml-language-server: $schema=../amendment.schema.json
title: Offers lock 35 minutes ahead, and only regulation-only resources offer VOM
cite: Phase 1, design component 4; Phase 1, M15 2.8

repeal:
  [offer_deadline, vom_limits, offers.vom_deduction, offers.vom_balance, resources.historical_vom,
   resources.vom_history_years, resources.yearly_regulation_mwh, reserve_offers.price_on_time]

parameters:
  market_close:
    value: 35 min
    cite: Phase 1, Appendix

rules:
  market:
    prices_lock_at:
      formula: Truncate(start, one_hour) - market_close
      cite: Phase 1, Appendix
    quantities_lock_at:
      formula: prices_lock_at
      cite: Phase 1, Appendix
  offers:
    vom_adder:
      formula: Piecewise((vom_rate, resources.regulation_only), (0, True))
      cite: Phase 1, M15 2.8
    mileage_cap: {title: Highest cost-based mileage offer}

examples:
  - name: Prices and MW lock for the hour, and status for each half hour
    table: market
    given: {start: ["10:00", "10:30"]}
    expect: {quantities_lock_at: "09:25", status_locks_at: ["09:25", "09:55"]}
  - name: Without VOM the mileage cap of Manual 15's coal unit is $0.10
    table: offers
    given:
      resource: [a, b]
      non_steady_adder: 0.5
      vom_rate: 3.5
      historic_mileage: 5
      resources.resource: [a, b]
      resources.regulation_only: [false, true]
    expect: {mileage_cap: [0.1, 0.8]}

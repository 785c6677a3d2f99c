# yaml-language-server: $schema=../amendment.schema.json
title: Mileage is paid against historic mileage
cite: Phase 1, design component 6; Phase 1, M28

repeal: [rega_mileage_floor, hours.mileage_ratio]

inputs:
  prices:
    rmpcp: {title: Mileage clearing price}

rules:
  intervals:
    signal_time:
      title: Time that the signal's readings cover
      formula: Count(Known(signals.rega)) * Coalesce(hours.rega_spacing, sample_length)
      unit: duration
      cite: Ours, for Phase 1, M28
    mileage:
      title: Actual mileage
      formula: >
        Piecewise(
          (Provisional(Total(signals.rega_step, where=Known(signals.rega)),
            'the signal went straight across its blanks', 'the missing readings',
            when=And(signal_time < interval_length, AnyOf(Not(Known(signals.rega))))),
            signal_time >= least_coverage * interval_length),
          (Unknown('signals.rega does not cover the interval'), True))
      unit: dimensionless
      range: [0, null]
      also: actual_mileage
      cite: Phase 1, M28
      reading: The one signal keeps the name RegA, for every resource.
      show: if_possible
      additive: true
    historic_mileage:
      title: Historic mileage
      formula: Coalesce(market.rega_historic_mileage, days.historic_mileage)
      unit: 1/h
      range: [0, null]
      cite: Phase 1, M28
    mileage_ratio:
      formula: (mileage / interval_length) / historic_mileage
      cite: Phase 1, M28
      reading: Both mileages are put on an hourly basis; the source gives no time base.
    rmpcp: {title: Mileage clearing price}
    capability_credit: {cite: "Phase 1, M28"}
    mileage_credit: {title: Mileage credit, cite: "Phase 1, M28"}
    forfeited: {cite: "Phase 1, M28"}
  market:
    rmpcp: {title: Mileage clearing price}
  hours:
    mileage_credits: {title: Mileage credits of all resources}
  resource_months:
    mileage_credit: {title: Mileage credit}
  accounts, account_months:
    mileage_charge: {title: Mileage charge}

examples:
  - name: A busy five minutes earns a ratio above one
    table: intervals
    given: {mileage: 3.125, days.historic_mileage: 30}
    expect: {mileage_ratio: 1.25}
  - name: The historic mileage that PJM posts with its market results serves as well
    table: intervals
    given: {mileage: 1, market.rega_historic_mileage: 8}
    expect: {mileage_ratio: 1.5}
  - name: 10 MW scoring 0.9 at $30 and $2, with a ratio of 1.25
    table: intervals
    given: {assigned_mw: 10, score: 0.9, rmccp: 30, rmpcp: 2, mileage_ratio: 1.25}
    expect: {capability_credit: 22.50, mileage_credit: 1.88, clearing_credit: 24.38}
  - name: A score of exactly 0.25 is paid
    table: intervals
    given: {assigned_mw: 12, score: [0.2499, 0.25, 0.2501], rmccp: 400}
    expect: {capability_credit: [0, 100, 100.04]}
  - name: An interval's mileage is its signal's movement, and is unknown where the signal stops
    given:
      signals.time: ["00:00", "00:01", "00:02", "00:03", "00:04", "00:05"]
      signals.rega: [0, 1, 0.5, 0.5, -0.5, 0]
      intervals.assigned_mw: [1, 1]
    expect: {intervals.mileage: [2.5, null]}

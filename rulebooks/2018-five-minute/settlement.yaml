# yaml-language-server: $schema=../amendment.schema.json
title: Credits are settled every five minutes

parameters:
  interval_length:
    value: 5 min
    cite: Phase 1, M28
    reading: The mileage ratio stays hourly.
  shoulder_length:
    value: 15 min
    cite: Phase 1, M28 4.2.2.2

checks:
  intervals:
    finely_priced:
      title: Its prices are its own
      formula: Highest(prices.given_length) <= interval_length
      message: >
        Hourly prices were repeated for each {interval_length}, so the credits are an estimate
      severity: warning
      cite: Phase 1, M28

examples:
  - name: Five minutes earn a twelfth of the hour, and half a cent rounds up
    table: intervals
    given: {assigned_mw: 10, score: 1, mileage_ratio: 1, rmccp: 30, rmpcp: 0.03}
    expect: {capability_credit: 25, mileage_credit: 0.03}
  - name: An hourly price makes an estimate
    given: {intervals.assigned_mw: 10, prices.given_length: 1 h}
    expect: {intervals.finely_priced: false}
  - name: A ramp of 20 minutes is paid for three intervals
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
    expect: {shoulder_cost: {1: 360}}

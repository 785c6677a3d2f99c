# yaml-language-server: $schema=../amendment.schema.json
title: Credits are settled every five minutes

parameters:
  interval_length:
    value: 5 min
    cite: Phase 1, M28
    reading: The mileage ratio stays hourly.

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
  - name: A commitment scores the mean of the scores given for its intervals
    given: {intervals.score: [0.9 x 6, 0.5 x 6], resources.historic_score: 0.8}
    expect: {commitments.score: 0.7, commitments.historic_score: 0.799}
  - name: An hourly price makes an estimate
    given: {intervals.assigned_mw: 10, prices.given_length: 1 h}
    expect: {intervals.finely_priced: false}

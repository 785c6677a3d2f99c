# yaml-language-server: $schema=../amendment.schema.json
title: Credits are settled every five minutes

parameters:
  interval_length:
    value: 5 min
    cite: Phase 1, M28
    reading: The mileage ratio stays hourly.

rules:
  intervals:
    settled_price:
      title: A published price, which is an estimate if it is for a longer period
      of: {price: $/MWh}
      formula: >
        Provisional(price, 'the price held steady through each hour', 'five-minute prices',
          when=Not(Coalesce(finely_priced, True)))
      unit: $/MWh
      cite: Phase 1, M28
    rmccp:
      formula: Coalesce(settled_price(TimeMean(prices.rmccp)), unless_published(market.rmccp))
      cite: Phase 1, M28
    rmpcp:
      formula: Coalesce(settled_price(TimeMean(prices.rmpcp)), unless_published(market.rmpcp))
      cite: Phase 1, M28
    lmp:
      formula: >
        Provisional(TimeMean(lmps.lmp, by=Eq(lmps.node, resources.node)),
          'the LMP held steady through each hour', 'five-minute LMPs',
          when=AnyOf(lmps.end - lmps.start > interval_length, by=Eq(lmps.node, resources.node)))
      cite: Phase 1, M28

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
  - name: An assigned interval with no score borrows from the others, for the time being
    given:
      assignments.end: "00:15"
      assignments.assigned_mw: 10
      intervals.score: [0.8, 0.9]
    expect: {intervals.score: [0.8, 0.9, 0.85]}
    provisional: {intervals.score: [false, false, true]}
  - name: Five minutes earn a twelfth of the hour, and half a cent rounds up
    table: intervals
    given: {assigned_mw: 10, score: 1, mileage_ratio: 1, rmccp: 30, rmpcp: 0.03}
    expect: {capability_credit: 25, mileage_credit: 0.03}
  - name: A commitment scores the mean of the scores given for its intervals
    given: {intervals.score: [0.9 x 6, 0.5 x 6], resources.historic_score: 0.8}
    expect: {commitments.score: 0.7, commitments.historic_score: 0.799}
  - name: An hourly price makes an estimate
    table: intervals
    given:
      {assigned_mw: 10, prices.given_length: 1 h, prices.rmccp: 30, prices.rmpcp: 2,
       lmps.node: all, lmps.end: "01:00", lmps.lmp: 40}
    expect: {finely_priced: false, rmccp: 30, rmpcp: 2, lmp: 40}
    provisional: {rmccp: true, rmpcp: true, lmp: true}
  - name: An hour's score is provisional if one of its assigned intervals has none
    table: intervals
    given: {assigned_mw: [10 x 23, 0], score: [0.5 x 11, null, 0.5 x 11, null]}
    expect: {commitments.score: 0.5}
    provisional: {commitments.score: [true, false]}

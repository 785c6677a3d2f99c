# yaml-language-server: $schema=../amendment.schema.json
title: Credits for capability and for performance

parameters:
  forfeit_score:
    title: Forfeit threshold
    value: 0.25
    unit: dimensionless
    range: [0, 1]
    cite: M11 3.2.10
  cent:
    title: Step that credits and charges are rounded to
    value: 0.01
    unit: $
    cite: Ours, for M11 3.2.10
    reading: >
      Each credit is rounded in each interval, halves away from zero, and totals add the rounded
      amounts.

inputs:
  prices:
    end: {title: End, unit: time}
    given_length: {title: Length of the row as it was given, unit: duration}
    rmccp:
      title: Capability clearing price
      unit: $/MWh
      also: [reg_ccp, capability_clearing_price, regulation_capability_clearing_price]
    rmpcp:
      title: Performance clearing price
      unit: $/MWh
      also:
        [rmmcp, reg_pcp, performance_clearing_price, mileage_clearing_price,
         regulation_performance_clearing_price]

rules:
  market:
    price_given:
      title: Its price was given, not cleared
      formula: Known(Coalesce(Given(rmccp), Given(rmcp)))
      unit: flag
      cite: Tariff 3.2.2(c)

  intervals:
    prices_published:
      title: Published prices speak for it, even where they have a gap
      formula: >
        Coalesce(
          Piecewise(
            (AnyOf(Known(prices.start), since=Truncate(start, one_hour),
              until=Truncate(start, one_hour) + one_hour), Coalesce(market.price_given, False)),
            (AnyOf(Known(prices.rmccp), anytime=True), True)),
          False)
      unit: flag
      cite: Tariff 3.2.2(c)
      note: A price given in the market table may fill an hour that the published prices lack.
    unless_published:
      title: A price of our own clearing, where none is published
      of: {price: $/MWh}
      formula: >
        Piecewise(
          (Unknown('the published prices have a gap here'), prices_published), (price, True))
      unit: $/MWh
      cite: Tariff 3.2.2(c)
    rmccp:
      title: Capability clearing price
      formula: Coalesce(TimeMean(prices.rmccp), unless_published(market.rmccp))
      unit: $/MWh
      cite: Tariff 3.2.2(c)
      show: if_possible
    rmpcp:
      title: Performance clearing price
      formula: Coalesce(TimeMean(prices.rmpcp), unless_published(market.rmpcp))
      unit: $/MWh
      also: rmmcp
      cite: Tariff 3.2.2(c)
      show: if_possible
    forfeited:
      title: Forfeited
      formula: score < forfeit_score
      unit: flag
      cite: M11 3.2.10
      show: always
      summary: count
      verdict: [forfeited, paid]
    unpaid:
      title: Earns nothing
      formula: Or(forfeited, Eq(assigned_mw, 0))
      unit: flag
      cite: M11 3.2.10
    capability_credit:
      title: Capability credit
      formula: >
        Piecewise(
          (0, unpaid),
          (Round(assigned_mw * score * rmccp * interval_length * ownership_share, cent), True))
      unit: $
      also: [rmccp_credit]
      cite: Tariff 3.2.2(h)
      show: always
      summary: total
    mileage_credit:
      title: Performance credit
      formula: >
        Piecewise(
          (0, unpaid),
          (Round(assigned_mw * score * mileage_ratio * rmpcp * interval_length * ownership_share,
            cent), True))
      unit: $
      also: [performance_credit, rmpcp_credit, rmmcp_credit]
      cite: Tariff 3.2.2(g)
      show: always
      summary: total
    clearing_credit:
      title: Clearing price credits
      formula: capability_credit + mileage_credit
      unit: $
      cite: M11 3.2.10
      show: always
      summary: total

checks:
  intervals:
    not_forfeited:
      title: The score is high enough to be paid
      formula: Or(Not(forfeited), Eq(assigned_mw, 0))
      message: Credits were forfeited with a score of {score}, below {forfeit_score}
      severity: note
      cite: M11 3.2.10

charts:
  credits:
    title: Credits over time
    table: intervals
    stacked: [capability_credit, mileage_credit, loc_credit]

examples:
  - name: 10 MW scoring 0.9 for an hour at $30 and $2, with a ratio of 3
    table: intervals
    given: {assigned_mw: 10, score: 0.9, mileage_ratio: 3, prices.rmccp: 30, prices.rmpcp: 2}
    expect: {capability_credit: 270, mileage_credit: 54, clearing_credit: 324}
  - name: The owner of two fifths of that unit is credited two fifths
    table: intervals
    given:
      {assigned_mw: 10, score: 0.9, mileage_ratio: 3, rmccp: 30, rmpcp: 2,
       resources.ownership_share: 0.4}
    expect: {capability_credit: 108, mileage_credit: 21.60}
  - name: A score of exactly 0.25 is paid
    table: intervals
    given: {assigned_mw: 10, score: [0.2499, 0.25, 0.2501], mileage_ratio: 1, rmccp: 40, rmpcp: 4}
    expect: {clearing_credit: [0, 110, 110.04], not_forfeited: [false, true, true]}
  - name: The hour's price is the mean of its shorter prices, and a gap leaves it unknown
    given:
      prices.start: ["00:00", "00:30", "01:00"]
      prices.end: ["00:30", "01:00", "01:30"]
      prices.rmccp: [10, 30, 50]
      intervals.assigned_mw: [1, 1]
    expect: {intervals.rmccp: [20, null]}
  - name: Published prices win over those given for the market
    given: {prices.rmccp: 10, market.rmccp: [20, 30], intervals.assigned_mw: [1, 1]}
    expect: {intervals.rmccp: [10, 30]}
  - name: But they do not fill a gap in them
    given: {prices.end: "00:05", prices.rmccp: 10, market.rmccp: 20, intervals.assigned_mw: 1}
    expect: {intervals.rmccp: null}
  - name: Nor does the clearing of the offers given fill an hour that they lack
    given:
      prices.rmccp: 10
      offers.rank_price: [20, 30]
      offers.cleared_mw: 1
      intervals.assigned_mw: [1, 1]
    expect: {intervals.rmccp: [10, null]}

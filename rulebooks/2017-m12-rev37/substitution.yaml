# yaml-language-server: $schema=../amendment.schema.json
title: The rate of technical substitution replaces the benefits factor and the mileage ratio
cite: Tariff 3.2.2(g); Tariff 3.2.2(h); Tariff 3.2.2(k)

repeal: [benefits_curve, rega_mileage_floor, hours.mileage_ratio, intervals.mileage_ratio]

tables:
  substitution_curve:
    title: The points of the curve of the rate of technical substitution
    repeats: true
    needs: [regd_share, rate]

readings:
  marginal_rate_applies_to:
    title: Whose credits the marginal rate multiplies
    cite: Tariff 3.2.2(g); Tariff 3.2.2(h)
    choices:
      regd: Those of RegD resources, whose MW it translates.
      all: Those of every resource, as the words run.

inputs:
  substitution_curve:
    regd_share: {title: RegD's share of the requirement, unit: dimensionless}
    rate: {title: Rate of technical substitution, unit: dimensionless}
  prices:
    mrts: {title: Marginal rate of technical substitution, unit: dimensionless}

rules:
  cost_round, offers, intervals:
    benefits_factor:
      title: Rate of technical substitution
      cite: Tariff 3.2.2(k)
  market:
    factor_curve:
      formula: Curve(substitution_curve.regd_share, substitution_curve.rate)
      cite: Tariff 3.2.2(j)
    mrts:
      title: Marginal rate of technical substitution
      formula: >
        AtHighest(offers.benefits_factor, offers.rank,
          where=And(offers.cleared, Eq(offers.signal_type, 'RegD')))
      unit: dimensionless
      cite: Tariff, Definitions
      show: always
  intervals:
    mrts:
      title: Marginal rate of technical substitution
      formula: >
        Piecewise(
          (TimeMean(prices.mrts), Coalesce(AnyOf(Known(prices.mrts), anytime=True), False)),
          (market.mrts, True))
      unit: dimensionless
      cite: Tariff, Definitions
      show: if_possible
    credit_factor:
      title: Factor on both credits
      formula: Piecewise((mrts, Eq(signal_type, 'RegD')), (1, True))
      alternatives:
        marginal_rate_applies_to=all: mrts
      unit: dimensionless
      cite: Tariff 3.2.2(g); Tariff 3.2.2(h)
    capability_credit:
      formula: >
        Piecewise(
          (0, unpaid),
          (Round(assigned_mw * score * credit_factor * rmccp * interval_length * ownership_share,
            cent), True))
      cite: Tariff 3.2.2(h)
    mileage_credit:
      formula: >
        Piecewise(
          (0, unpaid),
          (Round(assigned_mw * score * credit_factor * rmpcp * interval_length * ownership_share,
            cent), True))
      cite: Tariff 3.2.2(g)
    credit_at:
      formula: >
        Round(assigned_mw * level * credit_factor * rmccp * interval_length * ownership_share, cent)
        + Round(assigned_mw * level * credit_factor * rmpcp * interval_length * ownership_share,
          cent)
      cite: Ours, for Tariff 3.2.2(g)

examples:
  - name: A marginal rate of 0.8 scales both credits of RegD, and a low score still forfeits
    table: intervals
    given:
      resource: [a, b, c]
      signal_type: [RegA, RegD, RegD]
      assigned_mw: 10
      score: [0.9, 0.9, 0.2]
      prices.rmccp: 30
      prices.rmpcp: 2
      prices.mrts: 0.8
    expect:
      {capability_credit: [270, 216, 0], mileage_credit: [18, 14.4, 0], lost_credit: {2: 25.6}}
  - name: Under the other reading it scales those of RegA too
    table: intervals
    set: {marginal_rate_applies_to: all}
    given: {signal_type: RegA, assigned_mw: 10, score: 0.9, rmccp: 30, mrts: 0.8}
    expect: {capability_credit: 216}
  - name: The marginal rate is that of the last RegD resource cleared, on a made-up curve
    table: offers
    given:
      substitution_curve.regd_share: [0, 1]
      substitution_curve.rate: [2, 0]
      market.requirement_mw: 100
      resource: [a, b]
      signal_type: RegD
      offer_mw: 20
      historic_score: 1
      cost_capability: [1, 2]
      loc_per_mw: 0
      intervals.resource: a
      intervals.score: 1
    expect: {benefits_factor: [1.6, 1.2], market.mrts: 1.2, intervals.mrts: 1.2}

# yaml-language-server: $schema=../amendment.schema.json
title: Tier 1 is credited for an obligation, or else for its response

parameters:
  tier1_cap_share:
    title: Most Tier 1 response credited, as a share of capability
    value: 110%
    unit: dimensionless
    cite: M11 4.2.10

readings:
  tier1_obligation:
    title: Whether a resource that says nothing has a Tier 1 Performance Obligation
    cite: M11 4.2.1; M11 4.2.6
    choices:
      on_request: It has none, since the sources do not show that the redline was adopted.
      by_default: It has one unless it opts out, as the redline says.

rules:
  reserve_offers:
    accepted_obligation:
      title: It accepted a Tier 1 Performance Obligation
      formula: "False"
      alternatives:
        tier1_obligation=by_default: "True"
      unit: flag
      cite: M11 4.2.1; M11 4.2.6
    obligated_mw:
      title: Tier 1 Performance Obligation
      formula: >
        Piecewise(
          (tier1_mw, And(accepted_obligation, tier1_mw > 0, reserve_market.nsrmcp > 0)), (0, True))
      unit: MW
      cite: M11 4.1; M11 4.2.6
    tier1_credit:
      title: Tier 1 obligation credit
      formula: >
        Piecewise(
          (Round(obligated_mw * delivered_share * srmcp * one_hour, cent), obligated_mw > 0),
          (0, True))
      unit: $
      cite: M11 4.2.10; M11 4.2.12
      show: always
      summary: total

  reserve_responses:
    is_voluntary:
      title: It had neither Tier 2 nor a Tier 1 obligation
      formula: Eq(committed_mw, 0)
      unit: flag
      cite: M11 4.2.10
    tier1_limit_mw:
      title: Most response credited on its own capability
      formula: tier1_cap_share * resources.reserve_ramp_rate * Minutes(reserve_time)
      unit: MW
      cite: M11 4.2.10
    over_limit_mw:
      title: Response over that limit
      formula: Max(0, response_mw - tier1_limit_mw)
      unit: MW
      cite: M11 4.2.10
    unused_limit_mw:
      title: Limit that all Tier 1 resources left unused
      formula: >
        Total(Max(0, peers.tier1_limit_mw - peers.response_mw), by=start, where=peers.is_voluntary)
      unit: MW
      cite: M11 4.2.10
    tier1_missing:
      title: Some resource with Tier 1 has no response listed
      formula: >
        Coalesce(
          AnyOf(And(reserve_offers.tier1_mw > 0, Not(reserve_offers.has_response)),
            by=Eq(reserve_offers.start, Truncate(start, one_hour)), anytime=True),
          False)
      unit: flag
      cite: M11 4.2.10
    excess_share:
      title: Share of the response over its limit that the unused limits cover
      formula: >
        Provisional(
          Min(1, unused_limit_mw / Total(peers.over_limit_mw, by=start, where=peers.is_voluntary)),
          'the Tier 1 resources that are not listed left none of their limit unused',
          'their rows in reserve_responses', when=tier1_missing)
      unit: dimensionless
      cite: M11 4.2.10
    tier1_credited_mw:
      title: Tier 1 response that is credited
      formula: >
        Piecewise(
          (0, Not(is_voluntary)),
          (response_mw, Eq(over_limit_mw, 0)),
          (tier1_limit_mw + over_limit_mw * excess_share, True))
      unit: MW
      cite: M11 4.2.10
      show: if_possible

checks:
  reserve_offers:
    tier1_paid:
      title: Its Tier 1 is paid in an hour when an obligation would be
      formula: Not(And(tier1_mw > 0, reserve_market.nsrmcp > 0, Not(accepted_obligation)))
      message: >
        {tier1_mw} of Tier 1 earns nothing without accepted_obligation; the redline makes that the
        default (--set tier1_obligation=by_default)
      severity: note
      cite: M11 4.2.1; M11 4.2.10
  reserve_responses:
    tier1_listed:
      title: A response over its limit is weighed against that of all Tier 1
      formula: Or(Not(is_voluntary), Eq(over_limit_mw, 0), Not(tier1_missing))
      message: >
        Its credit for {over_limit_mw} over the limit depends on Tier 1 resources that
        reserve_responses does not list
      severity: warning
      cite: M11 4.2.10

examples:
  - name: Tier 1 with no word of an obligation earns nothing, and is told so
    table: reserve_offers
    given: {reserve_market.srmcp: 12, reserve_market.nsrmcp: 4, tier1_estimate_mw: 30}
    expect: {tier1_credit: 0, tier1_paid: false}
  - name: Under the redline's default it earns the price, unless it opts out
    table: reserve_offers
    set: {tier1_obligation: by_default}
    given:
      reserve_market.srmcp: 12
      reserve_market.nsrmcp: 4
      resource: [a, b]
      tier1_estimate_mw: 30
      accepted_obligation: [null, false]
    expect: {tier1_credit: [360, 0]}
  - name: Response past 110% is credited only as far as others fell short of theirs
    table: reserve_responses
    given:
      resource: [a, b, c]
      end: "00:15"
      response_mw: [21, 7, 50]
      committed_mw: [0, 0, 50]
      resources.resource: [a, b, c]
      resources.reserve_ramp_rate: 1
    expect: {tier1_credited_mw: [15, 7, 0]}
  - name: The excess is in doubt while another Tier 1 resource's response is not listed
    table: reserve_responses
    given:
      resource: a
      start: "00:10"
      response_mw: 21
      resources.resource: a
      resources.reserve_ramp_rate: 1
      reserve_offers.resource: [a, b]
      reserve_offers.tier1_estimate_mw: 10
    expect: {tier1_credited_mw: 11, tier1_listed: false}
    provisional: {tier1_credited_mw: true}
  - name: An owner is sure of its response up to the limit, and cannot tell the rest
    table: reserve_responses
    set: {scope: own}
    given: {start: ["00:10", "01:10"], response_mw: [11, 21], committed_mw: 0, tier1_limit_mw: 11}
    expect: {tier1_credited_mw: [11, null]}
    provisional: {tier1_credited_mw: false}

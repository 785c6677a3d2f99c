# yaml-language-server: $schema=../amendment.schema.json
title: Synchronized Reserve credits and refunds

parameters:
  review_years:
    title: Years of events in the annual review
    value: 2
    unit: dimensionless
    cite: M11 4.2.12
  review_month:
    title: Month in which the review's window opens and closes
    value: 11
    unit: dimensionless
    cite: M11 4.2.12

inputs:
  reserve_offers:
    accepted_obligation:
      title: It accepted a Tier 1 Performance Obligation
      unit: flag
      default: false
      cite: M11 4.2.6
      reading: The obligation is redline text with no sign of adoption, so it binds only on request.
  reserve_responses:
    tier1_price:
      title: Price of Tier 1 response
      unit: $/MWh
      cite: M11 4.2.10
      note: The manual gives none.

rules:
  reserve_offers:
    srmcp:
      title: Clearing price
      formula: reserve_market.srmcp
      unit: $/MWh
      cite: M11 4.2.10
    obligated_mw:
      title: Tier 1 Performance Obligation
      formula: Piecewise((tier1_mw, And(accepted_obligation, reserve_market.nsrmcp > 0)), (0, True))
      unit: MW
      cite: M11 4.2.6
    delivered_share:
      title: Share of its commitment that it delivered in the day's worst event
      formula: >
        1 - Piecewise(
          (Highest(reserve_responses.shortfall_mw / reserve_responses.committed_mw,
            since=Midnight(start), until=AddClock(Midnight(start), one_day),
            where=reserve_responses.shortfall_mw > 0),
            AnyOf(reserve_responses.shortfall_mw > 0,
              since=Midnight(start), until=AddClock(Midnight(start), one_day))),
          (0, True))
      unit: dimensionless
      cite: M11 4.2.12
      reading: Every hour of that day is credited for the same share of its own commitment.
    tier1_credit:
      title: Tier 1 obligation credit
      formula: >
        Piecewise(
          (Round(obligated_mw * delivered_share * srmcp * one_hour, cent), obligated_mw > 0),
          (0, True))
      unit: $
      cite: M11 4.2.10
      show: always
      summary: total
    tier2_cost:
      title: Cost of the Tier 2 assigned
      formula: >
        Piecewise(
          (0, self_scheduled),
          (tier2_mw * (offer_price + Piecewise(
              (hydro_opportunity(lmp, hydro_hours.mean_lmp), resources.is_hydro),
              (opportunity_price, True)))
            + tier2_offer_mw * energy_use_price, True))
      unit: $/h
      cite: M11 4.2.7; M11 4.2.10
    tier2_credit:
      title: Tier 2 credit
      formula: >
        Piecewise(
          (Round(delivered_share * Max(tier2_mw * srmcp, tier2_cost) * one_hour, cent),
            tier2_mw > 0),
          (0, True))
      unit: $
      cite: M11 4.2.10
      show: always
      summary: total

  reserve_responses:
    committed_mw:
      title: Reserve that it was bound to deliver
      formula: >
        Total(reserve_offers.tier2_mw + reserve_offers.obligated_mw, since=start, through=start)
      unit: MW
      cite: M11 4.2.6
    shortfall_mw:
      title: Shortfall
      formula: Piecewise((0, is_short), (Max(0, committed_mw - response_mw), True))
      unit: MW
      cite: M11 4.2.12
      show: always
    owner:
      title: Owner
      formula: Coalesce(resources.owner, resource)
      unit: text
      cite: M11 4.2.12
    refunded_mw:
      title: Shortfall left after its owner's other resources
      formula: >
        Piecewise(
          (0, Eq(shortfall_mw, 0)),
          (shortfall_mw * Max(0, 1
            - Total(Max(0, peers.response_mw - peers.committed_mw), by=(owner, start),
                where=peers.committed_mw > 0)
              / Total(peers.shortfall_mw, by=(owner, start))), True))
      unit: MW
      cite: M11 4.2.12
      reading: An owner's excess offsets its shortfalls in proportion.
    review_end:
      title: End of the window of the review in force
      formula: Date(Year(start) - 1, review_month, 1)
      unit: time
      cite: M11 4.2.12
    review_start:
      title: Start of that window
      formula: Date(Year(review_end) - review_years, review_month, 1)
      unit: time
      cite: M11 4.2.12
    penalty_days:
      title: Mean days between events, rounded down
      formula: >
        floor(
          (Highest(events.start, since=review_start, until=review_end)
            - Lowest(events.start, since=review_start, until=review_end))
          / (Count(events.is_distinct, since=review_start, until=review_end) - 1) / one_day)
      unit: dimensionless
      cite: M11 4.2.12
    refund_from:
      title: Start of the hours refunded
      formula: >
        Max(AddClock(Midnight(start), -penalty_days * one_day),
          Coalesce(Previous(start, where=shortfall_mw > 0), review_start))
      unit: time
      cite: M11 4.2.12
    refund:
      title: Refund for the shortfall
      formula: >
        Piecewise(
          (0, Eq(refunded_mw, 0)),
          (Round(refunded_mw * one_hour * Total(reserve_offers.srmcp, since=refund_from,
            until=Midnight(start), where=reserve_offers.tier2_mw + reserve_offers.obligated_mw > 0),
            cent), True))
      unit: $
      cite: M11 4.2.12
      show: always
      summary: total
    event_credit:
      title: Tier 1 response credit
      formula: >
        Piecewise(
          (0, Eq(tier1_credited_mw, 0)),
          (Round(tier1_credited_mw * (end - start) * tier1_price, cent), True))
      unit: $
      cite: M11 4.2.10
      reading: The response is paid for the length of the event.
      show: always
      summary: total

  events:
    is_distinct:
      title: The first of the rows that share a start
      formula: Eq(Rank(by=start), 1)
      unit: flag
      cite: M11 4.2.12
      reading: Rows of the log that start together are one event.

checks:
  reserve_offers:
    response_listed:
      title: Its response to an event in this hour is among the inputs
      formula: >
        Not(And(tier2_mw + obligated_mw > 0, AnyOf(events.start >= start),
          Not(AnyOf(Known(reserve_responses.start)))))
      message: >
        An event began in this hour, and the credit assumes a full response; to measure it, list
        the resource and the event's start in reserve_responses
      severity: warning
      cite: M11 4.2.12
  reserve_responses:
    refund_whole:
      title: The offers reach back over the days that are refunded
      formula: Or(Eq(refunded_mw, 0), AnyOf(Known(reserve_offers.start), through=refund_from))
      message: reserve_offers begins after {refund_from}, so the refund may be too low
      severity: warning
      cite: M11 4.2.12

examples:
  - name: Tier 2 earns the higher of the price and its cost, and Tier 1 only under an obligation
    table: reserve_offers
    given:
      reserve_market.srmcp: 10 x 4
      reserve_market.nsrmcp: [0, 0, 0, 0.01]
      tier2_mw: [20, 20, 0, 0]
      tier2_cost: [160, 240, 0, 0]
      tier1_estimate_mw: [0, 0, 30, 30]
      accepted_obligation: true
    expect: {tier2_credit: [200, 240, 0, 0], tier1_credit: [0, 0, 0, 300]}
  - name: A condenser cleared in part is owed all the energy that it uses; hydro, real-time prices
    table: reserve_offers
    given:
      resource: [a, b]
      resources.resource: [a, b]
      resources.unit_type: [hydro, combustion turbine]
      tier2_offer_mw: 40
      tier2_mw: 10
      offer_price: 5
      lmp: 50
      opportunity_price: 0
      energy_use_mw: [0, 2]
      hydro_hours.day_ahead_mw: 80
      hydro_hours.mean_lmp: 40
    expect: {tier2_cost: [150, 150]}
  - name: A shortfall cuts that day's credit, and is refunded for the penalty days before
    table: reserve_responses
    given:
      start: "2015-06-10 14:10"
      end: "2015-06-10 14:30"
      response_mw: 15
      penalty_days: 3
      reserve_offers.start:
        ["2015-06-06 23:00", "2015-06-07 00:00", "2015-06-09 12:00", "2015-06-10 14:00"]
      reserve_offers.tier2_mw: 20
      reserve_offers.srmcp: [99, 10, 6, 8]
      reserve_offers.self_scheduled: true
    expect: {shortfall_mw: 5, refund: 80, refund_whole: true, reserve_offers.tier2_credit: {4: 120}}
  - name: An owner's excess offsets its shortfall, and a short event has none
    table: reserve_responses
    given:
      resource: [a, b, c]
      end: ["00:10", "00:10", "00:09:59"]
      committed_mw: 20
      response_mw: [15, 23, 0]
      resources.resource: [a, b, c]
      resources.owner: [x, x, y]
    expect: {refunded_mw: [2, 0, 0], refund: {3: 0}}
  - name: Three distinct events over 25 days are 12 whole days apart
    table: reserve_responses
    given:
      start: 2015-06-01
      events.start: [2012-10-30, 2014-01-01, 2014-01-01, 2014-01-10, 2014-01-26, 2014-11-01]
    expect: {penalty_days: 12}
  - name: Tier 1 response is paid at the price given, for the length of the event
    table: reserve_responses
    given: {end: "00:15", tier1_credited_mw: [10, 0], tier1_price: 50}
    expect: {event_credit: [125, 0]}
  - name: A commitment through an event is not taken as met in silence
    table: reserve_offers
    given: {tier2_mw: [10, 10], events.start: "00:10", events.end: "00:25"}
    expect: {response_listed: [false, true]}

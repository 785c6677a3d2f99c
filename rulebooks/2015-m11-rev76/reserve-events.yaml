# yaml-language-server: $schema=../amendment.schema.json
title: An event settles in refunds for shortfalls, and credits for Tier 1 response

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
  reserve_responses:
    tier1_price:
      title: Price of Tier 1 response
      unit: $/MWh
      cite: M11 4.2.10
      note: The manual gives none.

rules:
  reserve_responses:
    owner:
      title: Owner
      formula: Coalesce(resources.owner, resource)
      unit: text
      cite: M11 4.2.12
    offset_share:
      title: Share of its owner's shortfalls that the owner's other resources made up
      formula: >
        Provisional(
          Min(1,
            Total(Max(0, peers.response_mw - peers.committed_mw), by=(owner, start),
              where=peers.committed_mw > 0, complete=True)
            / Total(peers.shortfall_mw, by=(owner, start), complete=True)),
          'the other resources of its owner gave just what they were bound to',
          'their rows in reserve_responses',
          when=Coalesce(AnyOf(reserve_offers.unmeasured, complete=True, anytime=True,
            by=(owner, Eq(reserve_offers.start, Truncate(start, one_hour)))), False))
      unit: dimensionless
      cite: M11 4.2.12
      reading: An owner's excess offsets its shortfalls in proportion.
    refunded_mw:
      title: Shortfall left after its owner's other resources
      formula: >
        Piecewise(
          (0, Eq(shortfall_mw, 0)),
          (shortfall_mw * (1 - offset_share), True))
      unit: MW
      cite: M11 4.2.12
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
    review_events:
      title: Events in that window
      formula: Count(events.is_distinct, since=review_start, until=review_end)
      unit: dimensionless
      cite: M11 4.2.12
    logged_days:
      title: Mean days between those events, rounded down
      formula: >
        Piecewise(
          (floor((Highest(events.start, since=review_start, until=review_end)
            - Lowest(events.start, since=review_start, until=review_end))
            / (review_events - 1) / one_day), review_events > 1),
          (Unknown('events lacks the two years of the annual review; give penalty_days'), True))
      unit: dimensionless
      cite: M11 4.2.12
    log_covers_review:
      title: The events given begin before that window and go on after it
      formula: >
        And(AnyOf(Known(events.start), through=review_start),
          AnyOf(Known(events.start), since=review_end))
      unit: flag
      cite: M11 4.2.12
    penalty_days:
      title: Penalty days of the annual review
      formula: >
        Provisional(logged_days, 'the events given are all those of the two years under review',
          'penalty_days, or events from before that review opened', when=Not(log_covers_review))
      unit: dimensionless
      cite: M11 4.2.12
    penalty_from:
      title: Start of the penalty days
      formula: AddClock(day, -penalty_days * one_day)
      unit: time
      cite: M11 4.2.12
    refund_from:
      title: Start of the hours refunded
      formula: >
        Piecewise(
          (Highest(Max(peers.start, penalty_from), since=penalty_from, until=start,
            where=peers.shortfall_mw > 0),
            AnyOf(peers.shortfall_mw > 0, since=penalty_from, until=start)),
          (penalty_from, True))
      unit: time
      cite: M11 4.2.12
      reading: >
        The penalty days are whole days before that of the event, and reach back no further than
        the hour of the last shortfall.
    refund:
      title: Refund for the shortfall
      formula: >
        Piecewise(
          (0, Eq(refunded_mw, 0)),
          (Round(refunded_mw * one_hour * Total(reserve_offers.srmcp, since=refund_from,
            until=day, where=reserve_offers.tier2_mw + reserve_offers.obligated_mw > 0),
            cent), True))
      unit: $
      cite: M11 4.2.12
      reading: The whole shortfall is refunded for each hour, even one with a smaller commitment.
      show: always
      summary: total
    event_credit:
      title: Tier 1 response credit
      formula: >
        Piecewise(
          (0, Eq(tier1_credited_mw, 0)),
          (Round(tier1_credited_mw * (end - start) * tier1_price, cent), True))
      unit: $
      cite: M11 4.2.10; M11 4.2.12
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
  reserve_responses:
    refund_whole:
      title: The offers reach back over the days that are refunded
      formula: Or(Eq(refunded_mw, 0), AnyOf(Known(reserve_offers.start), through=refund_from))
      message: reserve_offers begins after {refund_from}, so the refund may be too low
      severity: warning
      cite: M11 4.2.12

examples:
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
  - name: A refund reaches back only to the last shortfall, which must be known
    table: reserve_responses
    given:
      start: ["2015-06-01 10:00", "2015-06-03 10:00", "2015-06-04 10:00", "2015-06-05 10:00"]
      shortfall_mw: [5, 5, null, 5]
      penalty_days: 10
    expect: {refund_from: [2015-05-22, "2015-06-01 10:00", "2015-06-03 10:00", null]}
  - name: A refund is provisional while the offers lack some hours of its days
    table: reserve_responses
    given:
      start: "2016-01-01 14:10"
      refunded_mw: 5
      penalty_days: 1
      reserve_offers.start: ["2015-12-30 23:00", "2015-12-31 14:00"]
      reserve_offers.tier2_mw: 20
      reserve_offers.srmcp: 10
    expect: {refund: 50}
    provisional: {refund: true}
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
    provisional: {penalty_days: false}
  - name: A log that begins inside the two years gives only provisional penalty days
    table: reserve_responses
    given: {start: 2016-03-10, events.start: [2015-10-20, 2015-10-22, 2016-03-10]}
    expect: {penalty_days: 2}
    provisional: {penalty_days: true}
  - name: A log with one event in the two years gives no penalty days, and no refund
    table: reserve_responses
    given: {start: 2015-06-01, refunded_mw: 5, events.start: 2014-01-01, reserve_offers.tier2_mw: 5}
    expect: {penalty_days: null, refund: null}
  - name: Tier 1 response is paid at the price given, for the length of the event
    table: reserve_responses
    given: {end: "00:15", tier1_credited_mw: [10, 0], tier1_price: 50}
    expect: {event_credit: [125, 0]}

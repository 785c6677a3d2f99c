# yaml-language-server: $schema=../amendment.schema.json
title: Tier 2 is paid the price or its cost, on what it delivers

readings:
  shortfall_credit:
    title: What the other hours of a day with a shortfall are credited for
    cite: M11 4.2.12
    choices:
      responded: The MW that responded, or the hour's commitment if that is less.
      share: The same share of each hour's commitment as responded in the event.

rules:
  reserve_responses:
    committed_mw:
      title: Reserve that it was bound to deliver
      formula: >
        Total(reserve_offers.tier2_mw + reserve_offers.obligated_mw, since=start, through=start)
      unit: MW
      cite: M11 4.2.6
    shortfall_mw:
      title: Shortfall
      formula: >
        Piecewise(
          (0, Or(is_short, Eq(committed_mw, 0), response_mw >= committed_mw)),
          (committed_mw - response_mw, True))
      unit: MW
      cite: M11 4.2.12
      show: always
    day:
      title: Operating day
      formula: Midnight(start)
      unit: time
      cite: M11 4.2.12

  reserve_offers:
    srmcp:
      title: Clearing price
      formula: reserve_market.srmcp
      unit: $/MWh
      cite: M11 4.2.10
    day:
      title: Operating day
      formula: Midnight(start)
      unit: time
      cite: M11 4.2.12
    has_response:
      title: Its response is listed for an event that began in this hour
      formula: AnyOf(reserve_responses.start >= start)
      unit: flag
      cite: M11 4.2.11
    is_called_by:
      title: An event was in its area, and lasted until reserve was due
      of: {lasting: duration, place: text}
      formula: >
        And(lasting >= reserve_time,
          Or(Eq(place, 'RTO'), Eq(place, area), Eq(place, resources.area),
            Eq(place, Coalesce(resources.zone, 'RTO'))))
      unit: flag
      cite: M11 4.2.6; M11 4.2.12
    called:
      title: An event in its area began in this hour, and lasted until reserve was due
      formula: >
        AnyOf(And(events.start >= start, is_called_by(events.end - events.start, events.area)))
      unit: flag
      cite: M11 4.2.6; M11 4.2.12
    first_call:
      title: Start of the day's first event that called for its reserve
      formula: >
        Lowest(events.start, since=day, until=AddClock(day, one_day),
          where=And(events.start >= day, is_called_by(events.end - events.start, events.area)))
      unit: time
      cite: M11 4.2.12
    last_call:
      title: Start of the day's last event that called for its reserve
      formula: >
        Highest(events.start, since=day, until=AddClock(day, one_day),
          where=And(events.start >= day, is_called_by(events.end - events.start, events.area)))
      unit: time
      cite: M11 4.2.12
    unmeasured:
      title: It was bound to respond in this hour, and its response is not listed
      formula: And(called, Not(has_response), tier2_mw + obligated_mw > 0)
      unit: flag
      cite: M11 4.2.6; M11 4.2.12
    fell_short:
      title: It fell short in an event of this day
      formula: AnyOf(reserve_responses.shortfall_mw > 0, by=(resource, day), anytime=True)
      unit: flag
      cite: M11 4.2.12
    shortfall_share:
      title: Share of this hour's commitment that the day's worst response leaves to be credited
      formula: >
        Min(1,
          Lowest(reserve_responses.committed_mw - reserve_responses.shortfall_mw,
            by=(resource, day), anytime=True, where=reserve_responses.shortfall_mw > 0)
          / (tier2_mw + obligated_mw))
      alternatives:
        shortfall_credit=share: >
          1 - Highest(reserve_responses.shortfall_mw / reserve_responses.committed_mw,
            by=(resource, day), anytime=True, where=reserve_responses.shortfall_mw > 0)
      unit: dimensionless
      cite: M11 4.2.12
    delivered_share:
      title: Share of its commitment that is credited
      formula: >
        Provisional(
          Piecewise((shortfall_share, And(fell_short, tier2_mw + obligated_mw > 0)), (1, True)),
          'it responded in full to every event of the day', 'its rows in reserve_responses',
          when=And(Known(first_call), AnyOf(peers.unmeasured, since=first_call, through=last_call)))
      unit: dimensionless
      cite: M11 4.2.12
    tier2_cost:
      title: Cost of the Tier 2 assigned
      formula: >
        Piecewise(
          (0, self_scheduled),
          (tier2_mw * (capped_price + Piecewise(
              (hydro_opportunity(lmp, hydro_hours.mean_lmp), resources.is_hydro),
              (opportunity_price, True)))
            + Piecewise((tier2_offer_mw * energy_use_price, Ne(energy_use_price, 0)), (0, True)),
            True))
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
      cite: M11 4.2.10; M11 4.2.12
      show: always
      summary: total
    uplift_credit:
      title: Its credits beyond the price of its Tier 2
      formula: >
        tier1_credit + Piecewise(
          (tier2_credit - Round(delivered_share * tier2_mw * srmcp * one_hour, cent), tier2_mw > 0),
          (0, True))
      unit: $
      cite: M11 4.1

checks:
  reserve_offers:
    response_listed:
      title: Its response to an event in this hour is among the inputs
      formula: Not(unmeasured)
      message: >
        An event began in this hour, and the credit assumes a full response; to measure it, list
        the resource and the event's start in reserve_responses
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
  - name: After giving 15 of 20 MW, each hour of the day is credited for at most 15
    table: reserve_offers
    given:
      start: ["08:00", "14:00", "18:00", "2015-04-10 00:00"]
      tier2_mw: [10, 20, 40, 40]
      srmcp: 10
      self_scheduled: true
      reserve_responses.start: "14:10"
      reserve_responses.end: "14:30"
      reserve_responses.response_mw: 15
    expect: {tier2_credit: [100, 150, 150, 400]}
  - name: Read as a share, each is credited for three quarters
    table: reserve_offers
    set: {shortfall_credit: share}
    given:
      tier2_mw: [20, 40]
      srmcp: 10
      self_scheduled: true
      reserve_responses.end: "00:20"
      reserve_responses.response_mw: 15
    expect: {tier2_credit: [150, 300]}
  - name: A response that cannot be measured leaves the day's credit unknown
    table: reserve_offers
    given: {tier2_mw: 20, srmcp: 10, self_scheduled: true, reserve_responses.end: "00:20"}
    expect: {tier2_credit: null}
  - name: A commitment through an event is not taken as met in silence
    table: reserve_offers
    given:
      start: ["00:00", "01:00", "2015-04-10 00:00"]
      tier2_mw: 10
      events.start: "00:10"
      events.end: "00:25"
    expect: {response_listed: [false, true, true], delivered_share: 1}
    provisional: {delivered_share: [true, true, false]}
  - name: An event later in a day that is only partly given could still cut the credit
    table: reserve_offers
    given: {tier2_mw: 10, events.start: "15:10", events.end: "15:25"}
    expect: {delivered_share: 1}
    provisional: {delivered_share: true}
  - name: No response is called for by a short event, or by one in another sub-zone
    table: reserve_offers
    given:
      tier2_mw: [10, 10]
      events.start: ["00:10", "01:10"]
      events.end: ["00:19", "01:30"]
      events.sub_zone: [null, MAD]
    expect: {response_listed: true}

# yaml-language-server: $schema=../amendment.schema.json
title: Synchronized Reserve charges, which equal the hour's credits
note: Manual 28, which has the accounting, is not among the sources.

rules:
  reserve_responses:
    area:
      title: Area in which it is settled
      formula: >
        Coalesce(Latest(reserve_offers.area, since=start, through=start),
          Latest(reserve_market.zone, since=start, through=start), 'RTO')
      unit: text
      cite: M11 4.2.3

  reserve_market:
    has_event:
      title: Responses are listed for an event that began in the hour
      formula: AnyOf(reserve_responses.start >= start)
      unit: flag
      cite: M11 4.2.10
    event_credits:
      title: Tier 1 response credits of those events
      formula: >
        Provisional(
          Piecewise(
            (Total(reserve_responses.event_credit, where=reserve_responses.start >= start),
              has_event),
            (0, True)),
          'the Tier 1 resources that are not listed did not respond to the event',
          'their rows in reserve_responses',
          when=And(AnyOf(events.start >= start),
            AnyOf(And(reserve_offers.tier1_mw > 0, Not(reserve_offers.has_response)))))
      unit: $
      cite: M11 4.2.10
    refunds:
      title: Refunds for those events
      formula: >
        Piecewise(
          (Total(reserve_responses.refund, where=reserve_responses.start >= start), has_event),
          (0, True))
      unit: $
      cite: M11 4.2.12
    net_credits:
      title: Credits less refunds, outside its sub-zones
      formula: >
        Piecewise(
          (Total(reserve_offers.tier1_credit + reserve_offers.tier2_credit)
            + event_credits - refunds, AnyOf(Known(reserve_offers.start), by=start)),
          (Unknown('reserve_offers has no rows for this period'), True))
      unit: $
      cite: M11 4.2.10
      reading: Response credits and refunds are settled in the hour in which their event began.
    uplift_credits:
      title: Opportunity cost and Tier 1 credits among them
      formula: Total(reserve_offers.uplift_credit) + event_credits
      unit: $
      cite: M11 4.1

  reserve_accounts:
    area_credits:
      title: Credits less refunds of all resources in its area
      formula: >
        Piecewise(
          (Total(reserve_market.net_credits, by=start, where=Eq(reserve_market.pool, pool)),
            has_market),
          (Unknown('reserve_market has no row for this area and hour'), True))
      unit: $
      cite: M11 4.2.10
    uplift_credits:
      title: Opportunity cost and Tier 1 credits among them
      formula: Total(reserve_market.uplift_credits, by=start, where=Eq(reserve_market.pool, pool))
      unit: $
      cite: M11 4.1
    unlisted_mw:
      title: Obligation of those who are not among the accounts
      formula: >
        Coalesce(assigned_mw,
          Provisional(Total(peers.obligation_mw, by=pool),
            'the accounts given bear every obligation', 'the reserve assigned in reserve_market'))
        - Total(peers.obligation_mw, by=pool)
      unit: MW
      cite: M11 4.2.3; M11 4.2.5
      reading: They meet all of it from the market.
    all_net_mw:
      title: Obligations that Tier 1 leaves, of all accounts
      formula: Total(peers.net_mw, by=pool) + unlisted_mw
      unit: MW
      cite: M11 4.2.3
    all_purchases_mw:
      title: Purchases of all accounts
      formula: Total(peers.purchase_mw, by=pool) + unlisted_mw
      unit: MW
      cite: M11 4.1
    load_part_of:
      title: Its part of an amount, by load
      of: {amount: $}
      formula: >
        part_of(amount, obliged_load_mw,
          RunningTotal(obliged_load_mw, by=(pool, start), order=account),
          Total(peers.obliged_load_mw, by=pool))
      unit: $
      cite: M11 4.2.3; M11 4.2.10
      reading: Credits that no one is left to buy are shared by load.
    net_part_of:
      title: Its part of an amount, by the obligation that Tier 1 leaves
      of: {amount: $}
      formula: >
        Piecewise(
          (part_of(amount, net_mw,
            Coalesce(RunningTotal(net_mw, by=(pool, start), order=account), net_mw), all_net_mw),
            all_net_mw > 0),
          (load_part_of(amount), True))
      unit: $
      cite: M11 4.1; M11 4.2.3
      note: An account that has only its own row and the market's totals is rounded by itself.
    uplift_charge:
      title: Its part of the opportunity cost and Tier 1 credits, by purchases
      formula: >
        Piecewise(
          (part_of(uplift_credits, purchase_mw,
            Coalesce(RunningTotal(purchase_mw, by=(pool, start), order=account), purchase_mw),
            all_purchases_mw), all_purchases_mw > 0),
          (load_part_of(uplift_credits), True))
      unit: $
      cite: M11 4.1
    shares_agree:
      title: Every account buys all that its Tier 1 leaves, so one share serves for all credits
      formula: AllOf(Eq(peers.purchase_mw, peers.net_mw), by=pool)
      unit: flag
      cite: M11 4.1
    charge:
      title: Synchronized Reserve charge
      formula: >
        Piecewise(
          (net_part_of(area_credits), Coalesce(shares_agree, False)),
          (net_part_of(area_credits - uplift_credits) + uplift_charge, True))
      unit: $
      cite: M11 4.1; M11 4.2.3; M11 4.2.10
      reading: >
        Self-scheduled Tier 2 is credited at the price, so its owner is charged the price too, and
        is spared only the opportunity cost and Tier 1 credits. Refunds lower the price's part.
      show: always
      summary: total

checks:
  reserve_accounts:
    obligations_complete:
      title: The obligations add up to the reserve assigned
      formula: Abs(unlisted_mw) <= obligation_slack
      message: >
        {unlisted_mw} of the hour's obligations belong to no account, so the charges do not add up
        to the credits; has every party to a trade a row in this hour?
      severity: warning
      cite: M11 4.2.3; M11 4.2.5

examples:
  - name: Load shares the reserve assigned, less what it bought
    table: reserve_accounts
    given:
      account: [a, b, c]
      load_mw: [300, 100, 50]
      shares_externally: [false, false, true]
      bought_share: [0.2, 0, 0]
      traded_mw: [0, 15, 0]
      reserve_market.extended_requirement_mw: 100
      reserve_market.tier1_mw: 70
      reserve_market.tier2_mw: 30
      reserve_offers.tier1_credit: 0
      reserve_offers.tier2_credit: 300
      trade_starts_at: 2015-04-09
      confirmed_at: ["2015-04-10 16:00", "2015-04-10 16:00", null]
    expect:
      obligation_mw: [60, 40, 0]
      charge: [180, 120, 0]
      confirmed_in_time: [true, true, null]
  - name: An account whose Tier 1 meets its obligation pays nothing
    table: reserve_accounts
    given:
      account: [a, b]
      load_mw: 500
      reserve_market.requirement_mw: 100
      reserve_market.srmcp: 10
      resources.resource: steam
      resources.owner: a
      reserve_offers.resource: [steam, turbine]
      reserve_offers.tier1_estimate_mw: [50, 0]
      reserve_offers.tier2_mw: [0, 50]
      reserve_offers.tier2_cost: 0
    expect: {purchase_mw: [0, 50], charge: [0, 500]}
  - name: One that self-schedules pays the price that it is paid, and no opportunity cost
    table: reserve_accounts
    given:
      account: [a, b]
      load_mw: 500
      reserve_market.requirement_mw: 100
      reserve_market.srmcp: 10
      resources.resource: own
      resources.owner: a
      reserve_offers.resource: [own, pool, idle]
      reserve_offers.tier1_estimate_mw: 0
      reserve_offers.self_scheduled: [true, false, false]
      reserve_offers.tier2_mw: [50, 50, 0]
      reserve_offers.tier2_cost: [0, 620, 0]
    expect: {purchase_mw: [0, 50], charge: [500, 620]}
  - name: When no one is left to buy, load shares the Tier 1 credits
    table: reserve_accounts
    given:
      account: [a, b]
      load_mw: [100, 0]
      obligation_mw: [9, -4]
      tier1_mw: [9, 0]
      area_credits: 90
      uplift_credits: 90
    expect: {charge: [90, 0]}
  - name: Where the zone needs none of an area's reserve, its load shares the credits
    table: reserve_accounts
    given: {account: [a, b], load_mw: [300, 100], assigned_mw: 0, area_credits: 70}
    expect: {charge: [52.5, 17.5]}
  - name: A sub-zone's credits are charged though no account names it
    table: reserve_accounts
    given:
      account: [a, a, b, b]
      load_mw: 500
      reserve_market.area: [MAD, MAD, RTO, RTO]
      reserve_market.requirement_mw: [60, 60, 100, 100]
      reserve_market.srmcp: [10, 20, 10, 10]
      reserve_offers.resource: [east, west, east, west]
      reserve_offers.start: ["00:00", "00:00", "01:00", "01:00"]
      reserve_offers.area: [MAD, RTO, MAD, RTO]
      reserve_offers.tier1_estimate_mw: 0
      reserve_offers.tier2_mw: [60, 100, 60, 100]
      reserve_offers.tier2_cost: 0
    expect: {charge: [800, 1100, 800, 1100], reserve_market.load_listed: [true, false, true, true]}
  - name: Response credits are charged, and refunds returned, in the hour when the event began
    table: reserve_accounts
    given:
      obligation_mw: [10, 10]
      reserve_offers.tier1_credit: 0
      reserve_offers.tier2_credit: [100, 100]
      reserve_responses.start: "00:50"
      reserve_responses.end: "01:10"
      reserve_responses.event_credit: 40
      reserve_responses.refund: 15
    expect: {charge: [125, 100]}
  - name: An hour with no offers is not charged as zero
    table: reserve_accounts
    given:
      load_mw: [1, 1, 1]
      reserve_market.requirement_mw: [10, 10]
      reserve_offers.tier1_mw: 10
      reserve_offers.tier2_mw: 0
    expect:
      obligation_mw: [10, null, null]
      area_credits: [0, null, null]
      charge: [0, null, null]
  - name: One account is charged from the market's totals
    table: reserve_accounts
    set: {scope: own}
    given:
      load_ratio_share: 0.1
      assigned_mw: 1000
      tier1_mw: 40
      self_scheduled_mw: 10
      area_credits: 7000
      uplift_credits: 1000
      all_net_mw: 600
      all_purchases_mw: 500
    expect: {obligation_mw: 100, charge: 700}
    provisional: {charge: false}
  - name: A seller that has no row keeps its part of the charges
    table: reserve_accounts
    given:
      account: [a, b]
      load_mw: 500
      traded_mw: [-30, 0]
      assigned_mw: 100
      area_credits: 1000
    expect: {charge: [200, 500], obligations_complete: false}

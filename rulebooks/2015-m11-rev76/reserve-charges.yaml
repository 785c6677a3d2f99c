# yaml-language-server: $schema=../amendment.schema.json
title: Synchronized Reserve obligations and charges

inputs:
  reserve_accounts:
    area: {title: Zone or sub-zone whose price it pays, unit: text, default: RTO}
    load_mw: {title: Real-time load, unit: MW}
    shares_externally: {title: It shares reserves under BAL-002, unit: flag, default: false}
    traded_mw: {title: Reserve sold less reserve bought, unit: MW, default: 0}
    bought_share: {title: Share of its obligation bought, unit: dimensionless, default: 0}
    trade_starts_at: {title: When its bilateral trade starts, unit: time}
    confirmed_at: {title: When the seller confirmed that trade, unit: time}

rules:
  reserve_accounts:
    obliged_load_mw:
      title: Load that bears an obligation
      formula: Piecewise((0, shares_externally), (load_mw, True))
      unit: MW
      cite: M11 4.2.3
    trade_counts:
      title: Its trade counts
      formula: Coalesce(confirmed_in_time, True)
      unit: flag
      cite: M11 4.2.5
      reading: A trade with no time of confirmation is taken as confirmed.
    share_mw:
      title: Its load's share of the reserve assigned
      formula: >
        obliged_load_mw / Total(peers.obliged_load_mw, by=area)
        * Min(reserve_market.extended_requirement_mw,
          reserve_market.tier1_mw + reserve_market.tier2_mw)
      unit: MW
      cite: M11 4.2.3
    obligation_mw:
      title: Synchronized Reserve obligation
      formula: >
        Piecewise((share_mw * (1 - bought_share) + traded_mw, trade_counts), (share_mw, True))
      unit: MW
      cite: M11 4.2.3; M11 4.2.5
      reading: >
        The reserve assigned is Tier 1 and Tier 2 together, up to the requirement. An account names
        a sub-zone only for hours when prices separate, and a seller lists its sales in MW.
      show: always
    area_credits:
      title: Credits of all resources in its area
      formula: Total(reserve_offers.tier1_credit + reserve_offers.tier2_credit, by=area)
      unit: $
      cite: M11 4.2.10
    charge:
      title: Synchronized Reserve charge
      formula: >
        part_of(area_credits, obligation_mw,
          RunningTotal(obligation_mw, by=(area, start), order=account),
          Total(peers.obligation_mw, by=area))
      unit: $
      cite: M11 4.1; M11 4.2.10
      reading: >
        The hour's Tier 1 and Tier 2 credits are shared by obligation. Manual 28, which also places
        event credits and refunds, is not among the sources.
      show: always
      summary: total

checks:
  reserve_accounts:
    confirmed_in_time:
      title: The seller confirmed its trade in time
      formula: confirmed_at <= AddClock(Midnight(trade_starts_at), one_day + trade_deadline)
      message: Its trade was confirmed late, at {confirmed_at}
      cite: M11 4.2.5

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
  - name: A trade that is confirmed late moves nothing
    table: reserve_accounts
    given:
      share_mw: 50
      traded_mw: -20
      trade_starts_at: 2015-04-09
      confirmed_at: "2015-04-10 16:01"
    expect: {obligation_mw: 50, confirmed_in_time: false}

# yaml-language-server: $schema=../amendment.schema.json
title: Load is obliged to hold reserve, and may own, self-schedule, trade or buy it

inputs:
  reserve_accounts:
    area: {title: Zone or sub-zone of its load, unit: text, default: RTO}
    load_mw: {title: Real-time load, unit: MW}
    shares_externally: {title: It shares reserves under BAL-002, unit: flag, default: false}
    traded_mw: {title: Reserve sold less reserve bought, unit: MW, default: 0}
    bought_share: {title: Share of its obligation bought, unit: dimensionless, default: 0}
    trade_starts_at: {title: When its bilateral trade starts, unit: time}
    confirmed_at: {title: When the seller confirmed that trade, unit: time}
    deleted_at: {title: When that trade was deleted, unit: time}

rules:
  reserve_market, reserve_accounts:
    prices_separate:
      title: The hour's prices differ between areas
      formula: >
        And(Coalesce(Count(Known(reserve_market.start), by=start), 0) > 1,
          Coalesce(
            Highest(reserve_market.srmcp, by=start) > Lowest(reserve_market.srmcp, by=start),
            Provisional(False, 'every area has the same price', 'srmcp for each area')))
      if_circular: "False"
      unit: flag
      cite: M11 4.2.3

  reserve_market:
    tier1_needed_mw:
      title: Tier 1 that its requirement calls on
      formula: >
        Piecewise((Min(tier1_mw, Max(0, extended_requirement_mw - tier2_mw)), has_requirement),
          (0, True))
      unit: MW
      cite: M11 4.2.3
    assigned_mw:
      title: Reserve assigned, with that of its sub-zones
      formula: >
        tier2_mw + Max(tier1_needed_mw,
          Total(peers.tier1_needed_mw, by=Eq(peers.zone, area), where=peers.is_used_sub_zone))
      unit: MW
      cite: M11 4.2.3
      reading: The reserve assigned is all Tier 2, and as much Tier 1 as the requirements call on.
    is_used_sub_zone:
      title: It is a sub-zone whose reserve is known
      formula: >
        And(Not(is_zone), Or(Known(tier2_mw), Coalesce(has_offers,
          Provisional(False, 'the sub-zone holds no reserve', 'its tier1_mw and tier2_mw'))))
      unit: flag
      cite: M11 4.2.3
    own_assigned_mw:
      title: Reserve assigned outside its sub-zones
      formula: >
        assigned_mw
        - Total(peers.assigned_mw, by=Eq(peers.zone, area), where=peers.is_used_sub_zone)
      unit: MW
      cite: M11 4.2.3
    pool:
      title: The area whose load pays for its reserve
      formula: >
        Piecewise(
          ('RTO', Not(prices_separate)),
          (area, has_load),
          (AtHighest(reserve_accounts.pool, reserve_accounts.obliged_load_mw, by=start), True))
      unit: text
      cite: M11 4.2.3; M11 4.2.10
      reading: An area with no load is settled with the largest account, so that all is charged.
    has_load:
      title: Some account's load is in it
      formula: AnyOf(reserve_accounts.obliged_load_mw > 0, by=Eq(reserve_accounts.pool, area))
      unit: flag
      cite: M11 4.2.3

  reserve_accounts:
    pool:
      title: The area whose reserve it shares
      formula: >
        Piecewise(
          (area, And(prices_separate, AnyOf(Known(reserve_market.start), by=area))), ('RTO', True))
      unit: text
      cite: M11 4.2.3
    obliged_load_mw:
      title: Load that bears an obligation
      formula: Piecewise((0, shares_externally), (load_mw, True))
      unit: MW
      cite: M11 4.2.3
    load_ratio_share:
      title: Load ratio share
      formula: obliged_load_mw / Total(peers.obliged_load_mw, by=pool)
      unit: dimensionless
      cite: M11 4.2.3
    assigned_mw:
      title: Reserve assigned in that area
      formula: >
        Piecewise(
          (Total(reserve_market.own_assigned_mw, by=start,
            where=And(Eq(reserve_market.pool, pool),
              Or(reserve_market.is_zone, reserve_market.is_used_sub_zone))), has_market),
          (Unknown('reserve_market has no row for this area and hour'), True))
      unit: MW
      cite: M11 4.2.3
    has_market:
      title: That area's market is given
      formula: AnyOf(Eq(reserve_market.pool, pool), by=start)
      unit: flag
      cite: M11 4.2.3
    share_mw:
      title: Its load's share of the reserve assigned
      formula: load_ratio_share * assigned_mw
      unit: MW
      cite: M11 4.2.3
    trade_counts:
      title: Its trade counts
      formula: >
        And(Coalesce(confirmed_in_time, True),
          Coalesce(start < Truncate(deleted_at, one_hour), True))
      unit: flag
      cite: M11 4.2.5
      reading: >
        A trade with no time of confirmation is taken as confirmed. One that is deleted ends at the
        start of the hour of its deletion.
    obligation_mw:
      title: Synchronized Reserve obligation
      formula: >
        Piecewise((share_mw * (1 - bought_share) + traded_mw, trade_counts), (share_mw, True))
      unit: MW
      cite: M11 4.2.3; M11 4.2.5
      reading: A seller lists its sales in MW, also of a trade in shares.
      show: always
    owns_reserve:
      title: It owns some of the hour's resources
      formula: >
        Coalesce(AnyOf(Known(reserve_offers.start), complete=True, anytime=True,
          by=(Eq(reserve_offers.owner, account), start)), False)
      unit: flag
      cite: M11 4.2.3
    tier1_mw:
      title: Tier 1 that it owns
      formula: >
        Piecewise(
          (Total(reserve_offers.tier1_mw, by=Eq(reserve_offers.owner, account),
            where=Eq(reserve_offers.pool, pool), complete=True), owns_reserve),
          (0, True))
      unit: MW
      cite: M11 4.2.3
    self_scheduled_mw:
      title: Tier 2 that it owns and self-scheduled
      formula: >
        Piecewise(
          (Total(reserve_offers.tier2_mw, by=Eq(reserve_offers.owner, account),
            where=And(reserve_offers.self_scheduled, Eq(reserve_offers.pool, pool)), complete=True),
            owns_reserve),
          (0, True))
      unit: MW
      cite: M11 4.2.3
    net_mw:
      title: Obligation that its Tier 1 leaves
      formula: obligation_mw - Min(tier1_mw, Max(0, obligation_mw))
      unit: MW
      cite: M11 4.2.3
    purchase_mw:
      title: Obligation that it neither owns nor self-schedules
      formula: Max(0, net_mw - self_scheduled_mw)
      unit: MW
      cite: M11 4.1; M11 4.2.3

  reserve_offers:
    owner:
      title: The account that owns it
      formula: Coalesce(resources.owner, 'none')
      unit: text
      cite: M11 4.2.3
    pool:
      title: The area whose load pays for it
      formula: reserve_market.pool
      unit: text
      cite: M11 4.2.3

checks:
  reserve_accounts:
    confirmed_in_time:
      title: The seller confirmed its trade in time
      formula: confirmed_at <= AddClock(Midnight(trade_starts_at), one_day + trade_deadline)
      message: Its trade was confirmed late, at {confirmed_at}
      cite: M11 4.2.5
  reserve_market:
    load_listed:
      title: An area with a price of its own has load of its own
      formula: Or(Not(prices_separate), has_load, Not(has_offers))
      message: >
        Prices separate, but no account names {area}, so the load of {pool} pays for its reserve
      severity: warning
      cite: M11 4.2.3

examples:
  - name: A trade that is confirmed late moves nothing
    table: reserve_accounts
    given:
      share_mw: 50
      traded_mw: -20
      trade_starts_at: 2015-04-09
      confirmed_at: "2015-04-10 16:01"
    expect: {obligation_mw: 50, confirmed_in_time: false}
  - name: A trade that is deleted at 01:20 ends at 01:00
    table: reserve_accounts
    given: {share_mw: 50 x 3, traded_mw: -20, deleted_at: "01:20"}
    expect: {obligation_mw: [30, 50, 50]}
  - name: Load shares the whole zone at one price, and its own sub-zone when prices separate
    table: reserve_accounts
    given:
      account: [east, east, west, west]
      area: [MAD, MAD, RTO, RTO]
      load_mw: [100, 100, 300, 300]
      reserve_market.area: [MAD, MAD, RTO, RTO]
      reserve_market.requirement_mw: [60, 60, 100, 100]
      reserve_market.tier1_mw: [20, 20, 90, 90]
      reserve_market.tier2_mw: 40
      reserve_market.srmcp: [4, 9, 4, 4]
    expect: {obligation_mw: [25, 60, 75, 40]}
  - name: While a sub-zone's price is unknown, so is whether load shares the whole zone
    table: reserve_accounts
    given:
      load_mw: 100
      reserve_market.area: [MAD, RTO]
      reserve_market.requirement_mw: [40, 100]
      reserve_offers.tier1_mw: 100
      reserve_offers.tier2_mw: 0
    expect: {obligation_mw: 100}
    provisional: {obligation_mw: true}

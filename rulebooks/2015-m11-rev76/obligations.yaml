# yaml-language-server: $schema=../amendment.schema.json
title: Load owes its share of the regulation supplied

parameters:
  trade_deadline:
    title: Time of day, on the day after it starts, by which a trade is confirmed
    value: 16 h
    unit: duration
    cite: M11 3.2.3
  obligation_slack:
    title: Rounding allowed between all obligations and the regulation supplied
    value: 0.001
    unit: MW
    cite: Ours, for M12 4.4.3

readings:
  regulation_supplied:
    title: The regulation that obligations share
    cite: M12 4.4.3; Phase 1, M28
    note: PJM's billing totals are taken as posted, under either choice.
    choices:
      scored: The MW assigned times the score that they were paid on, as PJM's billing totals show.
      assigned: The MW assigned, as Manual 12 words it.

inputs:
  hours:
    total_load_mw: {title: PJM's total load, unit: MW}
    total_assigned_mw: {title: PJM's total of pool-scheduled regulation, unit: MW}
    total_self_scheduled_mw: {title: PJM's total of self-scheduled regulation, unit: MW}
    total_purchases_mw: {title: PJM's total of regulation bought from the market, unit: MW}
  accounts:
    load_mw: {title: Real-time load, unit: MW, also: [load_mwh]}
    behind_meter_mw: {title: Generation behind the meter, unit: MW, default: 0}
    self_scheduled_mw:
      title: Regulation it self-scheduled
      unit: MW
      default: 0
      note: It is netted as given, so give it as it was settled, after the score.
  trades:
    end: {title: End, unit: time}
    buyer: {title: Buyer, unit: text}
    seller: {title: Seller, unit: text}
    mw: {title: Regulation traded, unit: MW, range: [0, null]}
    confirmed_at: {title: When the seller confirmed it, unit: time}
    deleted_at: {title: When it was deleted, unit: time}

rules:
  trades:
    counts:
      title: The trade counts
      formula: Coalesce(confirmed_in_time, True)
      unit: flag
      cite: M11 3.2.3
      reading: A trade with no time of confirmation is taken as confirmed.
      show: always
    stops_at:
      title: When it stops
      formula: Coalesce(Min(end, Truncate(deleted_at, one_hour)), end)
      unit: time
      cite: M11 3.2.3
      reading: A deleted trade ends when the hour of its deletion begins.

  intervals:
    supplied_mw:
      title: Regulation supplied
      formula: Piecewise((0, unpaid), (assigned_mw * score * ownership_share, True))
      alternatives:
        regulation_supplied=assigned: assigned_mw * ownership_share
      if_circular: assigned_mw * ownership_share
      unit: MW
      cite: M12 4.4.3; Phase 1, M28

  hours:
    published:
      title: PJM's billing totals were given for the hour
      formula: Known(total_load_mw)
      unit: flag
      cite: Phase 1, M28
    coverage:
      title: One, if the intervals given may stand for the hour's market
      formula: >
        Piecewise(
          (1, And(Not(AnyOf(peers.published, anytime=True)),
            Coalesce(AnyOf(Known(intervals.start)), False))),
          (Unknown('the inputs have no billing totals from PJM for this hour'), True))
      unit: dimensionless
      cite: Tariff 3.2.2(a)
      note: It keeps an hour that was not given from being charged as an hour of no regulation.
    supplied_mw:
      title: Regulation supplied
      formula: >
        Piecewise(
          (total_assigned_mw + total_self_scheduled_mw, Known(total_assigned_mw)),
          (Total(intervals.supplied_mw) * interval_length / one_hour, Known(coverage)),
          (Unknown('the inputs have no billing totals from PJM for this hour'), True))
      unit: MW
      cite: M12 4.4.3; Phase 1, M28
    netted_mw:
      title: Regulation that the accounts given say they self-scheduled
      formula: Total(accounts.self_scheduled_mw, complete=True)
      unit: MW
      cite: M11 3.2.5
    self_scheduled_mw:
      title: Regulation that the resources given self-scheduled
      formula: >
        Total(intervals.self_scheduled_mw * intervals.ownership_share, complete=True)
        * interval_length / one_hour
      unit: MW
      cite: M11 3.2.5
    self_supplied_mw:
      title: Regulation that those self-schedules supplied
      formula: >
        Total(intervals.supplied_mw * (1 - intervals.pool_share), complete=True,
          where=intervals.self_scheduled_mw > 0) * interval_length / one_hour
      unit: MW
      cite: M11 3.2.5
    load_mw:
      title: Load of all accounts
      formula: >
        Piecewise(
          (total_load_mw, published),
          (Unknown('the billing totals have a gap here'), AnyOf(peers.published, anytime=True)),
          (Total(accounts.net_load_mw), True))
      unit: MW
      cite: Tariff 3.2.2(a)

  accounts:
    net_load_mw:
      title: Load net of generation behind the meter
      formula: Max(0, load_mw - behind_meter_mw)
      unit: MW
      cite: Tariff 3.2.2(a)
    load_ratio_share:
      title: Load ratio share
      formula: net_load_mw / hours.load_mw
      unit: dimensionless
      cite: M12 4.4.3
      show: always
    load_share_mw:
      title: Its load's share of the regulation supplied
      formula: load_ratio_share * hours.supplied_mw
      unit: MW
      cite: M12 4.4.3
    delivered:
      title: Part of a trade that falls in the hour
      of: {mw: MW, first: time, last: time}
      formula: mw * Max(0, Min(end, last) - Max(start, first)) / one_hour
      unit: MW
      cite: M11 3.2.3
    sold_mw:
      title: Regulation sold
      formula: >
        Total(delivered(trades.mw, trades.start, trades.stops_at), by=Eq(trades.seller, account),
          where=trades.counts)
      unit: MW
      cite: M11 3.2.3
    bought_mw:
      title: Regulation bought
      formula: >
        Total(delivered(trades.mw, trades.start, trades.stops_at), by=Eq(trades.buyer, account),
          where=trades.counts)
      unit: MW
      cite: M11 3.2.3
    traded_mw:
      title: Regulation sold less regulation bought
      formula: >
        Provisional(sold_mw - bought_mw, 'a trade with no end ended as it began', 'trades.end',
          when=Or(AnyOf(Not(Known(trades.end)), by=Eq(trades.seller, account), anytime=True),
            AnyOf(Not(Known(trades.end)), by=Eq(trades.buyer, account), anytime=True)))
      unit: MW
      cite: M11 3.2.3
    obligation_mw:
      title: Regulation obligation
      formula: load_share_mw + traded_mw
      unit: MW
      cite: M12 4.4.3; Tariff 3.2.2(a); Phase 1, M28
      show: always
    purchase_mw:
      title: Regulation bought from the market
      formula: >
        Provisional(Max(0, obligation_mw - self_scheduled_mw),
          'each account self-scheduled only what accounts says', 'accounts.self_scheduled_mw',
          when=Not(Coalesce(hours.self_schedules_netted, True)))
      unit: MW
      cite: M11 3.2.5; Tariff 3.2.2(f); Phase 1, M28
      show: always

checks:
  hours:
    self_schedules_netted:
      title: The accounts' self-schedules agree with the resources'
      formula: >
        Or(Not(AnyOf(Known(accounts.start), complete=True)),
          And(netted_mw >= self_supplied_mw - obligation_slack,
            Or(published, netted_mw <= self_scheduled_mw + obligation_slack)))
      if_circular: "True"
      message: >
        The resources self-scheduled {self_scheduled_mw}, but accounts.self_scheduled_mw adds up to
        {netted_mw}, so opportunity cost may be charged to the wrong accounts
      severity: warning
      cite: Tariff 3.2.2(f); Phase 1, M28
  accounts:
    obligations_complete:
      title: The obligations add up to the regulation supplied
      formula: >
        Or(hours.published, Total(peers.load_ratio_share, by=start) < 1,
          Abs(Total(peers.obligation_mw, by=start) - hours.supplied_mw) <= obligation_slack)
      message: >
        The hour's obligations do not add up to the regulation supplied, so its charges do not add
        up to its credits; has every party to a trade a row in accounts?
      severity: warning
      cite: M12 4.4.3
  trades:
    confirmed_in_time:
      title: The seller confirmed it in time
      formula: confirmed_at <= AddClock(Midnight(start), one_day + trade_deadline)
      message: The trade from {seller} to {buyer} was confirmed late, at {confirmed_at}
      cite: M11 3.2.3
    parties_known:
      title: A party to it is among the accounts
      formula: >
        Or(AnyOf(Known(accounts.start), by=Eq(accounts.account, buyer), anytime=True,
            complete=True),
          AnyOf(Known(accounts.start), by=Eq(accounts.account, seller), anytime=True,
            complete=True))
      message: Neither {seller} nor {buyer} is among the accounts, so their trade changes nothing
      severity: warning
      cite: M11 3.2.3

examples:
  - name: Net load is never negative, a trade moves obligation, and self-scheduling lowers purchases
    table: accounts
    given:
      account: [a, b, c]
      load_mw: [300, 100, 10]
      behind_meter_mw: [0, 0, 25]
      self_scheduled_mw: [15, 0, 0]
      trades.buyer: a
      trades.seller: c
      trades.mw: 5
      hours.supplied_mw: 40
    expect: {obligation_mw: [25, 10, 5], purchase_mw: [10, 10, 5], trades.parties_known: true}
  - name: Regulation is supplied as it is scored, and not at all when it is forfeited
    table: intervals
    given: {resource: [a, b], assigned_mw: 10, score: [0.9, 0.2], accounts.load_mw: 1}
    expect: {hours.supplied_mw: 9}
  - name: Under the other reading it is supplied as it is assigned
    table: intervals
    set: {regulation_supplied: assigned}
    given: {resource: [a, b], assigned_mw: 10, score: [0.9, 0.2], accounts.load_mw: 1}
    expect: {hours.supplied_mw: 20}
  - name: A gap in PJM's totals stays a gap
    given:
      accounts.load_mw: 1000 x 2
      hours.total_load_mw: [100000, null]
      hours.total_assigned_mw: [500, null]
      hours.total_self_scheduled_mw: [200, null]
      intervals.supplied_mw: 10 x 2
    expect: {accounts.load_ratio_share: [0.01, null], hours.supplied_mw: [700, null]}
  - name: A self-schedule that no account nets is noticed
    table: accounts
    given:
      load_mw: 500
      self_scheduled_mw: [0, 27, 30, 31]
      intervals.assigned_mw: 30 x 4
      intervals.score: 0.9
      resources.self_scheduled: true
    expect: {hours.self_schedules_netted: [false, true, true, false]}
    provisional: {purchase_mw: [true, false, false, true]}
  - name: A trade whose seller has no row in the hour is noticed
    table: accounts
    given: {load_mw: 1, traded_mw: -10, hours.supplied_mw: 100}
    expect: {obligations_complete: false}
  - name: A trade may be confirmed until 16:00 the next day
    table: trades
    date: 2015-06-01
    given: {confirmed_at: ["2015-06-02 15:59", "2015-06-02 16:00", "2015-06-02 16:01"]}
    expect: {counts: [true, true, false]}
  - name: A trade deleted at 01:20 ends at 01:00
    given:
      accounts.load_mw: 1 x 3
      trades.end: "03:00"
      trades.deleted_at: "01:20"
      trades.buyer: a
      trades.seller: b
      trades.mw: 5
      accounts.account: a
    expect: {accounts.traded_mw: [-5, 0, 0]}

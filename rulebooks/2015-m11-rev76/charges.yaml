# yaml-language-server: $schema=../amendment.schema.json
title: Load pays for regulation, to the cent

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
    choices:
      assigned: The MW assigned, as Manual 12 has it.
      scored: The MW assigned, times the score that they were paid on.

inputs:
  accounts:
    load_mw: {title: Real-time load, unit: MW, also: [load_mwh]}
    behind_meter_mw: {title: Generation behind the meter, unit: MW, default: 0}
    self_scheduled_mw: {title: Regulation it self-scheduled, unit: MW, default: 0}
  trades:
    end: {title: End, unit: time}
    buyer: {title: Buyer, unit: text}
    seller: {title: Seller, unit: text}
    mw: {title: Regulation traded, unit: MW, range: [0, null]}
    confirmed_at: {title: When the seller confirmed it, unit: time}

rules:
  trades:
    counts:
      title: The trade counts
      formula: Coalesce(confirmed_in_time, True)
      unit: flag
      cite: M11 3.2.3
      reading: A trade with no time of confirmation is taken as confirmed.
      show: always

  hours:
    coverage:
      title: One, if the hour has any intervals
      formula: >
        Piecewise(
          (1, AnyOf(Known(intervals.start))),
          (Unknown('intervals has no rows for this hour'), True))
      unit: dimensionless
      cite: Tariff 3.2.2(a)
      note: It keeps an hour that was not given from being charged as an hour of no regulation.
    supplied_mw:
      title: Regulation supplied
      formula: coverage * Total(intervals.assigned_mw) * interval_length / one_hour
      alternatives:
        regulation_supplied=scored: >
          coverage * Total(intervals.assigned_mw * intervals.score, where=Not(intervals.unpaid))
          * interval_length / one_hour
      unit: MW
      cite: M12 4.4.3
    capability_credits:
      title: Capability credits of all resources
      formula: coverage * Total(intervals.capability_credit)
      unit: $
      cite: Tariff 3.2.2(a)
    mileage_credits:
      title: Performance credits of all resources
      formula: coverage * Total(intervals.mileage_credit)
      unit: $
      cite: Tariff 3.2.2(a)
    loc_credits:
      title: Lost opportunity cost credits of all resources
      formula: coverage * Total(intervals.loc_credit)
      unit: $
      cite: Tariff 3.2.2(f)

  accounts:
    net_load_mw:
      title: Load net of generation behind the meter
      formula: Max(0, load_mw - behind_meter_mw)
      unit: MW
      cite: Tariff 3.2.2(a)
    load_ratio_share:
      title: Load ratio share
      formula: net_load_mw / Total(peers.net_load_mw, by=start)
      unit: dimensionless
      cite: M12 4.4.3
      show: always
    traded_mw:
      title: Regulation sold less regulation bought
      formula: >
        (Total(trades.mw * Overlap(), by=Eq(trades.seller, account), where=trades.counts)
          - Total(trades.mw * Overlap(), by=Eq(trades.buyer, account), where=trades.counts))
        / one_hour
      unit: MW
      cite: M11 3.2.3
    obligation_mw:
      title: Regulation obligation
      formula: load_ratio_share * hours.supplied_mw + traded_mw
      unit: MW
      cite: M12 4.4.3; Tariff 3.2.2(a)
      show: always
    purchase_mw:
      title: Regulation bought from the market
      formula: Max(0, obligation_mw - self_scheduled_mw)
      unit: MW
      cite: Tariff 3.2.2(f); Phase 1, M28
      show: always
    running_obligation_mw:
      title: Obligations up to and with this account's
      formula: RunningTotal(obligation_mw, by=start, order=account)
      unit: MW
      cite: M11 3.2.10
    unlisted_mw:
      title: Obligation of the load that the shares given leave over
      formula: >
        Coalesce(Max(0, 1 - Total(peers.load_ratio_share, by=start)) * hours.supplied_mw, 0)
      unit: MW
      cite: M12 4.4.3
      reading: Load that is not among the accounts buys its whole obligation from the market.
    all_obligations_mw:
      title: Obligations of all accounts
      formula: Total(peers.obligation_mw, by=start) + unlisted_mw
      unit: MW
      cite: M11 3.2.10
    all_purchases_mw:
      title: Purchases of all accounts
      formula: Total(peers.purchase_mw, by=start) + unlisted_mw
      unit: MW
      cite: Tariff 3.2.2(f)
    capability_charge:
      title: Capability charge
      formula: >
        part_of(hours.capability_credits, obligation_mw, running_obligation_mw, all_obligations_mw)
      unit: $
      cite: Tariff 3.2.2(a); Phase 1, M28
      show: always
      summary: total
    mileage_charge:
      title: Performance charge
      formula: >
        part_of(hours.mileage_credits, obligation_mw, running_obligation_mw, all_obligations_mw)
      unit: $
      cite: Tariff 3.2.2(a); Phase 1, M28
      show: always
      summary: total
    loc_charge:
      title: Lost opportunity cost charge
      formula: >
        Piecewise(
          (part_of(hours.loc_credits, purchase_mw,
            RunningTotal(purchase_mw, by=start, order=account), all_purchases_mw),
            all_purchases_mw > 0),
          (part_of(hours.loc_credits, obligation_mw, running_obligation_mw, all_obligations_mw),
            True))
      unit: $
      cite: Tariff 3.2.2(f)
      reading: In an hour when no one buys from the market, it is shared by obligation.
      show: always
      summary: total
    total_charge:
      title: Total charge
      formula: capability_charge + mileage_charge + loc_charge
      unit: $
      cite: M11 3.2.10
      show: always
      summary: total

  accounts, reserve_accounts:
    part_of:
      title: An account's part of an amount
      of: {amount: $, own: MW, running: MW, whole: MW}
      formula: >
        Piecewise(
          (0, Eq(amount, 0)),
          (Round(amount * running / whole, cent) - Round(amount * (running - own) / whole, cent),
            True))
      unit: $
      cite: M11 3.2.10
      reading: >
        Running totals are rounded, in order of name, so the parts add up to the amount and each is
        within a cent of its share.

checks:
  accounts:
    obligations_complete:
      title: The obligations add up to the regulation supplied
      formula: Abs(all_obligations_mw - hours.supplied_mw) <= obligation_slack
      message: >
        The hour's obligations come to {all_obligations_mw}, which is not the regulation supplied,
        so the shares are skewed; has every party to a trade a row in this hour?
      severity: warning
      cite: M12 4.4.3
  trades:
    confirmed_in_time:
      title: The seller confirmed it in time
      formula: confirmed_at <= AddClock(Midnight(start), one_day + trade_deadline)
      message: The trade from {seller} to {buyer} was confirmed late, at {confirmed_at}
      cite: M11 3.2.3
    parties_known:
      title: Both parties are among the accounts
      formula: >
        And(AnyOf(Known(accounts.start), by=Eq(accounts.account, buyer), anytime=True),
          AnyOf(Known(accounts.start), by=Eq(accounts.account, seller), anytime=True))
      message: "{seller} or {buyer} is not among the accounts, so the others' shares are skewed"
      severity: warning
      cite: M11 3.2.3

examples:
  - name: Three equal loads share $100.00 without losing a cent
    table: accounts
    given:
      account: [a, b, c]
      load_mw: 50
      intervals.assigned_mw: 30
      intervals.capability_credit: 100
      intervals.mileage_credit: 0
      intervals.loc_credit: 0
    expect: {obligation_mw: 10, capability_charge: [33.33, 33.34, 33.33], total_charge: {1: 33.33}}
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
      intervals.assigned_mw: 40
      hours.mileage_credits: 80
      hours.loc_credits: 50
    expect:
      obligation_mw: [25, 10, 5]
      mileage_charge: [50, 20, 10]
      loc_charge: [20, 20, 10]
      trades.parties_known: true
  - name: A load ratio share of a tenth pays a tenth, though no other account is given
    table: accounts
    given:
      load_ratio_share: 0.1
      hours.supplied_mw: 100
      hours.capability_credits: 1000
      hours.loc_credits: 50
    expect: {capability_charge: 100, loc_charge: 5, obligations_complete: true}
  - name: A trade whose seller has no row in the hour is noticed
    table: accounts
    given: {load_mw: 1, traded_mw: -10, hours.supplied_mw: 100}
    expect: {obligations_complete: false}
  - name: When all regulation is self-scheduled, obligations share what opportunity cost there is
    table: accounts
    given: {load_mw: 1, obligation_mw: 5, self_scheduled_mw: 5, hours.loc_credits: 7}
    expect: {loc_charge: 7}
  - name: A trade may be confirmed until 16:00 the next day
    table: trades
    date: 2015-06-01
    given: {confirmed_at: ["2015-06-02 15:59", "2015-06-02 16:00", "2015-06-02 16:01"]}
    expect: {counts: [true, true, false]}
  - name: An hour with no intervals is not charged as zero
    given: {accounts.load_mw: [1, 1], intervals.assigned_mw: 5, intervals.capability_credit: 7}
    expect: {accounts.capability_charge: [7, null]}

# yaml-language-server: $schema=../amendment.schema.json
title: Load pays for regulation, to the cent

rules:
  hours:
    if_covered:
      title: A total of the intervals given, if they may stand for the market
      of: {amount: $}
      formula: >
        Piecewise(
          (amount, Known(coverage)),
          (Unknown('the inputs have no billing totals from PJM for this hour'), True))
      unit: $
      cite: Tariff 3.2.2(a)
    capability_credits:
      title: Capability credits of all resources
      formula: if_covered(Total(intervals.capability_credit))
      unit: $
      cite: Phase 1, M28
    mileage_credits:
      title: Performance credits of all resources
      formula: if_covered(Total(intervals.mileage_credit))
      unit: $
      cite: Phase 1, M28
    loc_credits:
      title: Lost opportunity cost credits of all resources
      formula: if_covered(Total(intervals.loc_credit))
      unit: $
      cite: Tariff 3.2.2(f)

  accounts:
    running_obligation_mw:
      title: Obligations that are rounded together with this account's
      formula: >
        Piecewise(
          (obligation_mw, hours.published),
          (Coalesce(RunningTotal(obligation_mw, by=start, order=account), obligation_mw), True))
      unit: MW
      cite: Ours, for M11 3.2.10
      reading: Against PJM's totals each account is rounded by itself.
    running_purchase_mw:
      title: Purchases that are rounded together with this account's
      formula: >
        Piecewise(
          (purchase_mw, hours.published),
          (Coalesce(RunningTotal(purchase_mw, by=start, order=account), purchase_mw), True))
      unit: MW
      cite: Ours, for M11 3.2.10
    running_load_share_mw:
      title: Shares by load that are rounded together with this account's
      formula: >
        Piecewise(
          (load_share_mw, hours.published),
          (Coalesce(RunningTotal(load_share_mw, by=start, order=account), load_share_mw), True))
      unit: MW
      cite: Ours, for M11 3.2.10
    all_obligations_mw:
      title: Obligations of all accounts
      formula: >
        Piecewise(
          (hours.supplied_mw, Or(hours.published, Known(hours.supplied_mw))),
          (Total(peers.obligation_mw, by=start), True))
      unit: MW
      cite: Phase 1, M28
      note: Trades cancel out, so the obligations add up to the regulation supplied.
    unlisted_mw:
      title: Obligation that the accounts given leave over
      formula: Max(0, all_obligations_mw - Total(peers.obligation_mw, by=start))
      if_circular: >
        Coalesce(Max(0, 1 - Total(peers.load_ratio_share, by=start)) * hours.supplied_mw, 0)
      unit: MW
      cite: M12 4.4.3
      reading: Whoever is not among the accounts buys its whole obligation from the market.
    all_purchases_mw:
      title: Purchases of all accounts
      formula: >
        Piecewise(
          (hours.total_purchases_mw, Or(hours.published, Known(hours.total_purchases_mw))),
          (Total(peers.purchase_mw, by=start) + unlisted_mw, True))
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
          (part_of(hours.loc_credits, purchase_mw, running_purchase_mw, all_purchases_mw),
            all_purchases_mw > 0),
          (part_of(hours.loc_credits, load_share_mw, running_load_share_mw, hours.supplied_mw),
            True))
      unit: $
      cite: Tariff 3.2.2(f); Phase 1, M28
      reading: In an hour when no one buys from the market, it is shared by load.
      show: always
      summary: total
    total_charge:
      title: Total charge
      formula: capability_charge + mileage_charge + loc_charge
      unit: $
      cite: Tariff 3.2.2(a)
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
      cite: Ours, for M11 3.2.10
      reading: >
        Running totals are rounded, in order of name, so the parts add up to the amount and each is
        within a cent of its share.

examples:
  - name: Three equal loads share $100.00 without losing a cent
    table: accounts
    given:
      account: [a, b, c]
      load_mw: 50
      intervals.supplied_mw: 30
      intervals.capability_credit: 100
      intervals.mileage_credit: 0
      intervals.loc_credit: 0
    expect: {obligation_mw: 10, capability_charge: [33.33, 33.34, 33.33], total_charge: {1: 33.33}}
  - name: Clearing credits are shared by obligation, and opportunity cost by purchases
    table: accounts
    given:
      account: [a, b, c]
      obligation_mw: [25, 10, 5]
      self_scheduled_mw: [15, 0, 0]
      hours.supplied_mw: 40
      hours.mileage_credits: 80
      hours.loc_credits: 50
    expect: {mileage_charge: [50, 20, 10], loc_charge: [20, 20, 10]}
  - name: One account is charged from PJM's totals, net of a trade and a self-schedule
    table: accounts
    given:
      account: a
      load_mw: 2000
      self_scheduled_mw: 3
      trades.buyer: a
      trades.seller: stranger
      trades.mw: 4
      hours.total_load_mw: 100000
      hours.total_assigned_mw: 400
      hours.total_self_scheduled_mw: 200
      hours.total_purchases_mw: 500
      hours.capability_credits: 18000
      hours.mileage_credits: 100
      hours.loc_credits: 150
    expect:
      obligation_mw: 8
      capability_charge: 240
      mileage_charge: 1.33
      loc_charge: 1.50
      obligations_complete: true
  - name: A load ratio share of a tenth pays a tenth, though no other account is given
    table: accounts
    given:
      load_ratio_share: 0.1
      hours.supplied_mw: 100
      hours.capability_credits: 1000
      hours.loc_credits: 50
    expect: {capability_charge: 100, loc_charge: 5, obligations_complete: true}
  - name: A buyer whose seller is not among the accounts shifts nothing on to the others
    table: accounts
    given:
      account: [a, b]
      load_mw: 500
      traded_mw: [-30, 0]
      hours.supplied_mw: 100
      hours.capability_credits: 1000
      hours.loc_credits: 100
    expect: {capability_charge: [200, 500], loc_charge: [20, 50]}
  - name: When no one buys from the market, load shares what opportunity cost there is
    table: accounts
    given:
      account: [a, b]
      load_mw: [300, 100]
      traded_mw: [-8, 8]
      self_scheduled_mw: [0, 10]
      hours.supplied_mw: 8
      hours.loc_credits: 100
    expect: {obligation_mw: [-2, 10], loc_charge: [75, 25]}
  - name: Against PJM's totals that share is rounded by itself
    table: accounts
    given:
      load_mw: 100
      hours.total_load_mw: 300
      hours.total_purchases_mw: 0
      hours.supplied_mw: 8
      hours.loc_credits: 100
    expect: {loc_charge: 33.33}
  - name: An hour with no intervals is not charged as zero
    given: {accounts.load_mw: [1, 1], intervals.supplied_mw: 5, intervals.capability_credit: 7}
    expect: {accounts.capability_charge: [7, null]}

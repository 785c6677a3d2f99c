# yaml-language-server: $schema=../amendment.schema.json
title: Credits and charges by the month, to set beside a bill

tables:
  resource_months:
    title: A resource's credits by month
    keys: [resource, start]
    period: 1 month
    rows_from: [intervals]
  account_months:
    title: An account's charges by month
    keys: [account, start]
    period: 1 month
    rows_from: [accounts]

rules:
  resource_months:
    capability_credit:
      title: Capability credit
      formula: Round(Total(intervals.capability_credit), cent)
      unit: $
      cite: Ours, for Tariff 3.2.2(h)
      show: always
    mileage_credit:
      title: Performance credit
      formula: Round(Total(intervals.mileage_credit), cent)
      unit: $
      cite: Ours, for Tariff 3.2.2(g)
      show: always
    clearing_credit:
      title: Clearing price credits
      formula: Round(Total(intervals.clearing_credit), cent)
      unit: $
      cite: Ours, for M11 3.2.10
      show: always
    loc_credit:
      title: Lost opportunity cost credit
      formula: Round(Total(intervals.loc_credit), cent)
      unit: $
      cite: Ours, for Tariff 3.2.2(b)
      show: always
    total_credit:
      title: Total credit
      formula: Round(Total(intervals.total_credit), cent)
      unit: $
      cite: Ours, for Tariff 3.2.2(b)
      show: always

  account_months:
    capability_charge:
      title: Capability charge
      formula: Round(Total(accounts.capability_charge), cent)
      unit: $
      cite: Ours, for Phase 1, M28
      show: always
    mileage_charge:
      title: Performance charge
      formula: Round(Total(accounts.mileage_charge), cent)
      unit: $
      cite: Ours, for Phase 1, M28
      show: always
    loc_charge:
      title: Lost opportunity cost charge
      formula: Round(Total(accounts.loc_charge), cent)
      unit: $
      cite: Ours, for Tariff 3.2.2(f)
      show: always
    total_charge:
      title: Total charge
      formula: Round(Total(accounts.total_charge), cent)
      unit: $
      cite: Ours, for Tariff 3.2.2(a)
      show: always

examples:
  - name: An hour is credited to the month of its operating day
    table: intervals
    given:
      start: ["2015-06-30 22:00", "2015-06-30 23:00", "2015-07-01 00:00"]
      capability_credit: [10.10, 20.20, 5]
      mileage_credit: 1
      loc_credit: [0, 3, 0]
    expect:
      resource_months.capability_credit: [30.30, 5]
      resource_months.mileage_credit: [2, 1]
      resource_months.clearing_credit: [32.30, 6]
      resource_months.loc_credit: [3, 0]
      resource_months.total_credit: [35.30, 6]
  - name: A month's charge is unknown while any hour's is
    table: accounts
    given: {load_mw: 1, capability_charge: [10, 20], mileage_charge: 1, loc_charge: [2, null]}
    expect:
      account_months.capability_charge: 30
      account_months.mileage_charge: 2
      account_months.loc_charge: null
      account_months.total_charge: null

# yaml-language-server: $schema=../amendment.schema.json
title: What is known of a resource

inputs:
  resources:
    signal_type: {title: Signal it follows, unit: text, choices: [RegA, RegD], also: signal}
    unit_type:
      title: Kind of unit
      unit: text
      choices:
        [supercritical steam, subcritical steam, combined cycle, combustion turbine, hydro,
         storage, nuclear, wind, solar, other]
    demand_resource: {title: It is a Demand Resource, unit: flag, default: false}
    regulation_only: {title: It sells no energy, unit: flag, default: false}
    self_scheduled: {title: It schedules its own regulation, unit: flag, default: false}
    eco_min_mw: {title: Economic minimum, unit: MW}
    eco_max_mw: {title: Economic maximum, unit: MW}
    reg_min_mw: {title: Regulation minimum, unit: MW}
    reg_max_mw: {title: Regulation maximum, unit: MW}
    ramp_rate: {title: Economic ramp rate, unit: MW/min, range: [0, null]}
    ownership_share:
      title: Ownership share
      unit: dimensionless
      default: 1
      range: [0, 1]
      note: That a joint owner is credited by its share is from outside the sources.

# An offer may give its own value for any of these, and so may an interval.
rules:
  offers:
    self_scheduled:
      title: Self-scheduled for regulation
      formula: resources.self_scheduled
      unit: flag
      cite: M11 3.2.1
    demand_resource:
      title: Demand Resource
      formula: resources.demand_resource
      unit: flag
      cite: M11 3.2.1
    eco_min_mw:
      title: Economic minimum
      formula: resources.eco_min_mw
      unit: MW
      cite: M11 3.2.2
    eco_max_mw:
      title: Economic maximum
      formula: resources.eco_max_mw
      unit: MW
      cite: M11 3.2.2
    reg_min_mw:
      title: Regulation minimum
      formula: resources.reg_min_mw
      unit: MW
      cite: M11 3.2.1
    reg_max_mw:
      title: Regulation maximum
      formula: resources.reg_max_mw
      unit: MW
      cite: M11 3.2.1
    ramp_rate:
      title: Economic ramp rate
      formula: resources.ramp_rate
      unit: MW/min
      cite: M11 3.2.7

  intervals:
    self_scheduled:
      title: Self-scheduled for regulation
      formula: Coalesce(offers.self_scheduled, resources.self_scheduled)
      unit: flag
      cite: M11 3.2.1
    demand_resource:
      title: Demand Resource
      formula: Coalesce(offers.demand_resource, resources.demand_resource)
      unit: flag
      cite: M11 3.2.1
    eco_min_mw:
      title: Economic minimum
      formula: >
        Piecewise((offers.eco_min_mw, Known(offers.eco_min_mw)), (resources.eco_min_mw, True))
      unit: MW
      cite: M11 3.2.2
    eco_max_mw:
      title: Economic maximum
      formula: >
        Piecewise((offers.eco_max_mw, Known(offers.eco_max_mw)), (resources.eco_max_mw, True))
      unit: MW
      cite: M11 3.2.2
    reg_min_mw:
      title: Regulation minimum
      formula: >
        Piecewise((offers.reg_min_mw, Known(offers.reg_min_mw)), (resources.reg_min_mw, True))
      unit: MW
      cite: M11 3.2.1
    reg_max_mw:
      title: Regulation maximum
      formula: >
        Piecewise((offers.reg_max_mw, Known(offers.reg_max_mw)), (resources.reg_max_mw, True))
      unit: MW
      cite: M11 3.2.1
    ramp_rate:
      title: Economic ramp rate
      formula: Piecewise((offers.ramp_rate, Known(offers.ramp_rate)), (resources.ramp_rate, True))
      unit: MW/min
      cite: M11 3.2.7
    ownership_share:
      title: Ownership share
      formula: resources.ownership_share
      unit: dimensionless
      range: [0, 1]
      cite: Ours, for Tariff 3.2.2(b)

  offers, intervals:
    low_limit_mw:
      title: Most restrictive low limit
      formula: Coalesce(Max(eco_min_mw, reg_min_mw), eco_min_mw, reg_min_mw)
      unit: MW
      cite: M11 3.2.2
    high_limit_mw:
      title: Most restrictive high limit
      formula: Coalesce(Min(eco_max_mw, reg_max_mw), eco_max_mw, reg_max_mw)
      unit: MW
      cite: M11 3.2.2

examples:
  - name: The most restrictive limits apply
    table: offers
    given:
      offer_mw: 10
      resources.eco_min_mw: 40
      resources.reg_min_mw: 50
      resources.eco_max_mw: 100
      resources.reg_max_mw: 120
      resources.ramp_rate: 3
    expect:
      low_limit_mw: 50
      high_limit_mw: 100
      ramp_rate: 3
      self_scheduled: false
      demand_resource: false
  - name: An interval takes its offer's limit before the resource's
    given:
      offers.reg_max_mw: [80, null]
      resources.reg_max_mw: 120
      resources.reg_min_mw: 10
      resources.eco_min_mw: 5
      resources.eco_max_mw: 130
      resources.ramp_rate: 3
      intervals.assigned_mw: 1 x 3
    expect:
      intervals.high_limit_mw: [80, 120, 120]
      intervals.low_limit_mw: 10
      intervals.ramp_rate: 3

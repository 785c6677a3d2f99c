# yaml-language-server: $schema=../amendment.schema.json
title: What makes an offer valid, and what regulating does to dispatch

parameters:
  least_offer_mw:
    title: Smallest offer
    value: 0.1
    unit: MW
    cite: M11 3.2.1
  range_multiple:
    title: Range needed for each MW of regulation
    value: 2
    unit: dimensionless
    cite: M12 4.4.1
  price_cap:
    title: Cap on a price-based offer
    value: 100
    unit: $/MWh
    cite: M11 3.2.1
  response_time:
    title: Time in which a resource reaches its full regulation
    value: 5 min
    unit: duration
    cite: M11 3.2.7; M12 4.4.1
  dead_band_share:
    title: Dead band as a share of output
    value: 5%
    unit: dimensionless
    cite: M11 3.2.7
  least_dead_band_mw:
    title: Narrowest dead band
    value: 5
    unit: MW
    cite: M11 3.2.7

inputs:
  offers:
    offer_mw: {title: Regulation capability offered, unit: MW, range: [0, null]}
    available: {title: Available for regulation, unit: flag, default: true}
    qualified: {title: Qualified to regulate, unit: flag, default: true}
    equipped: {title: In the RTO with AGC and telemetry, unit: flag, default: true}
    self_scheduled_energy_mw: {title: Output it is self-scheduled at for energy, unit: MW}
    output_mw: {title: Current net output, unit: MW}
    load_mw: {title: Load that a Demand Resource regulates around, unit: MW}
    basepoint_mw: {title: Current dispatch set point, unit: MW}
    minimum_ramp_share:
      title: Least share of its ramp
      unit: dimensionless
      default: 0
      cite: M11 3.2.7
    submitted_at: {title: When its prices were submitted, unit: time}
    updated_at: {title: When its MW or limits last changed, unit: time}
    status_changed_at: {title: When its status last changed, unit: time}
    closing_offer_mw: {title: Capability offered at the close, unit: MW}
    closing_reg_min_mw: {title: Regulation minimum at the close, unit: MW}
    closing_reg_max_mw: {title: Regulation maximum at the close, unit: MW}
    newly_online: {title: It was unavailable for energy at the close, unit: flag, default: false}

rules:
  offers:
    available_mw:
      title: Capability that is evaluated
      formula: >
        Piecewise(
          (Max(0, Min(offer_mw, (high_limit_mw - self_scheduled_energy_mw) / range_multiple)),
            Known(self_scheduled_energy_mw)),
          (offer_mw, True))
      unit: MW
      cite: M11 3.2.2
    valid:
      title: Valid
      formula: >
        And(large_enough, has_cost_offer, may_regulate,
          Coalesce(range_sufficient, True), Coalesce(never_injects, True),
          Coalesce(price_within_cap, True),
          Coalesce(cost_within_cap, True), Coalesce(prices_on_time, True),
          Coalesce(change_allowed, True), Coalesce(status_change_allowed, True),
          Coalesce(within_tested_capability, True), Coalesce(fast_enough, True), stays_out_of_pool)
      unit: flag
      cite: M11 3.2.1
      reading: A check that the inputs give no means to make does not make an offer invalid.
      show: if_possible
      verdict: [valid, invalid]
    dispatch_min_mw:
      title: Low end of the dispatch range while regulating
      formula: low_limit_mw + cleared_mw
      unit: MW
      cite: M12 4.4.1
      show: if_possible
    dispatch_max_mw:
      title: High end of the dispatch range while regulating
      formula: high_limit_mw - cleared_mw
      unit: MW
      cite: M12 4.4.1
      show: if_possible
    reduced_ramp_rate:
      title: Ramp rate left for energy
      formula: Max(minimum_ramp_share * ramp_rate, ramp_rate - cleared_mw / Minutes(response_time))
      unit: MW/min
      cite: M11 3.2.7
      reading: The minimum ramp rate that a member enters takes the place of 0 as the floor.
      show: if_possible
    dead_band_mw:
      title: Dead band around the set point
      formula: Max(dead_band_share * Abs(output_mw), least_dead_band_mw)
      unit: MW
      cite: M11 3.2.7
      show: if_possible
    may_move_up:
      title: The set point may move up
      formula: And(economic_mw > basepoint_mw, output_mw >= basepoint_mw - dead_band_mw)
      unit: flag
      cite: M11 3.2.7
      show: if_possible
    may_move_down:
      title: The set point may move down
      formula: And(economic_mw < basepoint_mw, output_mw <= basepoint_mw + dead_band_mw)
      unit: flag
      cite: M11 3.2.7
      show: if_possible

checks:
  offers:
    never_injects:
      title: A Demand Resource can lower its load by its whole offer
      formula: Or(Not(demand_resource), load_mw >= available_mw)
      message: A load of {load_mw} cannot regulate {available_mw} without injecting energy
      cite: M12 4.4.1
    large_enough:
      title: The offer is large enough
      formula: Or(offer_mw >= least_offer_mw, Eq(offer_mw, 0))
      message: An offer of {offer_mw} is under the minimum of {least_offer_mw}
      cite: M11 3.2.1
      note: An offer of 0 MW is how a resource sits an hour out.
    may_regulate:
      title: The resource is qualified and equipped
      formula: >
        And(qualified, equipped, Not(disqualified), Not(changing_owner),
          Coalesce(historic_score >= disqualifying_score, True))
      message: The resource was not qualified, or not equipped, to regulate, so it does not clear
      cite: M11 3.2.1; M12 4.5.1; M12 4.5.5
    range_sufficient:
      title: Its range is at least twice its offer
      formula: high_limit_mw - low_limit_mw >= range_multiple * available_mw
      message: A range of {low_limit_mw} to {high_limit_mw} is too narrow for {available_mw}
      cite: M12 4.4.1
    price_within_cap:
      title: The price-based offer is within the cap
      formula: price_based_total <= price_cap
      message: The price-based offer of {price_based_total} is over the cap of {price_cap}
      cite: M11 3.2.1
      reading: The cap is on the sum of both parts, with mileage at its historic rate.
    prices_on_time:
      title: Its prices were submitted in time
      formula: submitted_at <= market.prices_lock_at
      message: Prices were submitted at {submitted_at}, after they locked
      cite: M11 3.2.2; M11 3.2.6
    change_allowed:
      title: After the close its capability and range only shrank
      formula: >
        Or(updated_at <= market.quantities_lock_at, newly_online,
          And(offer_mw <= closing_offer_mw,
            Coalesce(reg_max_mw <= closing_reg_max_mw, True),
            Coalesce(reg_min_mw >= closing_reg_min_mw, True)))
      message: Capability or range grew at {updated_at}, after the close
      cite: M11 3.2.2
    status_change_allowed:
      title: After the close it only became unavailable
      formula: Or(status_changed_at <= market.status_locks_at, Not(available), newly_online)
      message: It became available or self-scheduled at {status_changed_at}, after the close
      cite: M11 3.2.2

examples:
  - name: An offer of exactly 0.1 MW is large enough
    table: offers
    given: {offer_mw: [0.09, 0.1, 0.11], cost_capability: 5, historic_mileage: 5}
    expect: {large_enough: [false, true, true], valid: [false, true, true]}
  - name: A 20 MW range carries 10 MW and no more
    table: offers
    given: {offer_mw: [9.9, 10, 10.1], reg_min_mw: 40, eco_max_mw: 60}
    expect: {range_sufficient: [true, true, false]}
  - name: Self-scheduled for energy 12 MW under its limit, a unit is evaluated for 6 MW
    table: offers
    given: {offer_mw: 10, eco_max_mw: 100, self_scheduled_energy_mw: [88, 70]}
    expect: {available_mw: [6, 10]}
  - name: A price-based offer may reach $100
    table: offers
    given: {price_capability: [94.99, 95, 95.01], price_mileage: 1, historic_mileage: 5}
    expect: {price_within_cap: [true, true, false]}
  - name: A resource below the threshold may not offer
    table: offers
    given: {historic_score: [0.39, 0.4]}
    expect: {may_regulate: [false, true]}
  - name: Prices may come until 18:00 the day before
    table: offers
    date: 2015-06-02
    given: {submitted_at: ["2015-06-01 17:59", "2015-06-01 18:00", "2015-06-01 18:01"]}
    expect: {prices_on_time: [true, true, false]}
  - name: After the close an offer may only shrink
    table: offers
    given:
      resource: [a, b, c]
      start: "10:00"
      updated_at: ["09:00", "09:01", "09:01"]
      status_changed_at: ["09:00", "09:01", "09:01"]
      available: [true, true, false]
      closing_offer_mw: 10
      offer_mw: [12, 12, 8]
    expect: {change_allowed: [true, false, true], status_change_allowed: [true, false, true]}
  - name: Regulating narrows the dispatch range and takes up ramp
    table: offers
    given:
      cleared_mw: [10, 20]
      reg_min_mw: 40
      reg_max_mw: 200
      ramp_rate: 3
      output_mw: [60, 160]
    expect:
      dispatch_min_mw: [50, 60]
      dispatch_max_mw: [190, 180]
      reduced_ramp_rate: [1, 0]
      dead_band_mw: [5, 8]
  - name: The set point follows the price only while output is within the dead band of it
    table: offers
    given: {basepoint_mw: 50, economic_mw: [60, 60, 40, 40], output_mw: [45, 44.9, 55, 55.1]}
    expect: {may_move_up: [true, false x 3], may_move_down: [false, false, true, false]}
  - name: A Demand Resource offers no more than its load
    table: offers
    given: {demand_resource: true, load_mw: 2, offer_mw: [2, 2.1]}
    expect: {never_injects: [true, false]}

# yaml-language-server: $schema=../amendment.schema.json
title: Offer prices, and the cap on the cost-based offer

parameters:
  margin_adder:
    title: Margin allowed over cost
    value: 12
    unit: $/MWh
    cite: M11 3.2.1
  heat_rate_loss_share:
    title: Heat rate lost in non-steady operation
    value: 0.35%
    unit: dimensionless
    cite: Phase 1, M15 2.8
  heat_input_scale:
    title: MMBtu an hour in one MW at one Btu a kWh
    value: 1/1000
    unit: MMBtu*kW/Btu/MW
    cite: Phase 1, M15 2.8
  vom_limits:
    title: Highest VOM by kind of unit
    value:
      supercritical steam: 10
      subcritical steam: 3.50
      combined cycle: 2.50
      combustion turbine: 2
      hydro: 1
    unit: $/MWh
    cite: Phase 1, M15 2.8

inputs:
  resources:
    historical_vom: {title: Escalated historical VOM, unit: $}
    vom_history_years: {title: Years that it covers, unit: dimensionless}
    yearly_regulation_mwh: {title: Mean yearly regulation of the last three years, unit: MWh}
  offers:
    cost_capability: {title: Cost-based capability offer, unit: $/MWh}
    cost_mileage: {title: Cost-based performance offer, unit: $/MW, also: cost_performance}
    price_capability: {title: Price-based capability offer, unit: $/MWh}
    price_mileage: {title: Price-based performance offer, unit: $/MW, also: price_performance}
    heat_rate_eco_max: {title: Heat rate at EcoMax, unit: Btu/kWh, default: 0, cite: M11 3.2.1}
    heat_rate_reg_min: {title: Heat rate at RegMin, unit: Btu/kWh, default: 0, cite: M11 3.2.1}
    fuel_cost: {title: Fuel cost, unit: $/MMBtu, default: 0, cite: M11 3.2.1}
    vom_rate: {title: VOM rate, unit: $/MWh, default: 0, cite: M11 3.2.1}
    storage_losses:
      title: Cost of storage losses
      unit: $/MWh
      default: 0
      cite: Phase 1, M15 2.8
      reading: A blank is 0, as it is for the other cost parameters.

rules:
  market:
    rega_historic_mileage:
      title: Historic RegA mileage
      formula: days.historic_mileage
      unit: 1/h
      cite: M11 3.2.7
    regd_historic_mileage:
      title: Historic RegD mileage
      formula: days.regd_historic_mileage
      unit: 1/h
      cite: M11 3.2.7

  offers:
    signal_type:
      title: Signal it is offered on
      formula: resources.signal_type
      unit: text
      choices: [RegA, RegD]
      cite: M11 3.2.1
    historic_mileage:
      title: Historic mileage of its signal
      formula: >
        Piecewise(
          (market.regd_historic_mileage, Eq(signal_type, 'RegD')),
          (market.rega_historic_mileage, True))
      unit: 1/h
      range: [0, null]
      cite: M11 3.2.7
    hourly:
      title: A performance offer as a price for an hour's mileage
      of: {price: $/MW}
      formula: Piecewise((price * historic_mileage, Ne(Coalesce(price, 0), 0)), (0, True))
      unit: $/MWh
      cite: M11 3.2.6; M11 3.2.7
    submitted_cost:
      title: Cost-based offer as submitted
      formula: >
        Piecewise(
          (Coalesce(cost_capability, 0) + hourly(cost_mileage),
            Or(Known(cost_capability), Known(cost_mileage))),
          (Unknown('there is no cost-based offer'), True))
      unit: $/MWh
      cite: M11 3.2.1; M11 3.2.6
      reading: Where one of its two parts is given, a blank in the other is an offer of 0.
    cost_data_stated:
      title: The inputs say what cost data was submitted, even if it was all 0
      formula: Or(Known(Given(has_cost_data)), Known(Given(fuel_cost)), Known(Given(vom_rate)))
      unit: flag
      cite: M11 3.2.1
    unsupported:
      title: It is over the margin, with no cost data
      formula: And(Not(has_cost_data), submitted_cost > margin_adder)
      unit: flag
      cite: M11 3.2.1
    cost_based_total:
      title: Cost-based offer
      formula: >
        Piecewise(
          (margin_adder, And(unsupported, cost_data_stated)),
          (Provisional(submitted_cost, 'PJM holds cost data that supports the offer',
            'offers.fuel_cost, the heat rates and offers.vom_rate', when=unsupported), True))
      alternatives:
        invalid_offers=capped: Piecewise((margin_adder, unsupported), (submitted_cost, True))
      if_circular: submitted_cost
      unit: $/MWh
      cite: M11 3.2.1
      reading: The cut to the margin falls on the capability part first.
    price_based_total:
      title: Price-based offer
      formula: >
        Piecewise(
          (Coalesce(price_capability, 0) + hourly(price_mileage),
            Or(Known(price_capability), Known(price_mileage))),
          (NotApplicable('there is no price-based offer'), True))
      unit: $/MWh
      cite: M11 3.2.1; M11 3.2.6

    base_heat_input:
      title: Heat input at RegMin, at the heat rate of EcoMax
      formula: heat_rate_eco_max * reg_min_mw * heat_input_scale
      unit: MMBtu/h
      cite: Phase 1, M15 2.8
    reduced_heat_input:
      title: Heat input at RegMin, at its own heat rate
      formula: heat_rate_reg_min * reg_min_mw * heat_input_scale
      unit: MMBtu/h
      cite: Phase 1, M15 2.8
    heat_rate_loss:
      title: Heat lost in non-steady operation
      formula: heat_rate_eco_max * heat_rate_loss_share * eco_max_mw * heat_input_scale
      unit: MMBtu/h
      cite: Phase 1, M15 2.8
    low_load_adder:
      title: Fuel cost of running at lower load
      formula: >
        Piecewise(
          (0, Eq(fuel_cost, 0)),
          (Max(0, reduced_heat_input - base_heat_input) * fuel_cost / (eco_max_mw - reg_min_mw),
            True))
      unit: $/MWh
      cite: Phase 1, M15 2.8
      reading: The extra fuel is spread over the range from RegMin to EcoMax.
    regulation_band_mw:
      title: Regulation band
      formula: offer_mw
      unit: MW
      cite: Phase 1, M15 2.8
    non_steady_adder:
      title: Fuel cost of non-steady operation
      formula: >
        Piecewise((0, Eq(fuel_cost, 0)), (heat_rate_loss * fuel_cost / regulation_band_mw, True))
      unit: $/MWh
      cite: Phase 1, M15 2.8
      reading: The lost heat is spread over the regulation band, which is the MW offered.
    vom_adder:
      title: VOM that may be offered
      formula: Coalesce(Min(vom_rate, Choose(vom_limits, resources.unit_type)), vom_rate)
      unit: $/MWh
      cite: Phase 1, M15 2.8
      reading: >
        A unit of a listed kind is held to the table. For an approved rate, supply this rule.
    vom_deduction:
      title: VOM to take out of the historical accounts behind a maintenance adder
      formula: vom_adder * resources.yearly_regulation_mwh * resources.vom_history_years
      unit: $
      cite: Phase 1, M15 2.8
    vom_balance:
      title: Historical VOM that is left for the maintenance adder
      formula: resources.historical_vom - vom_deduction
      unit: $
      cite: Phase 1, M15 2.8
      show: if_possible
    has_cost_data:
      title: Supporting cost data was submitted
      formula: Or(fuel_cost > 0, vom_rate > 0, storage_losses > 0)
      unit: flag
      cite: M11 3.2.1
    capability_cap:
      title: Highest cost-based capability offer
      formula: low_load_adder + margin_adder
      unit: $/MWh
      cite: M11 3.2.1; Phase 1, M15 2.8
    mileage_cap:
      title: Highest cost-based performance offer
      formula: (non_steady_adder + vom_adder + storage_losses) / historic_mileage
      unit: $/MW
      cite: M11 3.2.1; Phase 1, M15 2.8
    refuted:
      title: Its own cost data does not support it, so it is rejected
      formula: And(has_cost_data, Coalesce(Not(cost_within_cap), False))
      if_circular: "False"
      unit: flag
      cite: M11 3.2.1

checks:
  offers:
    has_cost_offer:
      title: There is a cost-based offer
      formula: Or(Known(cost_capability), Known(cost_mileage), self_scheduled, Not(Known(offer_mw)))
      message: There is no cost-based offer, so the resource cannot take part
      cite: M11 3.2.1
      reading: A self-schedule, whose price is 0, needs none.
    cost_within_cap:
      title: The cost-based offer is at most cost plus the margin
      formula: >
        Piecewise(
          (And(Coalesce(cost_capability, 0) <= capability_cap,
            Coalesce(cost_mileage, 0) <= mileage_cap), has_cost_data),
          (Provisional(Not(unsupported), 'no cost data was submitted with the offer',
            'offers.fuel_cost, the heat rates and offers.vom_rate',
            when=And(unsupported, Not(cost_data_stated))), True))
      message: >
        The cost-based offer of {submitted_cost} is more than the cost data given supports; PJM
        rejects such an offer, or with no cost data cuts it to {margin_adder}
      cite: M11 3.2.1
    prices_complete:
      title: No part of an offer was left blank
      formula: >
        And(Eq(Known(cost_capability), Known(cost_mileage)),
          Eq(Known(price_capability), Known(price_mileage)))
      message: A blank part of an offer was set to zero, as the manual provides
      severity: note
      cite: M11 3.2.6

examples:
  - name: Manual 15's coal unit burns 140 MMBtu an hour more at RegMin and loses 3.15 regulating
    table: offers
    given:
      heat_rate_eco_max: 9000
      heat_rate_reg_min: 12500
      fuel_cost: 1.50
      eco_max_mw: 100
      reg_min_mw: 40
      offer_mw: 10
    expect:
      base_heat_input: 360
      reduced_heat_input: 500
      heat_rate_loss: 3.15
      low_load_adder: 3.5
      capability_cap: 15.5
      non_steady_adder: 0.4725
  - name: With an adder of $0.50, VOM of $3.50 and a mileage of 5, the cap is $0.80
    table: offers
    given:
      non_steady_adder: 0.5
      vom_rate: [3.5, 3.5, 9]
      historic_mileage: 5
      cost_mileage: [0.79, 0.8, 0.81]
      resources.unit_type: subcritical steam
    expect: {mileage_cap: 0.8, cost_within_cap: [true, true, false], prices_complete: false}
  - name: With no supporting data the whole offer is capped at $12
    table: offers
    given: {cost_capability: [10.99, 11, 11.01], cost_mileage: 0.2, historic_mileage: 5}
    expect: {cost_within_cap: [true, true, false], non_steady_adder: 0}
  - name: A $60 offer is cut to $12 where the inputs say that it had no cost data
    table: offers
    given: {cost_capability: 60, fuel_cost: [0, null]}
    expect: {cost_based_total: [12, 60]}
    provisional: {cost_based_total: [false, true]}
  - name: Or wherever none is given, if that is chosen
    table: offers
    set: {invalid_offers: capped}
    given: {cost_capability: [60, 10], cost_mileage: [4, 0], historic_mileage: 5}
    expect: {cost_based_total: [12, 10], offered_mileage_price: [12, 0]}
  - name: A price-based offer alone is not enough
    table: offers
    given: {offer_mw: 5, price_capability: 8}
    expect: {has_cost_offer: false, cost_based_total: null, price_based_total: 8, cleared_mw: 0}
  - name: An offer takes the historic mileage of its own signal
    table: offers
    given:
      resource: [a, b]
      resources.resource: [a, b]
      resources.signal_type: [RegA, RegD]
      days.historic_mileage: 5
      days.regd_historic_mileage: 30
    expect: {historic_mileage: [5, 30]}
  - name: Manual 15's unit takes $350,000 out of 20 years of VOM
    table: offers
    given:
      vom_rate: 3.5
      resources.historical_vom: 10000000
      resources.vom_history_years: 20
      resources.yearly_regulation_mwh: 5000
    expect: {vom_deduction: 350000, vom_balance: 9650000}

# yaml-language-server: $schema=../amendment.schema.json
title: The tables, and the clock they keep

parameters:
  sample_length:
    title: Time between samples
    value: 10 s
    unit: duration
    cite: M12 4.5.6
  commitment_length:
    title: Length of a commitment
    value: 1 h
    unit: duration
    cite: M11 3.2.7
  interval_length:
    title: Length of a settlement interval
    value: 1 h
    unit: duration
    cite: M11 3.2.10
  one_hour:
    title: An hour, the period of charges and of mileage
    value: 1 h
    unit: duration
    cite: Tariff 3.2.2(a)
  one_day:
    title: An operating day
    value: 1 day
    unit: duration
    cite: M11 3.2.2

tables:
  intervals:
    title: Settlement intervals
    keys: [resource, start]
    period: interval_length
    rows_from: [samples, assignments]
    combines: [5 min]
    everyone: true
  commitments:
    title: Commitments
    keys: [resource, start]
    period: commitment_length
    rows_from: [samples, assignments, intervals]
    combines: [30 min]
  telemetry:
    title: A resource's signal and response
    keys: [resource, time]
    bulk: 1 h
    needs:
      - [response_mw, output_mw]
      - [response_mw, basepoint_mw]
      - [signal_mw, signals.rega, signals.regd, fleet_signals.signal_mw]
      - [assigned_mw, assignments.assigned_mw, offers.offer_mw, tests.test_mw]
  samples:
    title: Telemetry on the scoring clock
    keys: [resource, time]
    period: sample_length
    rows_from: [telemetry]
    fill: 1 day
    bulk: 1 h
  signals:
    title: PJM's normalised signals
    keys: [time]
    reference: true
    needs: [[rega, regd]]
  fleet_signals:
    title: The signal sent to an owner's fleet
    keys: [fleet, time]
    reference: true
  fleet_samples:
    title: A fleet on the scoring clock
    keys: [fleet, time]
    period: sample_length
    rows_from: [fleet_signals]
    fill: 1 h
    pad: sample_length
    reference: true
  prices:
    title: Clearing prices as PJM published them
    keys: [start]
    given_every: [5 min, 30 min, 1 h]
    reference: true
  resources:
    title: Resources
    keys: [resource]
    rows_from:
      [telemetry, intervals, commitments, tests, offers, energy_offers, hydro_hours, reserve_offers,
       reserve_responses]
  assignments:
    title: Regulation assignments
    keys: [resource, start]
    needs: [end]
    when_absent: late notices or de-assignments
  events:
    title: Synchronized Reserve events
    keys: [start]
    repeats: true
    reference: true
    needs: [end]
    when_absent: Synchronized Reserve events
  load_management:
    title: Mandatory load management events, from their notice
    keys: [resource, start]
    repeats: true
    reference: true
    needs: [end]
    when_absent: load management events
  tests:
    title: Qualification tests
    keys: [resource, start]
    when_absent: qualification tests
  hours:
    title: The market's hours
    keys: [start]
    period: one_hour
    rows_from: [signals, accounts]
    reference: true
  days:
    title: Operating days
    keys: [start]
    period: one_day
    rows_from: [hours, intervals, offers]
    reference: true

  offers:
    title: Regulation offers and their awards
    keys: [start, resource]
    period: commitment_length
    combines: [30 min]
    everyone: true
    needs: [[offer_mw, cleared_mw]]
  cost_round:
    title: The first clearing, on cost-based offers
    keys: [start, resource]
    period: commitment_length
    rows_from: [offers]
    everyone: true
  suppliers:
    title: Suppliers in the three pivotal supplier test
    keys: [start, supplier]
    period: commitment_length
    rows_from: [offers]
    everyone: true
  market:
    title: The Regulation market
    keys: [start]
    period: commitment_length
    rows_from: [offers]
    given_every: [5 min, 30 min, 1 h]
    combines: [5 min, 30 min]
    reference: true

  lmps:
    title: Locational marginal prices
    keys: [node, start]
    default_keys: {node: all}
    given_every: [5 min, 1 h]
    reference: true
  schedule_points:
    title: The points of energy schedules
    keys: [resource, schedule]
    default_keys: {schedule: main}
    repeats: true
    needs: [mw, price]
  energy_offers:
    title: Energy schedules
    keys: [resource, schedule]
    default_keys: {schedule: main}
    rows_from: [schedule_points]
  hydro_hours:
    title: A hydro unit's day, hour by hour
    keys: [resource, start]
    period: one_hour

  accounts:
    title: Buyers of regulation and their charges
    keys: [account, start]
    period: one_hour
    everyone: true
    needs: [[load_mw, load_ratio_share, obligation_mw]]
  trades:
    title: Bilateral regulation transactions
    keys: [start]
    repeats: true
    reference: true
    needs: [end, buyer, seller, mw]
    when_absent: bilateral trades

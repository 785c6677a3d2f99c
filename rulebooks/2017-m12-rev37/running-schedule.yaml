# yaml-language-server: $schema=../amendment.schema.json
title: Opportunity cost is measured on the schedule that the resource runs on
cite: Tariff 3.2.2(d); Tariff 3.2.2(e)

repeal: [energy_offers.dearest_cost_based]

inputs:
  offers:
    online: {title: Online for energy, unit: flag, default: true}
  energy_offers:
    committed: {title: The schedule it runs on, unit: flag, default: false}

rules:
  resources:
    schedule:
      title: Name of the schedule it runs on
      formula: >
        Piecewise(
          (Latest(energy_offers.schedule), Eq(Count(Known(energy_offers.schedule)), 1)),
          (Coalesce(Latest(energy_offers.schedule, where=energy_offers.committed),
            Unknown('energy_offers does not say which schedule is committed')), True))
      unit: text
      cite: Tariff 3.2.2(d); Tariff 3.2.2(e)
  offers, intervals:
    schedule:
      title: Name of the schedule it runs on
      formula: resources.schedule
      unit: text
      cite: Tariff 3.2.2(d); Tariff 3.2.2(e)
    energy_curve:
      formula: >
        Piecewise(
          (energy_offers.curve, online),
          (AtLowest(energy_offers.curve, energy_offers.full_cost, where=energy_offers.available),
            True))
      cite: Tariff 3.2.2(d); Tariff 3.2.2(e)
  intervals:
    online:
      title: Online for energy
      formula: Coalesce(offers.online, True)
      unit: flag
      cite: Tariff 3.2.2(d)

examples:
  - name: Online, a unit is measured on the schedule it runs on; offline, on the cheapest
    given:
      resources.eco_min_mw: 0
      resources.eco_max_mw: 10
      schedule_points.schedule: [cheap, dear]
      schedule_points.mw: 10
      schedule_points.price: [20, 30]
      energy_offers.schedule: [cheap, dear]
      energy_offers.committed: [false, true]
      intervals.assigned_mw: 1 x 2
      intervals.start: ["00:00", "01:00"]
      offers.start: ["00:00", "01:00"]
      offers.online: [true, false]
    expect: {intervals.energy_curve: ["10:30", "10:20"]}
  - name: A unit with one schedule runs on it
    given: {schedule_points.mw: 10, schedule_points.price: 20}
    expect: {intervals.schedule: main}

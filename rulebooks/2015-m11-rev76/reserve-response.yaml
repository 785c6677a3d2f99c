# yaml-language-server: $schema=../amendment.schema.json
title: How the response to a Synchronized Reserve event is measured

parameters:
  metering_margin:
    title: Allowance either side of a moment, for fluctuation and telemetry delay
    value: 1 min
    unit: duration
    cite: M11 4.2.11
  sustain_time:
    title: Longest that a response must be sustained
    value: 30 min
    unit: duration
    cite: M11 4.2.11
  batch_window:
    title: Time after an event in which a batch load's peak is sought
    value: 10 min
    unit: duration
    cite: M11 4.2.11
  batch_hold_share:
    title: Share of that peak which the load must then hold
    value: 50%
    unit: dimensionless
    cite: M11 4.2.11
  tier1_cap_share:
    title: Most Tier 1 response credited, as a share of capability
    value: 110%
    unit: dimensionless
    cite: M11 4.2.10
  meter_data_weekdays:
    title: Business days in which a Demand Resource submits its load data
    value: 2
    unit: dimensionless
    cite: M11 4.2.8

inputs:
  reserve_meters:
    output_mw: {title: Output, unit: MW}
    consumption_mw: {title: Consumption of a Demand Resource, unit: MW}
  reserve_responses:
    at_cycle_minimum: {title: A batch load at the low of its cycle, unit: flag, default: false}

rules:
  reserve_meters:
    level_mw:
      title: Output, or consumption as its negative
      formula: Coalesce(output_mw, -consumption_mw)
      unit: MW
      cite: M11 4.2.11

  reserve_responses:
    end:
      title: End of the event
      formula: Highest(events.end, by=start, anytime=True)
      unit: time
      cite: M11 4.2.11
    is_short:
      title: The event ended before reserve was due
      formula: end - start < reserve_time
      unit: flag
      cite: M11 4.2.12
    initial_mw:
      title: Output at the start
      formula: >
        Lowest(reserve_meters.level_mw, since=start - metering_margin,
          through=start + metering_margin)
      unit: MW
      cite: M11 4.2.11
    due_at:
      title: When the response is measured
      formula: Min(end, start + reserve_time)
      unit: time
      cite: M11 4.2.11; M11 4.2.12
    final_mw:
      title: Output then
      formula: >
        Highest(reserve_meters.level_mw, since=due_at - metering_margin,
          through=due_at + metering_margin)
      unit: MW
      cite: M11 4.2.11; M11 4.2.12
    sustained_mw:
      title: Output that was sustained
      formula: >
        Piecewise(
          (Min(final_mw, Lowest(reserve_meters.level_mw, after=due_at + metering_margin,
            through=Min(end, start + sustain_time))), end > due_at + metering_margin),
          (final_mw, True))
      unit: MW
      cite: M11 4.2.11
      reading: The response is cut to the lowest output between its measurement and its release.
    rebound_at:
      title: When a batch load consumed most after the event
      formula: >
        AtHighest(reserve_meters.time, reserve_meters.consumption_mw, after=end,
          through=end + batch_window)
      unit: time
      cite: M11 4.2.11
    rebound_mw:
      title: Its consumption then
      formula: Latest(reserve_meters.consumption_mw, through=rebound_at)
      unit: MW
      cite: M11 4.2.11
    batch_response_mw:
      title: Response of a batch load
      formula: >
        Piecewise(
          (Max(0, rebound_mw - Latest(reserve_meters.consumption_mw, through=end)),
            Lowest(reserve_meters.consumption_mw, since=rebound_at, through=end + batch_window)
              >= batch_hold_share * rebound_mw),
          (0, True))
      unit: MW
      cite: M11 4.2.11
      reading: A peak that is not held shows no response.
    regulation_mw:
      title: Regulation assigned when the event began
      formula: >
        Piecewise(
          (Total(intervals.assigned_mw, since=start, through=start),
            Coalesce(AnyOf(Known(intervals.start), since=start, through=start), False)),
          (0, True))
      unit: MW
      cite: M11 4.2.10
    ceiling_mw:
      title: The lower of its economic and regulation maximums
      formula: Min(resources.eco_max_mw, resources.reg_max_mw)
      unit: MW
      cite: M11 4.2.10
    response_mw:
      title: Response
      formula: >
        Piecewise(
          (batch_response_mw, at_cycle_minimum),
          (Max(0, sustained_mw - ceiling_mw)
            + Max(0, Min(ceiling_mw, sustained_mw) - initial_mw - range_multiple * regulation_mw),
            regulation_mw > 0),
          (Max(0, sustained_mw - initial_mw), True))
      unit: MW
      cite: M11 4.2.10; M11 4.2.11
      reading: The printed formula for a regulating unit is garbled, so its explanation is followed.
      show: always

    is_voluntary:
      title: It had neither Tier 2 nor a Tier 1 obligation
      formula: Eq(committed_mw, 0)
      unit: flag
      cite: M11 4.2.10
    tier1_limit_mw:
      title: Most response credited on its own capability
      formula: tier1_cap_share * resources.reserve_ramp_rate * Minutes(reserve_time)
      unit: MW
      cite: M11 4.2.10
    over_limit_mw:
      title: Response over that limit
      formula: Max(0, response_mw - tier1_limit_mw)
      unit: MW
      cite: M11 4.2.10
    unused_limit_mw:
      title: Limit that all Tier 1 resources left unused
      formula: >
        Total(Max(0, peers.tier1_limit_mw - peers.response_mw), by=start, where=peers.is_voluntary)
      unit: MW
      cite: M11 4.2.10
    tier1_credited_mw:
      title: Tier 1 response that is credited
      formula: >
        Piecewise(
          (0, Not(is_voluntary)),
          (response_mw, Eq(over_limit_mw, 0)),
          (tier1_limit_mw + over_limit_mw * Min(1,
            unused_limit_mw / Total(peers.over_limit_mw, by=start, where=peers.is_voluntary)),
            True))
      unit: MW
      cite: M11 4.2.10
      show: if_possible
    load_data_due_on:
      title: Day by which a Demand Resource submits its load data
      formula: AddWeekdays(start, meter_data_weekdays)
      unit: time
      cite: M11 4.2.8

examples:
  - name: >-
      The response runs from the lowest output at the start to the highest at ten minutes, less any
      sag
    table: reserve_responses
    given:
      start: "10:00"
      events.start: "10:00"
      events.end: "10:40"
      reserve_meters.time: ["09:58", "09:59", "10:01", "10:09", "10:11", "10:30", "10:31"]
      reserve_meters.output_mw: [50, 98, 101, 118, 120, 115, 60]
    expect: {initial_mw: 98, final_mw: 120, response_mw: 17, load_data_due_on: 2015-04-13}
  - name: A short event is measured at its end, and a load responds by consuming less
    table: reserve_responses
    given:
      start: "10:00"
      end: "10:06"
      reserve_meters.time: ["10:00", "10:07", "10:10"]
      reserve_meters.consumption_mw: [10, 4, 0]
    expect: {is_short: true, response_mw: 6}
  - name: A batch load's response is its rebound, if it then holds half
    table: reserve_responses
    given:
      resource: [a, b]
      start: "10:00"
      end: "10:15"
      at_cycle_minimum: true
      reserve_meters.resource: [a, a, a, b, b, b]
      reserve_meters.time: ["10:15", "10:20", "10:25", "10:15", "10:20", "10:25"]
      reserve_meters.consumption_mw: [2, 20, 10, 2, 20, 9.9]
    expect: {response_mw: [18, 0]}
  - name: A regulating unit is credited beyond its whole regulating range, and above its ceiling
    table: reserve_responses
    given:
      initial_mw: 70
      sustained_mw: 105
      assignments.assigned_mw: 10
      resources.eco_max_mw: 110
      resources.reg_max_mw: 100
    expect: {response_mw: 15}
  - name: Response past 110% is credited only as far as others fell short of theirs
    table: reserve_responses
    given:
      resource: [a, b, c]
      end: "00:15"
      response_mw: [21, 7, 50]
      committed_mw: [0, 0, 50]
      resources.resource: [a, b, c]
      resources.reserve_ramp_rate: 1
    expect: {tier1_credited_mw: [15, 7, 0]}

# yaml-language-server: $schema=../amendment.schema.json
title: How the response to a Synchronized Reserve event is measured

parameters:
  metering_margin:
    title: Allowance either side of a moment, for fluctuation and telemetry delay
    value: 1 min
    unit: duration
    cite: M11 4.2.11
  meter_scan:
    title: Longest time between two meter readings
    value: 1 min
    unit: duration
    cite: M11 4.2.8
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
  meter_data_weekdays:
    title: Business days in which a Demand Resource submits its load data
    value: 2
    unit: dimensionless
    cite: M11 4.2.8

readings:
  sustained_output:
    title: The output by which a response that sags is cut
    cite: M11 4.2.11
    choices:
      lowest: The lowest between its measurement and its release, since it must be held throughout.
      at_release: That at the end of the event, or after 30 minutes.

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
      formula: >
        Coalesce(Highest(events.end, by=start, anytime=True),
          Unknown('events has no event that starts at this time'))
      unit: time
      cite: M11 4.2.11
    is_short:
      title: The event ended before reserve was due
      formula: end - start < reserve_time
      unit: flag
      cite: M11 4.2.12
    metered:
      title: A reading, if there is one
      of: {level: MW}
      formula: Coalesce(level, Unknown('reserve_meters lacks the readings that measure it'))
      unit: MW
      cite: M11 4.2.11
    initial_mw:
      title: Output at the start
      formula: >
        metered(Lowest(reserve_meters.level_mw, since=start - metering_margin,
          through=start + metering_margin))
      unit: MW
      cite: M11 4.2.11; M11 4.2.12
    due_at:
      title: When the response is measured
      formula: Min(end, start + reserve_time)
      unit: time
      cite: M11 4.2.11; M11 4.2.12
    final_mw:
      title: Output then
      formula: >
        metered(Highest(reserve_meters.level_mw, since=due_at - metering_margin,
          through=due_at + metering_margin))
      unit: MW
      cite: M11 4.2.11; M11 4.2.12
    released_at:
      title: When it may let go
      formula: Min(end, start + sustain_time)
      unit: time
      cite: M11 4.2.11
    held_mw:
      title: Output that it held after the measurement
      formula: Lowest(reserve_meters.level_mw, after=due_at + metering_margin, through=released_at)
      alternatives:
        sustained_output=at_release: >
          Latest(reserve_meters.level_mw, after=due_at + metering_margin, through=released_at)
      unit: MW
      cite: M11 4.2.11
    sustained_mw:
      title: Output that was sustained
      formula: >
        Piecewise(
          (final_mw, And(Not(Known(held_mw)), released_at < due_at + metering_margin + meter_scan)),
          (Min(final_mw, metered(held_mw)), True))
      unit: MW
      cite: M11 4.2.11
      note: An event may end before the next reading is due.
    rebound_at:
      title: When a batch load consumed most after the event
      formula: >
        Coalesce(
          AtHighest(reserve_meters.time, reserve_meters.consumption_mw, after=end,
            through=end + batch_window),
          Unknown('reserve_meters lacks the consumption after the event'))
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
          (Max(0, rebound_mw
            - metered(Latest(reserve_meters.consumption_mw, since=end - meter_scan, through=end))),
            Lowest(reserve_meters.consumption_mw, since=rebound_at, through=end + batch_window)
              >= batch_hold_share * rebound_mw),
          (0, True))
      unit: MW
      cite: M11 4.2.11
      reading: A peak that is not held shows no response; a lower, later one is not tried instead.
    interval_regulation_mw:
      title: Regulation of the interval in which the event began
      formula: >
        Piecewise(
          (intervals.assigned_mw, Known(intervals.end)),
          (offers.cleared_mw, Known(offers.end)),
          (Provisional(0, 'it was not regulating as the event began', 'its row in intervals',
            when=And(Coalesce(AnyOf(Known(intervals.given_mw), anytime=True), False),
              Not(Coalesce(resources.has_assignments, False)))), True))
      unit: MW
      cite: M11 4.2.10
    sampled_regulation_mw:
      title: Regulation in its telemetry when the event began
      formula: Latest(samples.assigned_mw, within=sample_length)
      unit: MW
      cite: M11 4.2.10
    regulation_mw:
      title: Regulation assigned when the event began
      formula: >
        Piecewise(
          (0, Eq(interval_regulation_mw, 0)),
          (Coalesce(sampled_regulation_mw,
            Provisional(interval_regulation_mw, 'its Regulation did not change in the interval',
              'telemetry for the start of the event')),
            resources.sends_assignment),
          (Total(assignments.assigned_mw, since=start, through=start,
            where=start < assignments.stops_at), resources.has_assignments),
          (interval_regulation_mw, True))
      unit: MW
      cite: M11 4.2.10
    has_tier2:
      title: It held Tier 2 when the event began
      formula: >
        Coalesce(AnyOf(reserve_offers.tier2_mw > 0, since=start, through=start), committed_mw > 0,
          Provisional(False, 'it held no Tier 2', 'its tier2_mw in reserve_offers'))
      if_circular: "False"
      unit: flag
      cite: M11 4.2.6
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
            And(regulation_mw > 0, Not(has_tier2))),
          (Max(0, sustained_mw - initial_mw), True))
      unit: MW
      cite: M11 4.2.10; M11 4.2.11
      reading: >
        The printed formula for a regulating unit is garbled, so its explanation is followed. It
        measures Tier 1 response, so Tier 2 is measured without it.
      show: always
    load_data_due_on:
      title: Day by which a Demand Resource submits its load data
      formula: AddWeekdays(start, meter_data_weekdays)
      unit: time
      cite: M11 4.2.8
      reading: Every weekday is a business day, since the manual lists no holidays.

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
  - name: An event that ends between two readings has a response; meters that stop early give none
    table: reserve_responses
    given:
      resource: [a, b]
      start: "14:10"
      end: ["14:21:30", "14:25"]
      reserve_meters.resource: [a, a, a, b, b]
      reserve_meters.time: ["14:10", "14:21", "14:22", "14:10", "14:21"]
      reserve_meters.output_mw: [100, 120, 90, 100, 120]
    expect: {response_mw: [20, null]}
  - name: Read at its release, a response that sagged and recovered is whole
    table: reserve_responses
    set: {sustained_output: at_release}
    given:
      end: "00:20"
      reserve_meters.time: ["00:00", "00:10", "00:15", "00:20"]
      reserve_meters.output_mw: [100, 120, 105, 120]
    expect: {response_mw: 20}
  - name: Only the Regulation assigned at the start of the event is deducted
    table: reserve_responses
    given:
      start: ["14:10", "14:40"]
      initial_mw: 100
      sustained_mw: 150
      assignments.start: "14:30"
      assignments.end: "15:00"
      assignments.assigned_mw: 20
      resources.eco_max_mw: 300
      resources.reg_max_mw: 300
    expect: {regulation_mw: [0, 20], response_mw: [50, 10]}
  - name: Telemetry tells the assignment at that moment too
    table: reserve_responses
    given: {start: ["00:10", "00:40:05"], telemetry.assigned_mw: [0 x 180, 20 x 180]}
    expect: {regulation_mw: [0, 20]}
  - name: Tier 2 is measured with no deduction for Regulation
    table: reserve_responses
    given: {initial_mw: 100, sustained_mw: 130, offers.cleared_mw: 10, reserve_offers.tier2_mw: 30}
    expect: {regulation_mw: 10, response_mw: 30}
  - name: Rows of intervals that leave out the event do not show that it was idle then
    table: reserve_responses
    given: {start: "14:10", intervals.start: "13:00", intervals.assigned_mw: 10}
    expect: {regulation_mw: 0}
    provisional: {regulation_mw: true}

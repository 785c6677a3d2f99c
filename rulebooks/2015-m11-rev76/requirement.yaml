# yaml-language-server: $schema=../amendment.schema.json
title: The Regulation requirement and the market's timetable

parameters:
  requirement_schedule:
    title: Regulation requirement by hour, in effective MW
    calendar:
      - {hours_ending: 6-24, value: 700}
    otherwise: 525
    unit: MW
    range: [0, null]
    cite: M11 3.2.4
    note: The manual gives the two periods. The MW are from outside the sources.
  band_share:
    title: Operating band around the requirement
    value: 2%
    unit: dimensionless
    cite: M11 3.2.9
  least_band_mw:
    title: Narrowest operating band
    value: 15
    unit: MW
    cite: M11 3.2.9
  excess_mw:
    title: Excess at which the dispatcher de-assigns regulation
    value: 15
    unit: MW
    cite: M12 4.4.4
  offer_deadline:
    title: Time of day, on the day before, at which offer prices lock
    value: 18 h
    unit: duration
    cite: M11 3.2.2; M11 3.2.6
  market_close:
    title: Time before the commitment at which the market closes
    value: 60 min
    unit: duration
    cite: M11 3.2.2
  clearing_lead:
    title: Time before the commitment at which it is cleared
    value: 60 min
    unit: duration
    cite: M11 4.2.6; Phase 1, Appendix
  posting_lead:
    title: Time before the commitment by which results are posted
    value: 30 min
    unit: duration
    cite: M11 3.2.7

rules:
  market:
    scheduled_requirement_mw:
      title: Scheduled requirement
      formula: requirement_schedule
      unit: MW
      cite: M11 3.2.4; M12 4.4.3
      show: always
    requirement_mw:
      title: Regulation requirement
      formula: scheduled_requirement_mw
      unit: MW
      range: [0, null]
      cite: M12 4.4.3
      note: A posted requirement, supplied here, overrides the schedule.
      show: always
    band_mw:
      title: Operating band
      formula: Max(band_share * requirement_mw, least_band_mw)
      unit: MW
      cite: M11 3.2.9
    assigned_mw:
      title: Effective MW assigned
      formula: >
        Piecewise(
          (Total(offers.cleared_effective_mw), AnyOf(Known(offers.start))),
          (Unknown('the inputs have no offers for this period'), True))
      unit: MW
      cite: M11 3.2.7
      show: if_possible
    prices_lock_at:
      title: When offer prices lock
      formula: AddClock(Midnight(start), offer_deadline - one_day)
      unit: time
      cite: M11 3.2.6
    quantities_lock_at:
      title: When offered MW lock
      formula: start - market_close
      unit: time
      cite: M11 3.2.2
    status_locks_at:
      title: When availability and self-scheduling lock
      formula: start - market_close
      unit: time
      cite: M11 3.2.2
    clears_at:
      title: When it is cleared
      formula: start - clearing_lead
      unit: time
      cite: M11 4.2.6
    posted_by:
      title: When results are posted
      formula: start - posting_lead
      unit: time
      cite: M11 3.2.7

checks:
  market:
    within_band:
      title: The assigned regulation is within the operating band
      formula: Abs(assigned_mw - requirement_mw) <= band_mw
      message: >
        The offers given clear {assigned_mw}, more than {band_mw} from the requirement of
        {requirement_mw}
      severity: note
      cite: M11 3.2.9
    no_excess:
      title: There is no excess to de-assign
      formula: assigned_mw - requirement_mw < excess_mw
      message: "{assigned_mw} is assigned, {excess_mw} or more over {requirement_mw}"
      severity: note
      cite: M12 4.4.4

examples:
  - name: The peak requirement runs from 05:00 to midnight
    table: market
    given: {start: ["04:00", "05:00", "23:00", "24:00"]}
    expect: {requirement_mw: [525, 700, 700, 525]}
  - name: The band is 2% but at least 15 MW, and an excess of exactly 15 MW is de-assigned
    table: market
    given: {requirement_mw: [700, 700, 700, 800], assigned_mw: [714.9, 715, 715.1, 784]}
    expect:
      band_mw: [15, 15, 15, 16]
      within_band: [true, true, false, true]
      no_excess: [true, false, false, true]
  - name: The timetable for the hour from 10:00
    table: market
    date: 2015-06-02
    given: {start: "10:00"}
    expect:
      prices_lock_at: "2015-06-01 18:00"
      quantities_lock_at: "09:00"
      status_locks_at: "09:00"
      clears_at: "09:00"
      posted_by: "09:30"
  - name: An hour with no offers has no known assignment
    given: {market.requirement_mw: [700, 700], offers.cleared_effective_mw: 650}
    expect: {market.assigned_mw: [650, null]}

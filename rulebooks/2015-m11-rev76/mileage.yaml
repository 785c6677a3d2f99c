# yaml-language-server: $schema=../amendment.schema.json
title: Mileage is the movement that a signal asks for

parameters:
  mileage_window:
    title: Days in the historic mileage
    value: 30 days
    unit: duration
    cite: M11 3.2.7
  least_coverage:
    title: Share of a period that the signal must cover for its mileage to be known
    value: 0.9
    unit: dimensionless
    range: [0, 1]
    cite: Ours, for M11 3.2.7
    reading: The manual assumes a whole signal. Mileage summed over much less would be too low.
  longest_step:
    title: Longest gap in a signal across which its movement counts
    value: 1 h
    unit: duration
    cite: Ours, for M11 3.2.7
    reading: The manual assumes a signal with no gaps.
  rega_mileage_floor:
    title: Least RegA mileage in the ratio; 0 turns the floor off
    value: 0
    unit: dimensionless
    range: [0, null]
    cite: Ours, for BF slides, Why Mileage Ratio
    reading: The sources have no floor. It is here for what-ifs.

rules:
  signals:
    rega_spacing:
      title: Time since the RegA reading before
      formula: time - Previous(time, where=Known(rega))
      unit: duration
      cite: M12 4.4.2
    regd_spacing:
      title: Time since the RegD reading before
      formula: time - Previous(time, where=Known(regd))
      unit: duration
      cite: M12 4.4.2
    rega_step:
      title: Movement of RegA
      formula: >
        Piecewise(
          (Abs(rega - Previous(rega, where=Known(rega))), rega_spacing <= longest_step),
          (NotApplicable('the signal begins here'), True))
      unit: dimensionless
      cite: M11 3.2.7
      reading: The signal is read at its own rate, and a step belongs to its later reading.
    regd_step:
      title: Movement of RegD
      formula: >
        Piecewise(
          (Abs(regd - Previous(regd, where=Known(regd))), regd_spacing <= longest_step),
          (NotApplicable('the signal begins here'), True))
      unit: dimensionless
      cite: M11 3.2.7

  hours:
    despite_blanks:
      title: A mileage, which is provisional if a signal with blanks falls short of the period
      of: {miles: dimensionless, has_blanks: flag, covered: duration}
      formula: >
        Provisional(miles, 'the signal went straight across its blanks', 'the missing readings',
          when=And(has_blanks, covered < end - start))
      unit: dimensionless
      cite: Ours, for M11 3.2.7
    rega_spacing:
      title: RegA's own rate
      formula: >
        Coalesce(
          Median(signals.rega_spacing,
            where=And(Known(signals.rega), signals.rega_spacing <= longest_step)),
          sample_length)
      unit: duration
      cite: M12 4.4.2
    regd_spacing:
      title: RegD's own rate
      formula: >
        Coalesce(
          Median(signals.regd_spacing,
            where=And(Known(signals.regd), signals.regd_spacing <= longest_step)),
          sample_length)
      unit: duration
      cite: M12 4.4.2
    rega_mileage:
      title: RegA mileage
      formula: >
        Piecewise(
          (despite_blanks(Total(signals.rega_step, where=Known(signals.rega)),
            AnyOf(Not(Known(signals.rega))), Count(Known(signals.rega)) * rega_spacing),
            Count(Known(signals.rega)) * rega_spacing >= least_coverage * one_hour),
          (Unknown('signals.rega does not cover the hour'), True))
      unit: dimensionless
      range: [0, null]
      cite: M11 3.2.7
      show: if_possible
    regd_mileage:
      title: RegD mileage
      formula: >
        Piecewise(
          (despite_blanks(Total(signals.regd_step, where=Known(signals.regd)),
            AnyOf(Not(Known(signals.regd))), Count(Known(signals.regd)) * regd_spacing),
            Count(Known(signals.regd)) * regd_spacing >= least_coverage * one_hour),
          (Unknown('signals.regd does not cover the hour'), True))
      unit: dimensionless
      range: [0, null]
      cite: M11 3.2.7
      show: if_possible
    mileage_ratio:
      title: RegD mileage over RegA mileage
      formula: >
        Piecewise(
          (regd_mileage / Max(rega_mileage, rega_mileage_floor),
            Max(rega_mileage, rega_mileage_floor) > 0),
          (Unknown('RegA mileage is 0, so the ratio is undefined'), True))
      unit: dimensionless
      cite: M11 3.2.10; BF slides, Why Mileage Ratio
      show: if_possible

  days:
    window_start:
      title: Start of the days before it
      formula: AddClock(start, -mileage_window)
      unit: time
      cite: M11 3.2.7
    historic_mileage:
      title: Historic RegA mileage
      formula: >
        Piecewise(
          (Provisional(
            Mean(hours.rega_mileage, since=window_start, until=start,
              where=Known(hours.rega_mileage)) / one_hour,
            'the hours with no mileage were like the others', 'their mileage',
            when=AnyOf(Not(Known(hours.rega_mileage)), since=window_start, until=start)),
            Count(Known(hours.rega_mileage), since=window_start, until=start) * one_hour
              >= least_coverage * mileage_window),
          (Unknown('the inputs have no days.historic_mileage, and too few days of signal'), True))
      unit: 1/h
      range: [0, null]
      also: rega_historic_mileage
      cite: M11 3.2.7
      show: always
    regd_historic_mileage:
      title: Historic RegD mileage
      formula: >
        Piecewise(
          (Provisional(
            Mean(hours.regd_mileage, since=window_start, until=start,
              where=Known(hours.regd_mileage)) / one_hour,
            'the hours with no mileage were like the others', 'their mileage',
            when=AnyOf(Not(Known(hours.regd_mileage)), since=window_start, until=start)),
            Count(Known(hours.regd_mileage), since=window_start, until=start) * one_hour
              >= least_coverage * mileage_window),
          (Unknown('the inputs have no days.regd_historic_mileage, and too few days of signal'),
            True))
      unit: 1/h
      range: [0, null]
      cite: M11 3.2.7
      show: if_possible

  intervals:
    mileage_ratio:
      title: Mileage ratio
      formula: Piecewise((hours.mileage_ratio, Eq(signal_type, 'RegD')), (1, True))
      unit: dimensionless
      range: [0, null]
      cite: M11 3.2.10
      show: always

examples:
  - name: A RegD resource's ratio is the hour's RegD mileage over its RegA mileage
    given:
      signals.time: ["00:00", "00:15", "00:30", "00:45"]
      signals.rega: [0, 0.5, 0.5, 0]
      signals.regd: [0, 1, -1, 1.2]
      intervals.resource: [a, b]
      intervals.signal_type: [RegA, RegD]
    expect: {hours.rega_mileage: 1, hours.regd_mileage: 5.2, intervals.mileage_ratio: [1, 5.2]}
  - name: A step belongs to its later reading, and half an hour of signal gives no mileage
    given:
      signals.time: ["00:00", "00:30", "01:00", "01:30", "02:00", "05:00"]
      signals.rega: [0, 0, 1, 1, 0, 1]
      signals.regd: 0
    expect: {hours.rega_mileage: [0, 1, null, null], hours.regd_mileage: [0, 0, null, null]}
  - name: The two signals may come at different rates
    given:
      signals.time: ["00:00", "00:15", "00:30", "00:45"]
      signals.rega: [0, null, 0.5, null]
      signals.regd: [0, 1, -1, 1]
    expect: {hours.rega_mileage: 0.5, hours.regd_mileage: 5}
  - name: A blank in the signal leaves its mileage provisional
    given:
      signals.time: ["00:00", "00:06", "00:12", "00:18", "00:24", "00:30", "00:36", "00:42",
        "00:48", "00:54", "01:00", "01:06", "01:12", "01:18", "01:24", "01:30", "01:36", "01:42",
        "01:48", "01:54"]
      signals.rega: [0 x 12, null, 1 x 7]
    expect: {hours.rega_mileage: {2: 1}}
    provisional: {hours.rega_mileage: {2: true}}
  - name: A blank hour is left out of the historic mileage, which is then provisional
    given: {hours.rega_mileage: [null, 5 x 744]}
    expect: {days.historic_mileage: {31: 5, 32: 5}}
    provisional: {days.historic_mileage: {31: true, 32: false}}
  - name: RegA mileage of 0 leaves the ratio undefined
    table: hours
    given: {rega_mileage: 0, regd_mileage: 20}
    expect: {mileage_ratio: null}
  - name: Unless a floor is set
    table: hours
    set: {rega_mileage_floor: 0.1}
    given: {rega_mileage: 0, regd_mileage: 20}
    expect: {mileage_ratio: 200}
  - name: Historic mileage is the hourly mean of the 30 days before
    given:
      hours.rega_mileage: [4 x 360, 6 x 360, 99]
      hours.regd_mileage: [20 x 720, 99]
    expect:
      days.historic_mileage: {1: null, 27: null, 28: 44/9, 31: 5}
      days.regd_historic_mileage: {1: null, 31: 20}

# yaml-language-server: $schema=../amendment.schema.json
title: A qualification test is 40 minutes on a held basepoint

parameters:
  test_length:
    title: Length of a test
    value: 40 min
    unit: duration
    cite: M12 4.5.1
  passing_score:
    title: Score that passes a test
    value: 0.75
    unit: dimensionless
    range: [0, 1]
    cite: M12 4.5.2
  tests_per_day:
    title: Most tests of a resource in a day, by who administers them
    value: {self: 3, PJM: 1}
    unit: dimensionless
    cite: M12 4.5.2
  basepoint_hold:
    title: Least time between changes of a basepoint
    value: 5 min
    unit: duration
    cite: M12 4.4.2
  test_notice:
    title: Notice of a test to Performance Compliance
    value: 24 h
    unit: duration
    cite: M12 4.5.2
  dispatch_notice:
    title: Notice to Dispatch of a test that PJM administers
    value: 60 min
    unit: duration
    cite: M12 4.5.1
  result_weekdays:
    title: Business days in which PJM sends the result
    value: 3
    unit: dimensionless
    cite: M12 4.5

inputs:
  tests:
    administered_by:
      title: Who administered it
      unit: text
      choices: [self, PJM]
      default: PJM
      also: administrator
    notified_at: {title: When Performance Compliance was told, unit: time}
    dispatch_notified_at: {title: When Dispatch was told, unit: time}
    test_mw: {title: Capability under test, unit: MW, range: [0, null]}

rules:
  samples:
    under_test:
      title: Part of a test
      formula: AnyOf(Known(tests.start))
      unit: flag
      cite: M12 4.5.1
    capability_mw:
      title: Regulation that it is to follow
      formula: Coalesce(Latest(tests.test_mw), assignment_mw)
      unit: MW
      cite: M12 4.5.1
    basepoint_moved:
      title: The basepoint changed
      formula: Coalesce(Ne(basepoint_mw, Shift(basepoint_mw, -sample_length)), False)
      unit: flag
      cite: M12 4.4.2
    basepoint_hasty:
      title: The basepoint changed again too soon
      formula: >
        And(basepoint_moved,
          Coalesce(time - Previous(time, where=basepoint_moved) < basepoint_hold, False))
      unit: flag
      cite: M12 4.4.2

  tests:
    end:
      title: End
      formula: start + test_length
      unit: time
      cite: M12 4.5.1
    signal_size_mw:
      title: Mean size of the signal
      formula: Mean(Abs(samples.asked_mw), where=Known(samples.miss_mw))
      unit: MW
      cite: M12 4.5.6
    precision:
      title: Precision
      formula: Max(0, 1 - Mean(samples.miss_mw, where=Known(samples.miss_mw)) / signal_size_mw)
      unit: dimensionless
      cite: M12 4.5.6
    score:
      title: Test score
      formula: part_weight * (Mean(samples.correlation) + Mean(samples.delay) + precision)
      unit: dimensionless
      range: [0, 1]
      cite: M12 4.5.1
      show: always
    result_due_on:
      title: Day by which PJM sends the result
      formula: AddWeekdays(start, result_weekdays)
      unit: time
      cite: M12 4.5
    time_covered:
      title: Time with a signal and a response
      formula: Count(Known(samples.miss_mw)) * sample_length
      unit: duration
      cite: M12 4.5.1
    conditions_met:
      title: The conditions of a test were met
      formula: And(full_length, basepoint_held, within_daily_limit)
      unit: flag
      cite: M12 4.5.1
    valid:
      title: Valid
      formula: And(conditions_met, properly_administered)
      unit: flag
      cite: M12 4.5.1; M12 4.5.2
      reading: A condition that the inputs cannot show, as in a log of scores, is taken as met.
      show: always
    passed:
      title: Passed
      formula: And(valid, score >= passing_score)
      unit: flag
      cite: M12 4.5.2
      show: always
      summary: count
      verdict: [passed, failed]

checks:
  tests:
    full_length:
      title: The test ran for its whole length
      formula: >
        And(end - start >= test_length,
          Coalesce(Or(Eq(time_covered, 0), time_covered >= test_length), True))
      message: The test, or its telemetry, is shorter than {test_length}
      cite: M12 4.5.1
    basepoint_held:
      title: The basepoint was held
      formula: >
        Coalesce(
          Eq(Lowest(samples.basepoint_mw, where=Known(samples.basepoint_mw)),
            Highest(samples.basepoint_mw, where=Known(samples.basepoint_mw))),
          True)
      message: The basepoint changed during the test
      cite: M12 4.5.1
    notice_given:
      title: Notice was given in time
      formula: >
        And(Coalesce(start - notified_at >= test_notice, True),
          Or(Eq(administered_by, 'self'),
            Coalesce(start - dispatch_notified_at >= dispatch_notice, True)))
      message: Less notice was given than {test_notice}, or {dispatch_notice} to Dispatch
      cite: M12 4.5.1; M12 4.5.2
    within_daily_limit:
      title: The day's limit on tests was kept
      formula: >
        Rank(by=(resource, Midnight(start), administered_by))
        <= Choose(tests_per_day, administered_by)
      message: More tests administered by {administered_by} than are allowed in a day
      cite: M12 4.5.2

  commitments:
    basepoint_steady:
      title: The basepoint changed at most every five minutes
      formula: >
        Or(Not(Or(resources.demand_resource, resources.regulation_only)),
          Not(AnyOf(samples.basepoint_hasty)))
      message: The basepoint changed more than once in {basepoint_hold}
      cite: M12 4.4.2

examples:
  - name: A test that starts off the hour is scored over its own 40 minutes
    table: tests
    given:
      start: "10:40"
      test_mw: 10
      telemetry.time: "10:40"
      telemetry.signal_mw: 5 x 240
      telemetry.response_mw: 3.5
      telemetry.basepoint_mw: 50
    expect: {end: "11:20", precision: 0.7, score: 0.9, passed: true, samples.assigned_mw: 0}
  - name: Telemetry that stops ten seconds early makes it invalid
    table: tests
    given: {test_mw: 10, telemetry.signal_mw: 5 x 239, telemetry.response_mw: 5}
    expect: {full_length: false, passed: false}
  - name: So does a change of basepoint
    table: tests
    given: {test_mw: 10, telemetry.basepoint_mw: [50 x 239, 51]}
    expect: {basepoint_held: false, valid: false}
  - name: A score of exactly 75% passes
    table: tests
    given: {resource: [a, b, c], score: [0.7499, 0.75, 0.7501]}
    expect: {passed: [false, true, true]}
  - name: A day allows three self tests and one by PJM
    table: tests
    given: {administered_by: [self x 4, PJM x 2]}
    expect: {within_daily_limit: [true x 3, false, true, false]}
  - name: A basepoint may change again after five minutes and no sooner
    given:
      resources.regulation_only: true
      telemetry.basepoint_mw: [0, 1 x 30, 2 x 29, 3]
    expect: {samples.basepoint_hasty: [false x 60, true], commitments.basepoint_steady: false}
  - name: Notice of exactly a day is enough, and the result is due in three business days
    table: tests
    given:
      resource: [a, b]
      start: "2015-06-04 10:00"
      notified_at: ["2015-06-03 10:00", "2015-06-03 10:01"]
    expect: {notice_given: [true, false], result_due_on: 2015-06-09}

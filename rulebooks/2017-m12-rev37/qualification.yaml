# yaml-language-server: $schema=../amendment.schema.json
title: Disqualification below 50%, and stricter tests

parameters:
  disqualifying_score:
    value: 0.50
    cite: M12 4.5.5
  tests_required:
    value: {new: 3, second signal: 1, requalify: 3, uprate: 1, new owner: 1, same owner: 1}
    cite: M12 4.5.2
    reading: The one test for a second signal type is administered by PJM, as other lone tests are.
  uprates_per_month:
    title: Most tests for more capability in a month
    value: 1
    unit: dimensionless
    cite: M12 4.5.4
    reading: A month is a calendar month.
  test_range_share:
    title: Share of the range under test that the response must reach, both ways
    value: 100%
    unit: dimensionless
    range: [0, 1]
    cite: M12 4.5.1
    reading: The draft allows no tolerance.

inputs:
  tests:
    fleet_in_market: {title: Others of its fleet were regulating, unit: flag, default: false}

rules:
  tests:
    conditions_met:
      formula: >
        And(full_length, basepoint_held, within_daily_limit, full_range, fleet_out_of_market,
          within_monthly_limit)
      cite: M12 4.5.1

checks:
  tests:
    full_range:
      title: The response reached its full range, up and down
      formula: >
        Coalesce(
          Min(Highest(samples.delivered_mw, where=Known(samples.delivered_mw)),
            -Lowest(samples.delivered_mw, where=Known(samples.delivered_mw)))
          >= test_range_share * Highest(samples.scale_mw, where=Known(samples.scale_mw)),
          True)
      message: The response did not reach the full range under test in both directions
      cite: M12 4.5.1
    fleet_out_of_market:
      title: The rest of the fleet was out of the market
      formula: Not(fleet_in_market)
      message: Other resources of the fleet were in the market during the test
      cite: M12 4.5.1
    within_monthly_limit:
      title: It is the month's only test for more capability
      formula: >
        Or(Ne(purpose, 'uprate'),
          Rank(by=(resource, purpose, Year(start), Month(start))) <= uprates_per_month)
      message: It was already tested for more capability this month
      cite: M12 4.5.4

examples:
  - name: >-
      Qualified at 0.8 and scoring 0.3, a resource is on the threshold after 60 hours and out after
      61
    table: commitments
    given: {score: 0.3 x 62, resources.qualification_score: 0.8}
    expect: {historic_score: {60: 0.5}, disqualified: [false x 60, true x 2]}
  - name: One test qualifies a second signal type, unless the fleet was in the market
    table: tests
    given: {resource: [a, b], purpose: second signal, score: 0.8, fleet_in_market: [false, true]}
    expect: {qualifies: [true, false]}
  - name: More capability is tested once a month
    table: tests
    given: {start: [2017-06-01, 2017-06-30, 2017-07-01], purpose: uprate, score: 0.8}
    expect: {qualifies: [true, false, true]}
  - name: The response must reach the range both ways
    given:
      tests.resource: [a, b]
      tests.test_mw: 10
      telemetry.resource: [a, a, b, b]
      telemetry.response_mw: [10, -10, 10, -9.9]
    expect: {tests.full_range: [true, false]}

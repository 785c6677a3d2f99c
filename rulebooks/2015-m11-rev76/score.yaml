# yaml-language-server: $schema=../amendment.schema.json
title: The performance score is the mean of correlation, delay and precision

parameters:
  part_weight:
    title: Weight of each part of the score
    value: 1/3
    unit: dimensionless
    range: [0, 1]
    cite: M12 4.5.6

rules:
  commitments, intervals:
    measured_score:
      title: Score from its own samples
      formula: part_weight * (correlation + delay + precision)
      unit: dimensionless
      cite: M12 4.5.6
    scored_samples:
      title: Samples scored
      formula: Count(samples.scored)
      unit: dimensionless
      cite: M12 4.5.9

  commitments:
    reported_score:
      title: Mean of its intervals' scores, where some were given
      formula: >
        Piecewise(
          (Provisional(Mean(intervals.own_score, where=intervals.counts_for_commitment),
              'the intervals with no score did as well as the others', 'a score for each interval',
              when=AnyOf(And(intervals.may_be_assigned, Not(Known(intervals.own_score))))),
            AnyOf(Known(intervals.given_score))),
          (Unknown('no score was given for its intervals'), True))
      if_circular: Mean(intervals.given_score, where=Known(intervals.given_score))
      unit: dimensionless
      cite: M12 4.5.9
    intervals_only:
      title: Nothing is known of it but rows of intervals
      formula: >
        And(Coalesce(AnyOf(Known(intervals.start)), False), Not(Known(Given(score))),
          Not(Known(measured_score)), Not(Coalesce(AnyOf(Known(samples.time)), False)),
          Not(AnyOf(Known(assignments.start))))
      unit: flag
      cite: M12 4.5.9
    unlisted:
      title: Its list of assignments has none for it
      formula: >
        And(resources.has_assignments, Not(resources.sends_assignment),
          Not(AnyOf(assignments.assigned_mw > 0)),
          Not(Coalesce(AnyOf(Known(intervals.given_mw), anytime=True), False)))
      unit: flag
      cite: M12 4.5.6
    idle:
      title: No regulation was assigned
      formula: >
        And(Count(Known(samples.assigned_mw)) > 0,
          Eq(Count(samples.assigned_mw > 0, where=Known(samples.assigned_mw)), 0))
      unit: flag
      cite: M12 4.5.6
    logged_time:
      title: Time with both a signal and a response
      formula: Count(Known(samples.miss_now_mw)) * sample_length
      unit: duration
      cite: M12 4.5.9
    stand_in_score:
      title: Historic score, in the place of its own
      formula: >
        Provisional(prior_score,
          'PJM lacked the telemetry that was not given, and used the historic score',
          'the missing telemetry, or the scores on the statement',
          when=logged_time < commitment_length)
      unit: dimensionless
      cite: M12 4.5.9
    fallback_score:
      title: Score where data is insufficient
      formula: >
        Piecewise(
          (NotApplicable('no regulation was assigned'), idle),
          (Given(score), intervals_only),
          (Coalesce(stand_in_score,
            Unknown('there are too few contiguous samples to score, and no historic score')), True))
      unit: dimensionless
      cite: M12 4.5.9
    score:
      title: Performance score
      formula: >
        Piecewise(
          (NotApplicable('no regulation was assigned'), unlisted),
          (reported_score, Known(reported_score)),
          (Coalesce(measured_score, fallback_score), True))
      unit: dimensionless
      range: [0, 1]
      also: [performance_score]
      cite: M12 4.5.6; M12 4.5.9
      show: always
      summary: mean
    substituted:
      title: The historic score stands in for its own
      formula: >
        And(Known(score), Not(Known(Coalesce(Given(score), reported_score, measured_score))))
      unit: flag
      cite: M12 4.5.9

  intervals:
    given_score:
      title: Score that was given
      formula: Given(score)
      unit: dimensionless
      cite: M12 4.5.6
    given_mw:
      title: Assignment that was given
      formula: Given(assigned_mw)
      unit: MW
      cite: M12 4.5.6
    own_score:
      title: Score that was given, or else measured
      formula: >
        Piecewise(
          (measured_score, And(Not(Known(given_score)), Known(measured_score))),
          (given_score, True))
      unit: dimensionless
      cite: M12 4.5.6
    may_be_assigned:
      title: It is not known to be idle
      formula: Coalesce(given_mw > 0, Or(Not(resources.has_assignments), listed_mw > 0))
      unit: flag
      cite: M12 4.5.6
    counts_for_commitment:
      title: It has a score of its own, and is not known to be idle
      formula: And(Known(own_score), may_be_assigned)
      unit: flag
      cite: M12 4.5.6
    score:
      title: Performance score
      formula: >
        Piecewise(
          (commitments.score, Coalesce(commitments.unlisted, False)),
          (own_score, Coalesce(commitments.intervals_only, True)),
          (Coalesce(measured_score, commitments.score), True))
      unit: dimensionless
      range: [0, 1]
      also: [performance_score, actual_performance_score]
      cite: M12 4.5.6
      reading: An interval that cannot be scored from its own samples takes its commitment's score.
      show: always
      summary: mean

checks:
  commitments:
    own_score:
      title: The score comes from the commitment's own samples
      formula: Not(substituted)
      message: Data was insufficient, so the historic score {score} was used
      severity: note
      cite: M12 4.5.9

examples:
  - name: The three parts weigh the same
    table: commitments
    given: {correlation: 0.9, delay: 1, precision: 0.5}
    expect: {score: 0.8}
  - name: Fourteen minutes of data take the historic score
    given:
      telemetry.assigned_mw: 10 x 84
      telemetry.signal_mw: 5
      telemetry.response_mw: 5
      resources.qualification_score: 0.85
    expect:
      commitments.scored_samples: 0
      commitments.score: 0.85
      commitments.own_score: false
      intervals.score: 0.85
    provisional: {intervals.score: true}
  - name: With no historic score they have none
    given: {telemetry.assigned_mw: 10 x 84, telemetry.signal_mw: 5, telemetry.response_mw: 5}
    expect: {commitments.score: null}
  - name: A score given for an interval feeds the historic score, and a blank one stays blank
    table: intervals
    given: {assigned_mw: [10, 0, 10], score: [0.3, 0, null], resources.historic_score: 0.8}
    expect: {score: [0.3, 0, null], commitments.historic_score: 0.795}
  - name: The historic score does not stand in for a resource that has only rows of intervals
    given:
      intervals.resource: a
      intervals.assigned_mw: 10
      telemetry.resource: b
      telemetry.assigned_mw: 10
      resources.resource: [a, b]
      resources.historic_score: 0.8
    expect: {commitments.score: [null, 0.8]}
  - name: An hour with no assignment has no score
    given: {telemetry.assigned_mw: 0 x 360, resources.qualification_score: 0.85}
    expect: {commitments.score: null}
  - name: A log that runs a minute past the assignment leaves the historic score firm
    given:
      telemetry.signal_mw: 5 x 366
      telemetry.response_mw: 5
      assignments.end: "01:00"
      assignments.assigned_mw: 10
      commitments.score: [0.9, null]
      resources.historic_score: 0.8
    expect: {commitments.historic_score: 0.801, intervals.score: {2: null}}
    provisional: {commitments.historic_score: false}
  - name: With no telemetry the score is missing, so the month's credit is not 0
    given:
      assignments.end: "01:00"
      assignments.assigned_mw: 10
      prices.rmccp: 30
      resources.historic_score: 0.8
    expect: {resource_months.capability_credit: null, commitments.historic_score: 0.8}
    provisional: {commitments.historic_score: true}
  - name: Nor is it 0 where only another resource has telemetry
    given:
      intervals.resource: a
      intervals.assigned_mw: 10
      telemetry.resource: b
      telemetry.assigned_mw: 10
      prices.rmccp: 30
    expect: {resource_months.capability_credit: {1: null}}
  - name: An interval with no score given has its measured one
    table: intervals
    given: {score: [0.3, null], measured_score: 0.9, assigned_mw: 10}
    expect: {own_score: [0.3, 0.9]}

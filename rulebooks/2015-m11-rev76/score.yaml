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
    idle:
      title: No regulation was assigned
      formula: >
        And(Count(Known(samples.assigned_mw)) > 0,
          Eq(Count(samples.assigned_mw > 0, where=Known(samples.assigned_mw)), 0))
      unit: flag
      cite: M12 4.5.6
    fallback_score:
      title: Score where data is insufficient
      formula: >
        Piecewise(
          (NotApplicable('no regulation was assigned'), idle),
          (Coalesce(prior_score,
            Unknown('too few contiguous samples to score, and no historic score is known')), True))
      unit: dimensionless
      cite: M12 4.5.9
    score:
      title: Performance score
      formula: Coalesce(measured_score, fallback_score)
      unit: dimensionless
      range: [0, 1]
      also: [performance_score]
      cite: M12 4.5.6; M12 4.5.9
      show: always
      summary: mean
      carried: true
    substituted:
      title: The historic score stands in for its own
      formula: Coalesce(And(Not(Known(measured_score)), Eq(score, fallback_score)), False)
      unit: flag
      cite: M12 4.5.9

  intervals:
    score:
      title: Performance score
      formula: Coalesce(measured_score, commitments.score)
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
  - name: With no historic score they have none
    given: {telemetry.assigned_mw: 10 x 84, telemetry.signal_mw: 5, telemetry.response_mw: 5}
    expect: {commitments.score: null}
  - name: An hour with no assignment has no score
    given: {telemetry.assigned_mw: 0 x 360, resources.qualification_score: 0.85}
    expect: {commitments.score: null}

# yaml-language-server: $schema=../amendment.schema.json
title: What performance cost, and how near a resource is to disqualification
note: These figures are ours, not PJM's. Nothing that PJM settles depends on them.

rules:
  intervals:
    credit_at:
      title: Clearing price credits at some score, were none forfeited
      of: {level: dimensionless}
      formula: >
        Round(assigned_mw * level * rmccp * interval_length * ownership_share, cent)
        + Round(assigned_mw * level * mileage_ratio * rmpcp * interval_length * ownership_share,
          cent)
      presumes: [intervals.capability_credit, intervals.mileage_credit]
      unit: $
      cite: Ours, for M11 3.2.10
    full_credit:
      title: Clearing price credits at a score of 1
      formula: Piecewise((0, Eq(assigned_mw, 0)), (credit_at(1), True))
      unit: $
      cite: Ours, for M11 3.2.10
    lost_credit:
      title: Credit lost to a score below 1
      formula: >
        Round(full_credit - Coalesce(Given(clearing_credit), capability_credit + mileage_credit),
          cent)
      unit: $
      cite: Ours, for M11 3.2.10
      show: if_possible
      summary: total
      section: What performance cost (our own figures)
    forfeited_credit:
      title: Credit earned but forfeited
      formula: Piecewise((credit_at(score), Not(not_forfeited)), (0, True))
      unit: $
      cite: Ours, for M11 3.2.10
      note: It is what the score would have earned but for the threshold.
      show: if_possible
      summary: total
      section: What performance cost (our own figures)

  commitments:
    lost_credit:
      title: Credit lost to a score below 1
      formula: >
        Piecewise(
          (Total(intervals.lost_credit), AnyOf(Known(intervals.start))),
          (Unknown('no interval of this commitment was given'), True))
      unit: $
      cite: Ours, for M11 3.2.10
      show: if_possible
      greatest: Costliest stretches
    score_margin:
      title: Margin over disqualification
      formula: historic_score - disqualifying_score
      unit: dimensionless
      cite: Ours, for M12 4.5.5
      show: if_possible
      summary: last
      section: What performance cost (our own figures)
    zeros_to_disqualify:
      title: Scores of 0 that would disqualify
      formula: >
        Piecewise(
          (0, disqualified), (floor(history_length * score_margin / historic_score) + 1, True))
      unit: dimensionless
      cite: Ours, for M12 4.5.5
      reading: Each zero is taken to push a score equal to the historic one out of the window.
      show: if_possible
      summary: last
      section: What performance cost (our own figures)

examples:
  - name: A score of 0.9 loses a tenth of $330, and a score of 0.2 loses it all
    table: intervals
    given: {assigned_mw: [10, 10, 0], score: [0.9, 0.2, 0.2], mileage_ratio: 1, rmccp: 30, rmpcp: 3}
    expect: {lost_credit: [33, 330, 0], forfeited_credit: [0, 66, 0]}
  - name: A commitment loses what its intervals lose
    given: {commitments.score: [1, 1], intervals.lost_credit: 33}
    expect: {commitments.lost_credit: [33, null]}
  - name: From 0.8, fifty zeros reach the threshold and one more passes it
    table: commitments
    given: {historic_score: [0.8, 0.39]}
    expect: {score_margin: [0.4, -0.01], zeros_to_disqualify: [51, 0]}

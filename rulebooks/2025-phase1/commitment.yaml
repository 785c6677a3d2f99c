# yaml-language-server: $schema=../amendment.schema.json
title: Regulation is cleared and committed by the half hour

parameters:
  commitment_length:
    value: 30 min
    cite: Phase 1, design component 4
  history_length:
    value: 200
    cite: Phase 1, M12 4.4.4
  clearing_lead:
    value: 30 min
    cite: Phase 1, Appendix
  posting_lead:
    value: 10 min
    cite: Phase 1, M12 4.3.3

rules:
  commitments, offers:
    track:
      formula: "'half hours'"
      cite: Phase 1, M12 4.4.4
    counts_here:
      formula: Known(tested)
      cite: Phase 1, M12 4.4.1
  offers:
    history_from:
      formula: >
        Piecewise(
          (Lowest(commitments.start, by=(resource, qualified_at), anytime=True),
            Known(qualified_at)),
          (Lowest(commitments.start, anytime=True), True))
      cite: Phase 1, M12 4.4.4
    daily_score:
      formula: >
        Piecewise(
          (Latest(commitments.historic_score, until=Midnight(start)),
            Coalesce(history_from < Midnight(start), False)),
          (starting_score, True))
      cite: Phase 1, M12 4.4.4
    disqualified:
      formula: >
        And(Not(Known(given_score)), Coalesce(history_from < start, False),
          Coalesce(Latest(commitments.disqualified, until=start), False))
      if_circular: "False"
      cite: Phase 1, M12 4.4.4
  commitments:
    hourly_score:
      title: Last historic score of the hourly commitments
      formula: >
        Previous(historic_score, by=(resource, qualified_at), where=Ne(track, 'half hours'),
          opens=opened)
      unit: dimensionless
      cite: Phase 1, M12 4.4.4
    starting_score:
      formula: Coalesce(hourly_score, tested_score, opening_score)
      cite: Phase 1, M12 4.4.4
      reading: At the cutover the last historic score takes the place of the qualification score.
    historic_score: {cite: "Phase 1, M12 4.4.4"}
    disqualified: {cite: "Phase 1, M12 4.4.4"}
    lapses:
      formula: >
        RunningCount(below_threshold, where=Known(below_threshold),
          by=(resource, track, qualified_at), opens=opened)
        + Piecewise((1, left_disqualified), (0, True))
      cite: Phase 1, M12 4.4.4
    left_disqualified:
      title: It was disqualified when the hourly commitments ended
      formula: >
        Coalesce(
          Previous(disqualified, by=(resource, qualified_at), where=Ne(track, 'half hours'),
            opens=opened),
          False)
      unit: flag
      cite: Phase 1, M12 4.4.4
      reading: A disqualification on the signal that it last followed outlasts the cutover.
  tests:
    track:
      formula: Coalesce(Previous(track), 'half hours')
      cite: Phase 1, M12 4.4.1
      reading: A series of tests begun before the cutover goes on after it.

examples:
  - name: >-
      Qualified at 0.8 and scoring 0.3, a resource is on the threshold after 160 half hours and out
      after 161
    table: commitments
    given: {score: 0.3 x 162, resources.qualification_score: 0.8}
    expect: {historic_score: {159: 0.4025, 160: 0.4}, disqualified: [false x 160, true x 2]}
  - name: The last hourly historic score opens the new history
    table: commitments
    given: {track: [RegD, null], historic_score: [0.6, null], score: [0.1, 1]}
    expect: {historic_score: [0.6, 0.602]}
  - name: So does a disqualification
    table: commitments
    given:
      track: [RegD, null]
      historic_score: [0.399, null]
      disqualified: [true, null]
      score: 1
    expect: {historic_score: {2: 0.402005}, disqualified: true}
  - name: The half hour from 10:30 is cleared at 10:00 and posted by 10:20
    table: market
    given: {start: "10:30"}
    expect: {clears_at: "10:00", posted_by: "10:20"}
  - name: Offers clear on the historic score of the day before
    table: offers
    given:
      start: ["2025-10-01 00:00", "2025-10-02 00:00"]
      commitments.start: "2025-10-01 10:00"
      commitments.score: 0.2
      resources.historic_score: 0.6
    expect: {historic_score: [0.6, 0.598], disqualified: false}
  - name: One test lets a disqualified resource offer again
    table: offers
    given:
      start: ["00:30", "03:00"]
      commitments.score: 0
      resources.historic_score: 0.4
      tests.start: "01:00"
      tests.purpose: requalify
      tests.score: 0.9
    expect: {historic_score: [0.4, 0.9], may_regulate: [false, true]}

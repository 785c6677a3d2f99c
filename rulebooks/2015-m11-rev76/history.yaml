# yaml-language-server: $schema=../amendment.schema.json
title: The historic score, and disqualification

parameters:
  history_length:
    title: Commitments in the historic score
    value: 100
    unit: dimensionless
    range: [1, null]
    cite: M12 4.5.5
  disqualifying_score:
    title: Disqualification threshold
    value: 0.40
    unit: dimensionless
    range: [0, 1]
    cite: M12 4.5.5

readings:
  substituted_scores:
    title: Whether a historic score that stood in for a commitment's enters the history
    cite: M12 4.5.5; M12 4.5.9
    choices:
      counted: It is that commitment's score, and counts like any other.
      skipped: Only scores that were measured or supplied count.

inputs:
  resources:
    qualification_score: {title: Mean of its qualifying tests, unit: dimensionless, range: [0, 1]}
    historic_score:
      title: Historic score when the run opens
      unit: dimensionless
      range: [0, 1]
      also: [opening_historic_score, opening_score]
      reading: >
        It stands in for all the commitments before the run. To roll them off exactly, give their
        scores as rows of commitments.

rules:
  commitments, offers:
    track:
      title: The history it belongs to
      formula: Coalesce(signal_type, 'either signal')
      unit: text
      cite: M12 4.5.5
    counts_here:
      title: A test on some signal counts for this history
      of: {tested: text}
      formula: Or(Eq(tested, track), Eq(tested, 'either signal'), Eq(track, 'either signal'))
      unit: flag
      cite: M12 4.5.5
    qualified_at:
      title: When its history began
      formula: >
        Latest(tests.qualified_at, through=start,
          where=And(tests.resets_history, counts_here(tests.track)))
      unit: time
      cite: M12 4.5.5
    tested_score:
      title: Score of its latest qualification in the run
      formula: >
        Latest(tests.qualification_score, through=start,
          where=And(tests.resets_history, counts_here(tests.track)))
      unit: dimensionless
      cite: M12 4.5.5
    opening_score:
      title: Historic score when the run opens
      formula: >
        Coalesce(resources.historic_score,
          Provisional(resources.qualification_score,
            'the resource had not regulated since it qualified', 'resources.historic_score'),
          Unknown('the history is short, and the inputs have no resources.historic_score'))
      unit: dimensionless
      cite: M12 4.5.5
    starting_score:
      title: Score that its history starts from
      formula: Coalesce(tested_score, opening_score)
      unit: dimensionless
      cite: M12 4.5.5

  commitments:
    opened:
      title: A stated score or a qualifying test opens its history
      formula: Or(Known(resources.historic_score), Known(tested_score))
      unit: flag
      cite: M12 4.5.5
    has_score:
      title: It has a score
      formula: >
        Or(Known(score),
          Provisional(False, 'PJM left unscored what was assigned and has no score here',
            'the missing scores',
            when=Or(Coalesce(AnyOf(intervals.given_mw > 0), False),
              Coalesce(AnyOf(assignments.assigned_mw > 0), False),
              Not(Or(unlisted, Coalesce(AnyOf(Known(intervals.start)), False))))))
      unit: flag
      cite: M12 4.5.5
    in_history:
      title: Counts towards the historic score
      formula: has_score
      alternatives:
        substituted_scores=skipped: And(has_score, Not(substituted))
      unit: flag
      cite: M12 4.5.5
    history_count:
      title: Commitments in the window
      formula: >
        RunningCount(in_history, where=in_history, by=(resource, track, qualified_at),
          last=history_length, opens=opened)
      unit: dimensionless
      cite: M12 4.5.5
    history_total:
      title: Sum of their scores
      formula: >
        RunningTotal(Coalesce(score, 0), where=in_history, by=(resource, track, qualified_at),
          last=history_length, opens=opened)
      unit: dimensionless
      cite: M12 4.5.5
    historic_score:
      title: Historic score
      formula: >
        Piecewise(
          (history_total / history_length, history_count >= history_length),
          (((history_length - history_count) * starting_score + history_total) / history_length,
            True))
      unit: dimensionless
      range: [0, 1]
      cite: M12 4.5.5
      show: always
      summary: last
    prior_score:
      title: Historic score when the commitment begins
      formula: >
        Coalesce(Previous(historic_score, by=(resource, track, qualified_at), opens=opened),
          starting_score)
      unit: dimensionless
      cite: M12 4.5.9
      reading: The operating day's historic score is taken as of the commitment before.
    below_threshold:
      title: The historic score is below the threshold
      formula: historic_score < disqualifying_score
      unit: flag
      cite: M12 4.5.5
    lapses:
      title: Commitments below the threshold since it qualified
      formula: >
        RunningCount(below_threshold, where=Known(below_threshold),
          by=(resource, track, qualified_at), opens=opened)
      unit: dimensionless
      cite: M12 4.5.5
    disqualified:
      title: Disqualified
      formula: Or(lapses > 0, below_threshold)
      unit: flag
      cite: M12 4.5.5
      note: A resource stays disqualified until it requalifies, however its scores recover.
      show: always
      verdict: [disqualified, qualified]

checks:
  commitments:
    stays_qualified:
      title: The resource stays qualified
      formula: Not(And(below_threshold, Eq(lapses, 1)))
      message: Disqualified with a historic score of {historic_score}, below {disqualifying_score}
      cite: M12 4.5.5

charts:
  scores:
    title: Scores against the thresholds
    table: commitments
    lines: [score, historic_score]
    thresholds: [disqualifying_score, forfeit_score]

examples:
  - name: >-
      Qualified at 0.8 and scoring 0.3, a resource is on the threshold after 80 hours and out after
      81
    table: commitments
    given: {score: 0.3 x 82, resources.qualification_score: 0.8}
    expect:
      historic_score: {1: 0.795, 79: 0.405, 80: 0.4, 81: 0.395}
      disqualified: [false x 80, true x 2]
      stays_qualified: [true x 80, false, true]
  - name: After 100 hours the qualification score no longer matters
    table: commitments
    given: {score: [0.5, 0.9 x 100]}
    expect: {historic_score: {99: null, 100: 0.896, 101: 0.9}}
  - name: A better score does not undo a disqualification
    table: commitments
    given: {score: [0, 1, 1], resources.historic_score: 0.4}
    expect: {historic_score: [0.396, 0.402, 0.408], disqualified: true}
  - name: Each signal type has its own history
    table: commitments
    given: {score: [0.3, 0.9], signal_type: [RegA, RegD], resources.qualification_score: 0.8}
    expect: {historic_score: [0.795, 0.801]}
  - name: Requalifying starts a new history
    table: commitments
    given:
      score: [0, 1, 1]
      resources.historic_score: 0.4
      tests.start: "01:10"
      tests.resets_history: true
      tests.qualifies: true
      tests.qualification_score: 0.9
    expect: {historic_score: {3: 0.901}, disqualified: [true, true, false]}
  - name: A history is firm from an opening score, and provisional from a qualification score
    table: commitments
    given:
      resource: [a, b]
      score: 0.3
      resources.resource: [a, b]
      resources.historic_score: [0.8, null]
      resources.qualification_score: 0.8
    expect: {historic_score: 0.795}
    provisional: {historic_score: [false, true]}
  - name: A commitment whose score is blank leaves the history provisional from then on
    table: commitments
    given: {score: [0.9, null, 0.5], resources.historic_score: 0.8}
    expect: {historic_score: [0.801, 0.801, 0.798]}
    provisional: {historic_score: [false, true, true]}
  - name: Three more passes do not certify it again, nor reset its history
    table: tests
    given:
      start: [2015-06-01, 2015-06-02, 2015-06-03, 2015-06-04, 2015-06-05, 2015-06-06]
      score: [0.9 x 3, 0.76 x 3]
    expect:
      outcome: [not yet qualified x 2, certified, already certified x 3]
      qualification_score: [null x 2, 0.9, null x 3]
      resets_history: [false x 2, true, false x 3]
  - name: >-
      One test by PJM uprates; a new owner's re-test resets the score and the same owner's does not
    table: tests
    given:
      resource: [a, b, c, d]
      purpose: [uprate, uprate, new owner, same owner]
      administered_by: [self, PJM, PJM, PJM]
      score: 0.8
    expect:
      outcome: [not yet qualified, uprated, signal path verified x 2]
      resets_history: [false, false, true, false]
  - name: A test with no result may have been the first of three passes
    table: tests
    given: {start: [2015-06-01, 2015-06-02, 2015-06-03], score: [null, 0.8, 0.8]}
    expect: {qualifies: {3: false}}
    provisional: {qualifies: {3: true}}

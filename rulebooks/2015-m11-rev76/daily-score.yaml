# yaml-language-server: $schema=../amendment.schema.json
title: Clearing and opportunity cost use the historic score of the day

rules:
  commitments:
    daily_score:
      title: Historic score of the day
      formula: >
        Coalesce(
          Previous(daily_score, by=(resource, track, qualified_at, Midnight(start)), opens=opened),
          prior_score)
      unit: dimensionless
      range: [0, 1]
      cite: BF slides, What is PSCE?; M12 4.5.5
      reading: It is the historic score as the operating day begins, or as it requalified that day.

  offers:
    given_score:
      title: Historic score that was given with it
      formula: Given(historic_score)
      unit: dimensionless
      cite: M11 3.2.7
    history_from:
      title: Its first commitment since it qualified
      formula: >
        Piecewise(
          (Lowest(commitments.start, by=(resource, track, qualified_at), anytime=True),
            Known(qualified_at)),
          (Lowest(commitments.start, by=(resource, track), anytime=True), True))
      unit: time
      cite: M12 4.5.5
    daily_score:
      title: Historic score of the day
      formula: >
        Piecewise(
          (Latest(commitments.historic_score, by=(resource, track), until=Midnight(start)),
            Coalesce(history_from < Midnight(start), False)),
          (starting_score, True))
      unit: dimensionless
      cite: BF slides, What is PSCE?; M12 4.5.5
    disqualified:
      title: The run's own scores have disqualified it
      formula: >
        And(Not(Known(given_score)), Coalesce(history_from < start, False),
          Coalesce(Latest(commitments.disqualified, by=(resource, track), until=start), False))
      if_circular: "False"
      unit: flag
      cite: M12 4.5.5
      reading: A historic score given with the offer outranks the run's own history.

  intervals:
    daily_score:
      title: Historic score of the day
      formula: Coalesce(offers.given_score, commitments.daily_score)
      unit: dimensionless
      range: [0, 1]
      also: historic_score
      cite: BF slides, What is PSCE?

examples:
  - name: A day's scores move the historic score of the next day, not its own
    table: commitments
    given: {start: "22:00", score: [0.3, 0.3, 1], resources.historic_score: 0.8}
    expect: {daily_score: [0.8, 0.8, 0.79]}
  - name: A resource that the run disqualifies may not offer, though its day began above 40%
    table: offers
    given:
      start: "02:00"
      offer_mw: 10
      cost_capability: 5
      commitments.score: [0.26, 0.26]
      resources.historic_score: 0.402
    expect: {historic_score: 0.402, may_regulate: false, cleared_mw: 0}
  - name: Having requalified, it offers again on the score of its tests
    table: offers
    given:
      start: "2015-04-10 03:00"
      commitments.score: 0
      resources.historic_score: 0.4
      tests.start: "2015-04-10 01:00"
      tests.resets_history: true
      tests.qualifies: true
      tests.qualification_score: 0.9
    expect: {historic_score: 0.9, may_regulate: true}
  - name: Offers clear on the historic score of the day before
    table: offers
    given:
      start: ["23:00", "24:00"]
      commitments.start: "23:00"
      commitments.score: 0.2
      resources.historic_score: 0.6
    expect: {historic_score: [0.6, 0.596]}
    provisional: {historic_score: false}

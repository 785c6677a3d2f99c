# yaml-language-server: $schema=../amendment.schema.json
title: Clearing and opportunity cost use the historic score of the day

rules:
  commitments, offers:
    last_scored_at:
      title: Start of its last commitment before the day
      formula: Latest(commitments.start, by=(resource, track), until=Midnight(start))
      unit: time
      cite: M12 4.5.5
    has_history:
      title: It regulated on an earlier day, since it qualified
      formula: And(Known(last_scored_at), Coalesce(last_scored_at >= qualified_at, True))
      unit: flag
      cite: M12 4.5.5
    daily_score:
      title: Historic score of the day
      formula: >
        Piecewise(
          (Latest(commitments.historic_score, by=(resource, track), until=Midnight(start)),
            has_history),
          (starting_score, True))
      unit: dimensionless
      range: [0, 1]
      cite: BF slides, What is PSCE?; M12 4.5.5
      reading: It is the historic score as the operating day begins, or as it requalified that day.

  commitments:
    track: {carried: true}
    qualified_at: {carried: true}

  offers:
    disqualified:
      title: The run's own scores have disqualified it
      formula: >
        And(Not(Known(Given(historic_score))),
          Coalesce(Latest(commitments.disqualified, by=(resource, track), until=start), False),
          Coalesce(Latest(commitments.start, by=(resource, track), until=start) >= qualified_at,
            True))
      unit: flag
      cite: M12 4.5.5
      reading: A historic score given with the offer outranks the run's own history.

  intervals:
    daily_score:
      title: Historic score of the day
      formula: Coalesce(offers.historic_score, commitments.daily_score)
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

# yaml-language-server: $schema=../amendment.schema.json
title: Consecutive passes certify, requalify or uprate a resource

parameters:
  tests_required:
    title: Consecutive passes needed, by purpose
    value: {new: 3, second signal: 3, requalify: 3, uprate: 1, new owner: 1, same owner: 1}
    unit: dimensionless
    cite: M12 4.5.1; M12 4.5.2; M12 4.5.4; M12 4.5.5
  site_tests_required:
    title: Tests of a plant control system
    value: 3
    unit: dimensionless
    cite: M12 4.5.3
  enabling_weekdays:
    title: Business days until offers reflect a certification
    value: 1
    unit: dimensionless
    cite: M12 4.5.2
    reading: Business days are weekdays; the sources list no holidays.

inputs:
  tests:
    purpose:
      title: Why it was tested; the last two are re-tests of a changed signal path
      unit: text
      choices: [new, second signal, requalify, uprate, new owner, same owner]
      default: new
    signal_type: {title: Signal it was tested on, unit: text, choices: [RegA, RegD]}
    band: {title: Limit it was tested at, unit: text, choices: [low, high]}
  resources:
    dispatchable: {title: It is dispatched for energy, unit: flag, default: false}
    site: {title: Plant control system of a turbine or hydro unit, unit: text, together: true}

rules:
  resources:
    site_certifiable:
      title: It is a combustion turbine or a hydro unit under a plant control system
      formula: >
        And(Known(site),
          Coalesce(Or(Eq(unit_type, 'combustion turbine'), Eq(unit_type, 'hydro')),
            Provisional(True, 'the units of a site are turbines or hydro', 'resources.unit_type')))
      unit: flag
      cite: M12 4.5.3
    shares_site:
      title: It is one of several such units at its site
      formula: And(site_certifiable, Count(peers.site_certifiable, by=site) > 1)
      unit: flag
      cite: M12 4.5.3

  tests:
    track:
      title: The qualification it counts towards
      formula: Coalesce(signal_type, resources.signal_type, 'either signal')
      unit: text
      cite: M12 4.5.1
    passes_needed:
      title: Consecutive passes needed
      formula: Choose(tests_required, purpose)
      unit: dimensionless
      cite: M12 4.5.2
    earlier_passes:
      title: Consecutive passes before this test
      formula: >
        Coalesce(
          Previous(Piecewise((0, qualifies), (passes, True)), by=(resource, track, purpose)),
          Provisional(0, 'the test with no result failed', 'its score',
            when=Known(Previous(start, by=(resource, track, purpose)))))
      unit: dimensionless
      cite: M12 4.5.2
    passes:
      title: Consecutive passes
      formula: >
        Piecewise(
          (0, Not(passed)), (1, Eq(administered_by, 'self')), (earlier_passes + 1, True))
      unit: dimensionless
      cite: M12 4.5.2
      reading: >
        Only the first of a series may be a self test, so a self test begins a new series.
        An invalid test breaks a series, as a failed one does.
      show: always
    limits_tested:
      title: A dispatchable unit was tested at both its limits
      formula: >
        Or(Not(resources.dispatchable), Eq(passes_needed, 1),
          And(
            RunningCount(Eq(Coalesce(band, ''), 'low'), by=(resource, track, purpose),
              last=passes) > 0,
            RunningCount(Eq(Coalesce(band, ''), 'high'), by=(resource, track, purpose),
              last=passes) > 0))
      unit: flag
      cite: M12 4.5.2
    site:
      title: Plant control system that certifies it
      formula: >
        Piecewise(
          (resources.site, And(resources.shares_site, passes_needed > 1)),
          (NotApplicable('it is not certified with a site'), True))
      unit: text
      cite: M12 4.5.3
    counts_for_site:
      title: It is a passed test of the control system
      formula: >
        And(passed, Or(Eq(administered_by, 'PJM'),
          Eq(start,
            Lowest(peers.start, by=(site, track, purpose), anytime=True, where=peers.passed))))
      unit: flag
      cite: M12 4.5.2; M12 4.5.3
      reading: A site's passes need not be consecutive; only the first may be a self test.
    site_passes:
      title: Passed tests of the control system so far
      formula: >
        RunningCount(Eq(Rank(by=(site, start), where=counts_for_site), 1),
          by=(site, track, purpose), where=counts_for_site)
      unit: dimensionless
      cite: M12 4.5.3
    site_round:
      title: Round of tests of the control system
      formula: Piecewise((1, certifying), (ceiling(site_passes / site_tests_required), True))
      unit: dimensionless
      cite: M12 4.5.3; M12 4.5.5
      reading: Each requalification takes a fresh round.
    site_ready_at:
      title: When the control system had passed enough tests
      formula: >
        Lowest(peers.end, by=(site, track, purpose), anytime=True,
          where=peers.site_passes >= site_round * site_tests_required)
      unit: time
      cite: M12 4.5.3
    site_score:
      title: Mean of the unit's own passes in the round
      formula: >
        Mean(peers.score, by=(resource, track, purpose, site_round), anytime=True,
          where=And(peers.counts_for_site, peers.end <= qualified_at))
      unit: dimensionless
      cite: M12 4.5.3; M12 4.5.5
    completes_series:
      title: Enough tests were passed
      formula: >
        Piecewise(
          (And(counts_for_site, Known(site_ready_at),
            Eq(Rank(by=(resource, track, purpose, site_round), where=counts_for_site), 1)),
            Known(site)),
          (And(passes >= passes_needed, limits_tested), True))
      unit: flag
      cite: M12 4.5.2; M12 4.5.3
    certifying:
      title: It is a test for a first certification
      formula: Or(Eq(purpose, 'new'), Eq(purpose, 'second signal'))
      unit: flag
      cite: M12 4.5.2
    certified_before:
      title: An earlier test certified it for this signal
      formula: >
        Coalesce(
          Previous(Or(certified_before, And(qualifies, Or(certifying, Eq(purpose, 'requalify')))),
            by=(resource, track)),
          False)
      unit: flag
      cite: M12 4.5.2
    qualifies:
      title: This test completes a qualification
      formula: And(completes_series, Not(And(certifying, certified_before)))
      unit: flag
      cite: M12 4.5.2; M12 4.5.5
      reading: A resource is certified once. To start afresh, its tests must be to requalify.
      show: always
      summary: count
      verdict: [qualifies, does not qualify]
    outcome:
      title: What the resource has become
      formula: >
        Piecewise(
          ('already certified', And(Not(qualifies), certifying, certified_before)),
          ('not yet qualified', Not(qualifies)),
          ('certified', certifying),
          ('requalified', Eq(purpose, 'requalify')),
          ('uprated', Eq(purpose, 'uprate')),
          ('signal path verified', True))
      unit: text
      cite: M12 4.5.1; M12 4.5.2; M12 4.5.4; M12 4.5.5
      show: always
    qualified_at:
      title: When it qualified
      formula: >
        Piecewise(
          (Coalesce(Max(end, site_ready_at), end), qualifies),
          (NotApplicable('this test completes no qualification'), True))
      unit: time
      cite: M12 4.5.2
      show: if_possible
    offers_enabled_on:
      title: Day by which offers reflect it
      formula: AddWeekdays(qualified_at, enabling_weekdays)
      unit: time
      cite: M12 4.5.2
    qualification_score:
      title: Mean of the qualifying scores
      formula: >
        Piecewise(
          (site_score, And(qualifies, Known(site))),
          (RunningTotal(score, by=(resource, track, purpose), last=Min(passes, passes_needed))
            / Min(passes, passes_needed), qualifies),
          (NotApplicable('this test completes no qualification'), True))
      unit: dimensionless
      cite: M12 4.5.5
      show: if_possible
    resets_history:
      title: The historic score starts afresh
      formula: And(qualifies, Ne(purpose, 'uprate'), Ne(purpose, 'same owner'))
      unit: flag
      cite: M12 4.5.1; M12 4.5.5

checks:
  tests:
    properly_administered:
      title: A lone test is administered by PJM
      formula: Or(Eq(administered_by, 'PJM'), passes_needed > 1)
      message: A test for the purpose '{purpose}' must be administered by PJM
      cite: M12 4.5.1; M12 4.5.2; M12 4.5.4

examples:
  - name: A self test and two by PJM certify a new resource, on a Friday, for the Monday
    table: tests
    given:
      start: [2015-06-03, 2015-06-04, 2015-06-05]
      administered_by: [self, PJM, PJM]
      score: [0.8, 0.85, 0.9]
    expect:
      outcome: [not yet qualified x 2, certified]
      qualification_score: [null, null, 0.85]
      qualified_at: {3: "2015-06-05 00:40"}
      offers_enabled_on: {3: 2015-06-08}
      resets_history: {3: true}
  - name: A failure, or a second self test, starts the count again
    table: tests
    given:
      start: [2015-06-01, 2015-06-02, 2015-06-03, 2015-06-04, 2015-06-05, 2015-06-06]
      administered_by: [PJM, PJM, self, self, PJM, PJM]
      purpose: requalify
      score: [0.8, 0.7, 0.8, 0.8, 0.8, 0.8]
    expect: {passes: [1, 0, 1, 1, 2, 3], outcome: {6: requalified}}
  - name: A dispatchable unit must also be tested at its high limit
    table: tests
    given:
      start: [2015-06-01, 2015-06-02, 2015-06-03, 2015-06-04]
      band: [low, low, low, high]
      score: 0.8
      resources.dispatchable: true
    expect: {qualifies: [false x 3, true]}
  - name: Three tests of one control system certify each unit that passed one
    table: tests
    given:
      resource: [a, b, b]
      start: [2015-06-01, 2015-06-02, 2015-06-03]
      score: 0.8
      resources.resource: [a, b]
      resources.site: plant
    expect: {qualified_at: ["2015-06-03 00:40", "2015-06-03 00:40", null]}
    provisional: {qualified_at: {1: true}}
  - name: A later self test does not certify another unit of the site
    table: tests
    given:
      resource: [a, a, a, b]
      start: [2015-06-01, 2015-06-02, 2015-06-03, 2015-06-04]
      administered_by: [self, PJM, PJM, self]
      score: 0.8
      resources.resource: [a, b]
      resources.site: plant
    expect: {qualifies: [true, false x 3]}
  - name: A site's unit requalifies once on a round of three, and not on one test months later
    table: tests
    given:
      start: [2015-06-01, 2015-06-02, 2015-06-03, 2015-11-02]
      resource: a
      purpose: requalify
      score: [0.8, 0.85, 0.9, 1]
      resources.resource: [a, b]
      resources.site: plant
    expect: {qualification_score: [0.85, null x 3], qualified_at: {1: "2015-06-03 00:40"}}
  - name: A lone turbine, and steam units that share a site, each need three passes in a row
    table: tests
    given:
      resource: [a x 5, b, c, d]
      start:
        [2015-06-01, 2015-06-02, 2015-06-03, 2015-06-04, 2015-06-05,
         2015-06-01, 2015-06-02, 2015-06-03]
      score: [0.8, 0.3, 0.8, 0.3, 0.9, 0.8 x 3]
      resources.resource: [a, b, c, d]
      resources.site: [peaker, plant x 3]
      resources.unit_type: [combustion turbine, subcritical steam x 3]
    expect: {qualifies: false}

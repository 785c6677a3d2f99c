# yaml-language-server: $schema=../amendment.schema.json
title: Two tests certify a resource, and one requalifies it
cite: Phase 1, M12 4.4.1 to 4.4.4

repeal:
  [site_tests_required, resources.site, resources.site_certifiable, resources.shares_site,
   tests.site, tests.counts_for_site, tests.site_passes, tests.site_round, tests.site_ready_at,
   tests.site_score]

parameters:
  tests_required:
    value: {new: 2, second signal: 2, requalify: 1, uprate: 1, new owner: 1, same owner: 1}
    cite: Phase 1, M12 4.4.1 to 4.4.4; Phase 1, Appendix

readings:
  qualifying_scores:
    title: Which tests make the qualification score
    cite: Phase 1, M12 4.4.4; Phase 1, Appendix
    choices:
      all: Every test of the series, as the manual's text has it.
      pjm_only: Only those that PJM administered, as the appendix has it.

inputs:
  tests:
    pjm_change:
      title: PJM made the change of signal path, or it affects much of the fleet
      unit: flag
      default: false

rules:
  tests:
    completes_series:
      formula: And(passes >= passes_needed, limits_tested)
      cite: Phase 1, M12 4.4.2
    qualified_at:
      formula: >
        Piecewise((end, qualifies), (NotApplicable('this test completes no qualification'), True))
      cite: Phase 1, M12 4.4.2
    weight:
      title: Weight in the qualification score
      formula: 1
      alternatives:
        qualifying_scores=pjm_only: Piecewise((1, Eq(administered_by, 'PJM')), (0, True))
      unit: dimensionless
      cite: Phase 1, M12 4.4.4
    qualification_score:
      formula: >
        Piecewise(
          (RunningTotal(weight * score, by=(resource, purpose), last=passes_needed)
            / RunningTotal(weight, by=(resource, purpose), last=passes_needed), qualifies),
          (NotApplicable('this test completes no qualification'), True))
      cite: Phase 1, M12 4.4.4
    resets_history:
      formula: >
        And(qualifies, Ne(purpose, 'uprate'), Not(And(Eq(purpose, 'same owner'), pjm_change)))
      cite: Phase 1, M12 4.4.1

examples:
  - name: A self test and then one by PJM certify; the other way round they do not
    table: tests
    given:
      resource: [a, a, b, b]
      administered_by: [self, PJM, PJM, self]
      score: [0.8, 0.9, 0.8, 0.9]
    expect:
      qualifies: [false, true, false, false]
      qualification_score: [null, 0.85, null, null]
      qualified_at: [null, "01:40", null, null]
  - name: Under the appendix only PJM's test makes the score
    table: tests
    set: {qualifying_scores: pjm_only}
    given: {administered_by: [self, PJM], score: [0.8, 0.9]}
    expect: {qualification_score: [null, 0.9]}
  - name: One test by PJM requalifies, and a re-test resets the score unless the change was PJM's
    table: tests
    given:
      resource: [a, b, c, d]
      purpose: [requalify, requalify, same owner, same owner]
      administered_by: [self, PJM, PJM, PJM]
      pjm_change: [false, false, false, true]
      score: 0.8
    expect: {qualifies: [false, true, true, true], resets_history: [false, true, true, false]}

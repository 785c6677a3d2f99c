# yaml-language-server: $schema=../amendment.schema.json
title: An offer stays within what the resource has shown that it can do

inputs:
  resources:
    owner_changed_at: {title: When a new owner took it over, unit: time}

rules:
  offers:
    tested_mw:
      title: Capability that it is certified for
      formula: >
        Coalesce(
          Latest(tests.test_mw, until=start,
            where=And(tests.qualifies, counts_here(tests.track))),
          resources.capability_mw)
      if_circular: resources.capability_mw
      unit: MW
      cite: M12 4.5.4
    changing_owner:
      title: It has a new owner and has not yet passed the re-test
      formula: >
        And(Coalesce(start >= resources.owner_changed_at, False),
          Not(AnyOf(And(tests.qualifies, Eq(tests.purpose, 'new owner'), tests.end <= start),
            since=resources.owner_changed_at, until=start)))
      if_circular: "False"
      unit: flag
      cite: M12 4.5.1
    self_scheduled_today:
      title: It has self-scheduled in this operating day
      formula: >
        RunningCount(And(self_scheduled, available, Coalesce(offer_mw > 0, True)),
          by=(resource, Midnight(start)), opens=True) > 0
      unit: flag
      cite: M12 4.4.3

checks:
  offers:
    within_tested_capability:
      title: It offers no more than it was tested for
      formula: offer_mw <= tested_mw
      message: An offer of {offer_mw} is more than the {tested_mw} that it is certified for
      cite: M12 4.5.4
    fast_enough:
      title: It can reach its offer in five minutes
      formula: available_mw <= ramp_rate * Minutes(response_time)
      message: A ramp of {ramp_rate} cannot reach the {available_mw} offered within {response_time}
      cite: M12 4.4.1
    stays_out_of_pool:
      title: Having self-scheduled, it stays out of the pool that day
      formula: >
        Or(self_scheduled, Not(available), Coalesce(Eq(offer_mw, 0), False),
          Not(self_scheduled_today))
      message: The resource was offered to the pool after self-scheduling earlier that day
      cite: M12 4.4.3

examples:
  - name: A resource certified for 10 MW offers 15 only after a test for more capability
    table: offers
    given:
      start: ["00:00", "03:00"]
      offer_mw: 15
      resources.capability_mw: 10
      tests.start: "01:00"
      tests.purpose: uprate
      tests.test_mw: 15
      tests.score: 0.8
    expect: {within_tested_capability: [false, true]}
  - name: At 2 MW a minute a unit reaches 10 MW in five minutes, and no more
    table: offers
    given: {ramp_rate: 2, offer_mw: [10, 10.1]}
    expect: {fast_enough: [true, false]}
  - name: It may not offer from a change of owner until it passes the re-test
    table: offers
    given:
      offer_mw: 10 x 4
      resources.owner_changed_at: "01:00"
      tests.start: "02:00"
      tests.purpose: new owner
      tests.score: 0.8
    expect: {may_regulate: [true, false, false, true]}
  - name: Self-scheduling at 22:00 keeps it out of the pool until midnight
    table: offers
    given: {start: "21:00", offer_mw: 10, self_scheduled: [false, true, false, false]}
    expect: {stays_out_of_pool: [true, true, false, true]}

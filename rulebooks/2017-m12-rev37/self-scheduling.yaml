# yaml-language-server: $schema=../amendment.schema.json
title: A resource that has self-scheduled may return to the pool the same day
cite: M12 4.4.3

repeal: [offers.self_scheduled_today]

checks:
  offers:
    stays_out_of_pool:
      title: It may be offered to the pool
      formula: "True"
      cite: M12 4.4.3

examples:
  - name: An hour after self-scheduling it is offered to the pool
    table: offers
    given: {offer_mw: 10, self_scheduled: [true, false]}
    expect: {stays_out_of_pool: true}

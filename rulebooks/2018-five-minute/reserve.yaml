# yaml-language-server: $schema=../amendment.schema.json
title: The two tiers of Synchronized Reserve end on September 30, 2022

parameters:
  tiers_in_force:
    dated: {2018-04-01: true, 2022-10-01: false}
    cite: M11 4.1
    note: The date is from outside the sources.

examples:
  - name: No Tier 1 is counted from October 2022
    table: reserve_offers
    given: {start: ["2022-09-30 23:00", "2022-10-01 00:00"], tier1_estimate_mw: 20}
    expect: {tier1_mw: [20, null]}

# yaml-language-server: $schema=../amendment.schema.json
title: The tables of Synchronized Reserve

parameters:
  tiers_in_force:
    title: Synchronized Reserve is bought in two tiers
    value: true
    unit: flag
    cite: M11 4.1

tables:
  reserve_offers:
    title: Synchronized Reserve offers, awards and credits
    keys: [start, resource]
    period: one_hour
    everyone: true
    applies: tiers_in_force
  reserve_market:
    title: The Synchronized Reserve market
    keys: [area, start]
    default_keys: {area: RTO}
    period: one_hour
    rows_from: [reserve_offers]
    combines: [5 min]
    applies: tiers_in_force
  reserve_meters:
    title: Output or consumption around Synchronized Reserve events
    keys: [resource, time]
    reference: true
  reserve_responses:
    title: Responses to Synchronized Reserve events
    keys: [resource, start]
    when_absent: reserve shortfalls
    everyone: true
    applies: tiers_in_force
  reserve_accounts:
    title: Synchronized Reserve obligations
    keys: [account, start]
    period: one_hour
    everyone: true
    applies: tiers_in_force

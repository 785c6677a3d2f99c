# yaml-language-server: $schema=../amendment.schema.json
title: The Synchronized Reserve requirement of the zone and its sub-zones

parameters:
  reserve_peak:
    title: On-peak hours of the reserve requirement
    calendar:
      - {hours_ending: 6-24, value: true}
    otherwise: false
    unit: flag
    cite: M11 4.2.2
  off_peak_contingency_share:
    title: Share of a larger contingency that is carried off-peak
    value: 75%
    unit: dimensionless
    cite: M11 4.2.2

inputs:
  reserve_market:
    minimum_requirement_mw: {title: ReliabilityFirst's minimum, unit: MW}
    largest_contingency_mw: {title: Largest contingency, unit: MW}
    larger_contingency_mw: {title: A larger contingency of this hour's topology, unit: MW}
    alert: {title: A weather alert or emergency procedure was issued, unit: flag, default: false}
    uncertainty_mw: {title: MW brought online for uncertainty, unit: MW, default: 0}
    disturbance_increase_mw:
      title: Increase that NERC imposed after a violation of its Disturbance Control Standard
      unit: MW
      default: 0

rules:
  reserve_market:
    zone:
      title: The zone that it lies in
      formula: Piecewise(('RTO', AnyOf(Eq(peers.area, 'RTO'), by=start)), (area, True))
      unit: text
      cite: M11 4.2.2
      reading: Every other area is a sub-zone of RTO. In an hour with no RTO, each stands alone.
    is_zone:
      title: It is the whole zone
      formula: Eq(area, zone)
      unit: flag
      cite: M11 4.2.2
    usual_requirement_mw:
      title: Usual requirement
      formula: >
        ceiling(Max(minimum_requirement_mw, largest_contingency_mw) + disturbance_increase_mw)
      unit: MW
      cite: M11 4.2.2
      reading: Whole MW are reached by rounding up.
    requirement_mw:
      title: Synchronized Reserve requirement
      formula: >
        Piecewise(
          (usual_requirement_mw, Not(Known(larger_contingency_mw))),
          (Max(usual_requirement_mw, ceiling(larger_contingency_mw)), reserve_peak),
          (Max(usual_requirement_mw, ceiling(off_peak_contingency_share * larger_contingency_mw)),
            True))
      unit: MW
      cite: M11 4.2.2
      show: always
    extended_requirement_mw:
      title: Extended requirement
      formula: >
        Piecewise((requirement_mw + uncertainty_mw, And(alert, reserve_peak)),
          (requirement_mw, True))
      unit: MW
      cite: M11 4.2.2
      show: if_possible
    has_requirement:
      title: It has a requirement of its own
      formula: >
        Or(is_zone, Known(extended_requirement_mw), Known(requirement_mw),
          Provisional(False, 'the sub-zone has no requirement of its own',
            'its requirement_mw or srmcp in reserve_market'))
      unit: flag
      cite: M11 4.2.2
    zone_requirement_mw:
      title: Requirement of its zone
      formula: Total(peers.requirement_mw, by=Eq(peers.area, zone))
      unit: MW
      cite: M11 4.2.2

examples:
  - name: A larger contingency is carried at 75% off-peak, and an alert extends only the peak
    table: reserve_market
    given:
      start: ["03:00", "04:00", "05:00"]
      minimum_requirement_mw: 1300
      largest_contingency_mw: 1375.2
      larger_contingency_mw: [null, 2000, 2000]
      alert: true
      uncertainty_mw: 190
    expect: {requirement_mw: [1376, 1500, 2000], extended_requirement_mw: [1376, 1500, 2190]}
  - name: An increase imposed by NERC adds to the requirement
    table: reserve_market
    given: {minimum_requirement_mw: 1300, largest_contingency_mw: 1200, disturbance_increase_mw: 70}
    expect: {requirement_mw: 1370}
  - name: A sub-zone lies in the RTO, and stands alone in an hour without it
    table: reserve_market
    given:
      area: [MAD, MAD, RTO]
      start: ["00:00", "01:00", "00:00"]
      requirement_mw: [60, 60, 100]
    expect: {zone: [RTO, MAD, RTO], zone_requirement_mw: [100, 60, 100]}

# yaml-language-server: $schema=../amendment.schema.json
title: Fleets share a signal, and performance groups share a score

parameters:
  small_group_mw:
    title: Largest group that may span transmission owners
    value: 10
    unit: MW
    cite: M12 4.5.7

inputs:
  resources:
    group: {title: Performance group, unit: text, together: true, also: performance_group}
    fleet: {title: Fleet (one for each signal type), unit: text, together: true}
    capability_mw: {title: Regulation capability, unit: MW}
    transmission_owner: {title: Transmission owner, unit: text}
    interconnection: {title: Point of interconnection, unit: text}
    offer_class: {title: A name shared by equivalent offers, unit: text}
  telemetry:
    allocation: {title: Its share of the fleet's signal, unit: dimensionless, range: [0, 1]}
  fleet_signals:
    signal_mw: {title: Fleet signal, unit: MW}
    treg_mw: {title: Fleet capability (TReg), unit: MW}

rules:
  assignments, samples:
    fleet:
      title: Fleet
      formula: resources.fleet
      unit: text
      cite: M12 4.4.2

  fleet_samples:
    listed_mw:
      title: Assignments of its members in the list
      formula: Total(assignments.assigned_mw, by=fleet, where=time < assignments.stops_at)
      unit: MW
      cite: M12 4.4.2

  samples:
    unseen_mw:
      title: Assigned to members of its fleet that have no telemetry then
      formula: fleet_samples.listed_mw - Total(peers.listed_mw, by=fleet)
      unit: MW
      cite: M12 4.4.2
    fleet_signal_mw:
      title: Fleet signal
      formula: Latest(fleet_signals.signal_mw, by=fleet, within=sample_length)
      unit: MW
      cite: M12 4.4.2
    unlisted:
      title: Its assignments are not listed
      formula: Not(resources.has_assignments)
      unit: flag
      cite: M12 4.4.2
    misses_a_member:
      title: Nothing tells what some member of its fleet was assigned then
      formula: >
        Piecewise(
          (False, Or(Eq(resources.unlisted_members, 0),
            Known(Latest(fleet_signals.treg_mw, by=fleet, within=sample_length)))),
          (Count(peers.unlisted, by=fleet) < resources.unlisted_members, True))
      unit: flag
      cite: M12 4.4.2
    fleet_share:
      title: Share of the fleet's signal
      formula: >
        Coalesce(
          Latest(telemetry.allocation, within=sample_length),
          Provisional(
            assigned_mw / Max(Total(peers.assigned_mw, by=fleet) + Coalesce(unseen_mw, 0),
              Coalesce(Latest(fleet_signals.treg_mw, by=fleet, within=sample_length), 0)),
            'the members of the fleet with no telemetry or assignments were not regulating',
            'their assignments, or fleet_signals.treg_mw', when=misses_a_member))
      unit: dimensionless
      cite: M12 4.4.2; M12 4.5.6
      reading: >
        The fleet is the members with telemetry or an assignment, or its TReg if that is more.
    group:
      title: Performance group
      formula: resources.group
      unit: text
      cite: M12 4.5.7
    track:
      title: Signal type that it is grouped by
      formula: commitments.track
      if_circular: "'either signal'"
      unit: text
      cite: M12 4.5.7
    takes_part:
      title: It is regulating, or under test
      formula: Coalesce(Or(under_test, assigned_mw > 0), True)
      unit: flag
      cite: M12 4.5.7
    asked_mw:
      title: Signal that is scored
      formula: >
        Piecewise(
          (Provisional(Total(peers.signal_mw, by=(group, track), where=peers.takes_part),
            'the members with no telemetry were not regulating', 'telemetry for the whole group',
            when=Count(Known(peers.time), by=group) < resources.group_size), Known(group)),
          (signal_mw, True))
      unit: MW
      cite: M12 4.5.7
      reading: >
        A group is scored on the summed signal and response of the members that are regulating and
        have telemetry then, and they share the score.
    delivered_mw:
      title: Response that is scored
      formula: >
        Piecewise(
          (Total(peers.response_mw, by=(group, track), where=peers.takes_part), Known(group)),
          (response_mw, True))
      unit: MW
      cite: M12 4.5.7
    scale_mw:
      title: Assignment that is scored
      formula: >
        Piecewise(
          (Total(peers.capability_mw, by=(group, track), where=peers.takes_part), Known(group)),
          (capability_mw, True))
      unit: MW
      cite: M12 4.5.7

  resources:
    unlisted_members:
      title: Members of its fleet whose assignments are not listed
      formula: Count(Not(peers.has_assignments), by=fleet)
      unit: dimensionless
      cite: M12 4.4.2
    earns_loc:
      title: Eligible for lost opportunity cost
      formula: >
        And(Not(Or(demand_resource, regulation_only, self_scheduled)),
          Or(is_hydro, Coalesce(has_energy_offer, True)))
      unit: flag
      cite: M11 3.2.7; BF slides, Regulation Lost Opportunity Cost
    group_size:
      title: Members of its group
      formula: Count(Known(peers.resource), by=group)
      unit: dimensionless
      cite: M12 4.5.7
    group_is_small:
      title: The group earns no opportunity cost and is small
      formula: >
        And(Not(AnyOf(peers.earns_loc, by=group)),
          Total(peers.capability_mw, by=group) <= small_group_mw)
      unit: flag
      cite: M12 4.5.7
    group_is_local:
      title: The group earns no opportunity cost and has one transmission owner
      formula: >
        And(Not(AnyOf(peers.earns_loc, by=group)),
          AllOf(Eq(peers.transmission_owner, transmission_owner), by=group))
      unit: flag
      cite: M12 4.5.7
    group_is_alike:
      title: The group has one fleet, offer and point of interconnection
      formula: >
        AllOf(
          And(Eq(peers.fleet, fleet), Eq(peers.offer_class, offer_class),
            Eq(peers.interconnection, interconnection)),
          by=group)
      unit: flag
      cite: M12 4.5.7

checks:
  resources:
    group_allowed:
      title: The performance group meets one of the three criteria
      formula: Or(group_is_small, group_is_local, group_is_alike)
      message: The group {group}, of {group_size} resources, meets none of the three criteria
      cite: M12 4.5.7
      show: if_possible

examples:
  - name: A fleet signal is split in proportion to assigned MW
    given:
      telemetry.resource: [a, b]
      telemetry.assigned_mw: [10, 30]
      resources.resource: [a, b]
      resources.fleet: a
      fleet_signals.signal_mw: 8
    expect: {samples.signal_mw: [2, 6]}
  - name: A member with no telemetry keeps its share
    given:
      telemetry.resource: a
      telemetry.response_mw: 2
      assignments.resource: [a, b]
      assignments.assigned_mw: [10, 30]
      resources.resource: [a, b]
      resources.fleet: a
      fleet_signals.signal_mw: 8
    expect: {samples.signal_mw: 2}
  - name: A member of which nothing is known leaves the others' shares provisional
    given:
      telemetry.resource: a
      telemetry.assigned_mw: 10
      resources.resource: [a, b]
      resources.fleet: a
      fleet_signals.signal_mw: 8
    expect: {samples.signal_mw: 8}
    provisional: {samples.signal_mw: true}
  - name: A sent allocation overrides the proportion
    given:
      telemetry.resource: [a, b]
      telemetry.assigned_mw: [10, 30]
      telemetry.allocation: [0.75, 0.25]
      resources.resource: [a, b]
      resources.fleet: a
      fleet_signals.signal_mw: 8
    expect: {samples.signal_mw: [6, 2]}
  - name: In a group one member's excess makes up for another's shortfall
    given:
      telemetry.resource: [a, b, c]
      telemetry.assigned_mw: 5
      telemetry.signal_mw: 4
      telemetry.response_mw: [6, 2, 2]
      resources.resource: [a, b, c]
      resources.group: [g, g, null]
    expect: {samples.miss_mw: [0, 0, 2], samples.scale_mw: [10, 10, 5]}
  - name: A group is scored by signal type, so RegD cannot make up for RegA
    given:
      telemetry.resource: [a, b]
      telemetry.assigned_mw: 5
      telemetry.signal_mw: 4
      telemetry.response_mw: [0, 8]
      resources.resource: [a, b]
      resources.signal_type: [RegA, RegD]
      resources.group: g
    expect: {samples.miss_mw: 4}
  - name: A member that is not regulating does not count
    given:
      telemetry.resource: [a, b]
      telemetry.assigned_mw: [5, 0]
      telemetry.signal_mw: [4, 0]
      telemetry.response_mw: [4, 3]
      resources.resource: [a, b]
      resources.group: g
    expect: {samples.miss_mw: {1: 0}}
  - name: Nor does it share the score
    given:
      telemetry.resource: [a, b]
      telemetry.assigned_mw: [5, 0]
      telemetry.signal_mw: 4
      telemetry.response_mw: 4
      resources.resource: [a, b]
      resources.group: g
    expect: {samples.usable: [true, false]}
  - name: Across transmission owners a group may have 10 MW and no more
    table: resources
    given:
      resource: [a, b, c, d]
      group: [g, g, h, h]
      capability_mw: [5, 5, 5, 5.1]
      regulation_only: true
      transmission_owner: [x, y, x, y]
      fleet: [e, f, e, f]
    expect: {group_allowed: [true, true, false, false], group_size: 2}

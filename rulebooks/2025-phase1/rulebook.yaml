# yaml-language-server: $schema=../rulebook.schema.json
format: 1
id: 2025-phase1
title: Regulation Redesign Phase 1
status: in_force
from: 2025-10-01
extends: 2018-five-minute

gaps:
  - The source is PJM's summary of the manuals before their endorsement, not the manuals.
  - Phase 2 is not encoded, and there is no sign that it has begun.
gaps_in:
  offers:
    - The requirement table is that of 2025-26; PJM posts a new one each year.
  intervals:
    - The adjusted-offer formulas are not in the slides, nor the kinds of unit that earn no
      shoulders.
    - The slides name the tracking desired MW and say that shoulders use it, with no formula for
      either.
  accounts:
    - Charges are those of the load given. Later true-ups of load are not encoded.

warnings:
  2026-10-01: >
    Phase 2, with separate products for regulating up and down, was planned for 2026-10-01. That
    start is unconfirmed and none of its rules are known here, so days from then on are computed
    under 2025-phase1

amendments:
  - from: 2017-m12-rev37
    file: scoring.yaml
    cite:
      M12 4.5.1: Phase 1, M12 4.4.1
      M12 4.5.6: Phase 1, M12 4.4.5
      M12 4.5.6; Tariff 3.2.2(l): Phase 1, M12 4.4.5
  - signal-size.yaml
  - commitment.yaml
  - deassignment.yaml
  - mileage.yaml
  - one-signal.yaml
  - qualification.yaml
  - requirement.yaml
  - offers.yaml
  - {from: 2017-m12-rev37, file: running-schedule.yaml, cite: "Phase 1, design component 5"}
  - opportunity-cost.yaml
  - tracking.yaml
  - reserve.yaml

# yaml-language-server: $schema=../rulebook.schema.json
format: 1
id: 2025-phase1
title: Regulation Redesign Phase 1
status: in_force
from: 2025-10-01
extends: 2018-five-minute

gaps:
  - The source is PJM's summary of the manuals before their endorsement, not the manuals.
  - The adjusted-offer formulas are not in the slides, nor the kinds of unit that earn no shoulders.
  - Shoulders are measured from the output that the LMP calls for; the slides say that PJM uses the
    ramp-limited output there, and not how.
  - The requirement table is that of 2025-26; PJM posts a new one each year.

warnings:
  2026-10-01: >
    Phase 2, with separate products for regulating up and down, was planned for 2026-10-01. That
    start is unconfirmed and none of its rules are known here, so days from then on are computed
    under 2025-phase1

amendments:
  - scoring.yaml
  - commitment.yaml
  - deassignment.yaml
  - mileage.yaml
  - one-signal.yaml
  - qualification.yaml
  - requirement.yaml
  - offers.yaml
  - opportunity-cost.yaml
  - reserve.yaml

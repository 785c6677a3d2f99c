# yaml-language-server: $schema=../rulebook.schema.json
format: 1
id: 2015-m11-rev76
title: Two signals, a three-part score and hourly settlement
status: in_force
from: 2015-04-09
until: 2017-01-08
timezone: America/New_York
market: PJM Regulation
headline: [intervals.total_credit, intervals.clearing_credit, accounts.total_charge]

sources:
  M11: PJM Manual 11, Energy & Ancillary Services Market Operations, Revision 76 (redline, 2015)
  M12: >-
    PJM Manual 12, Balancing Operations, Revision 37 (draft redline, 2017); struck text is the older
    rule
  Tariff: PJM/IMM Proposed Changes to Regulation Market (Tariff redline, March 23, 2017)
  BF slides: PJM's slides on the benefits factor and performance based regulation (2015)
  Phase 1: Regulation Redesign Phase 1 Implementation Update (slides, July 23, 2025)
  Ours: Not PJM's. A value or figure of this project's own, for the rule named after it

gaps_in:
  offers:
    - The cap on RegD in certain hours, from December 2015, is in none of the sources.
    - Clearing is a merit order on given opportunity costs. PJM optimises energy and reserves
      together on its network model, and prices every five minutes.
  intervals:
    - Opportunity cost is measured at the set point. The Tariff uses actual output within a
      tolerance that no source gives.
    - Manual 12 and Manual 15 are known only through the text that later redlines strike out.
  accounts:
    - Charges are those of the load given. Later true-ups of load are not encoded.
  reserve_accounts:
    - Synchronized Reserve is charged as Manual 11 outlines it. Manual 28, which has the accounting,
      is not among the sources.

amendments:
  - tables.yaml
  - reserve-tables.yaml
  - resources.yaml
  - assignments.yaml
  - sampling.yaml
  - groups.yaml
  - exclusions.yaml
  - precision.yaml
  - correlation.yaml
  - score.yaml
  - history.yaml
  - daily-score.yaml
  - tests.yaml
  - certification.yaml
  - mileage.yaml
  - credits.yaml
  - requirement.yaml
  - offers.yaml
  - eligibility.yaml
  - cost-offer.yaml
  - clearing.yaml
  - market-power.yaml
  - energy-schedules.yaml
  - opportunity-cost.yaml
  - part-hours.yaml
  - shoulders.yaml
  - opportunity-credit.yaml
  - obligations.yaml
  - charges.yaml
  - months.yaml
  - performance.yaml
  - reserve-offers.yaml
  - reserve-requirement.yaml
  - reserve-clearing.yaml
  - reserve-price.yaml
  - reserve-response.yaml
  - reserve-tier1.yaml
  - reserve-credits.yaml
  - reserve-events.yaml
  - reserve-obligations.yaml
  - reserve-charges.yaml
  - data-checks.yaml

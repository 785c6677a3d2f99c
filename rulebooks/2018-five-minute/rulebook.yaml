# yaml-language-server: $schema=../rulebook.schema.json
format: 1
id: 2018-five-minute
title: Five-minute settlement
status: in_force
from: 2018-04-01
until: 2025-09-30
extends: 2017-m12-rev36

gaps:
  - No manual of these years is among the sources. The rules are those that the Phase 1 slides
    describe as the status quo, and the first day is from outside the sources.
gaps_in:
  offers:
    - The cut-off on price setting by low benefits factors, from January 21, 2019 (166 FERC ¶
      61,040), is not encoded.
    - Offer prices lock at 18:00 the day before, as in 2015. The deadline moved on a day that is not
      known here; one secondary source gives 14:15 under Manual 11, Revision 136.
  intervals:
    - The terms of PJM's settlement with storage owners, of March 26, 2020 (170 FERC ¶ 61,258), are
      not known here.
  accounts:
    - Charges are those of the load given. Later true-ups of load are not encoded.
  reserve_market:
    - Synchronized Reserve stays hourly here, and its rules from October 1, 2022 are not encoded.

amendments:
  - settlement.yaml
  - shoulders.yaml
  - timetable.yaml
  - reserve.yaml

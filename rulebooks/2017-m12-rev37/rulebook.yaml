# yaml-language-server: $schema=../rulebook.schema.json
format: 1
id: 2017-m12-rev37
title: Precision-only score and the rate of technical substitution
status: proposal
extends: 2017-m12-rev36

gaps:
  - This is an undated draft. FERC rejected its tariff package on March 30, 2018.
  - The curve of the rate of technical substitution is in none of the sources.

amendments:
  - scoring.yaml
  - qualification.yaml
  - substitution.yaml
  - running-schedule.yaml
  - self-scheduling.yaml

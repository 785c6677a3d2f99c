# yaml-language-server: $schema=../rulebook.schema.json
format: 1
id: 2017-m12-rev36
title: A higher requirement in ramp hours
status: in_force
from: 2017-01-09
until: 2018-03-31
extends: 2015-m11-rev76

gaps:
  - The first day is from outside the sources. Revision 36 recorded the change on February 1, 2017.
gaps_in:
  offers:
    - The cap on RegD in certain hours is in none of the sources.

amendments:
  - requirement.yaml

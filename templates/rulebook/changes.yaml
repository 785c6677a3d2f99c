# yaml-language-server: $$schema=amendment.schema.json
#
# Write only what changes; whatever you leave out stands as it is in $parent.
#   rules show $parent [NAME]    the text that you are amending
#   rules check THIS_FOLDER      units, citations, names and likely slips
#   rules test THIS_FOLDER       the examples below, and those that you inherit
title: Say the change in a sentence

# To change a value, give it again with its citation:
#
# parameters:
#   forfeit_score:
#     value: 0.30
#     cite: Draft 1.1

# To add a rule or replace a formula, put it under its table:
#
# rules:
#   intervals:
#     scored_mw:
#       title: Regulation after the score
#       formula: assigned_mw * score
#       unit: MW
#       cite: Draft 1.2
#       show: always

# To end a rule or a parameter, name it, and cite the reason:
#
# repeal: [market.within_band]
# cite: Draft 1.3

# Work each change by hand. Try a threshold on, just under and just over:
#
# examples:
#   - name: A score of exactly 0.30 is paid
#     table: intervals
#     given: {assigned_mw: 10, score: [0.29, 0.30, 0.31]}
#     expect: {forfeited: [true, false, false], scored_mw: [2.9, 3, 3.1]}

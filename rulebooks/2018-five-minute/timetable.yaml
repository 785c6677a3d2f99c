# yaml-language-server: $schema=../amendment.schema.json
title: The market closed five minutes earlier by 2025

parameters:
  market_close:
    value: 60 min
    alternatives: [65 min]
    cite: M11 3.2.2; Phase 1, Appendix
    reading: The slides give 65 minutes for 2025 and do not say since when, so 60 is kept.

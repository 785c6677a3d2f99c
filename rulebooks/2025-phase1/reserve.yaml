# yaml-language-server: $schema=../amendment.schema.json
title: The two tiers of Synchronized Reserve, ended in 2022, are struck out
cite: M11 4.2
note: Their end is from outside the sources. Events still pause scoring.

repeal:
  [reserve_offers, reserve_market, reserve_meters, reserve_responses, reserve_accounts,
   events.is_distinct, offers.hour, intervals.hour,
   resources.tier1_exception, resources.batch_load, resources.owner,
   resources.spin_max_mw, resources.reserve_ramp_rate,
   tiers_in_force, reserve_time, must_offer_share, reserve_margin, least_reserve_mw,
   unreliable_types, reserve_peak, off_peak_contingency_share, penalty_factor,
   second_penalty_factor, reserve_demand_share, batch_load_share, metering_margin, sustain_time,
   batch_window, batch_hold_share, tier1_cap_share, meter_data_weekdays, review_years, review_month,
   meter_scan, sustained_output, shortfall_credit, tier1_obligation]

tables:
  resources:
    rows_from: [telemetry, intervals, commitments, tests, offers, energy_offers, hydro_hours]

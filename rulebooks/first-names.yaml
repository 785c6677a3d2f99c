# The names that the rulebooks of the first release held. Never edit this list: a user's rulebook
# that defines any other name afresh may be older than that name, and so does not replace it.
settings: [band_share, basepoint_hold, batch_hold_share, batch_load_share, batch_window,
  benefits_curve, cent, clearing_lead, commitment_length, correlation_window, dead_band_share,
  delay_latency, demand_resource_share, dispatch_notice, disqualifying_score, eligible_cost_share,
  eligible_supply, enabling_weekdays, event_recovery, excess_mw, flat_signal_share, forfeit_score,
  heat_input_scale, heat_rate_loss_share, history_length, hydro_peak, implausible_factor,
  implausible_mw, interval_length, invalid_offers, latency, latency_allowance, leading_suppliers,
  least_band_mw, least_coverage, least_dead_band_mw, least_offer_mw, least_reserve_mw,
  load_management_deassigns, longest_delay, longest_step, margin_adder, marginal_rate_applies_to,
  market_close, meter_data_weekdays, metering_margin, mileage_window, must_offer_share,
  normalised_peak, notice_grace, obligation_slack, off_peak_contingency_share, offer_deadline,
  one_day, one_hour, opposition_share, overshoot, part_weight, passing_score, penalty_factor,
  pivotal_index, posting_lead, price_cap, qualifying_scores, range_multiple, rega_mileage_floor,
  regulation_supplied, reportable_mw, reportable_time, requirement_schedule, reserve_demand_share,
  reserve_margin, reserve_peak, reserve_time, response_time, result_weekdays, review_month,
  review_years, sample_length, sampling, second_penalty_factor, shortest_run, shoulder_length,
  signal_size_period, signal_weight, site_tests_required, small_group_mw, substituted_scores,
  sustain_time, test_length, test_notice, test_range_share, tests_per_day, tests_required,
  tier1_cap_share, tiers_in_force, trade_deadline, unreliable_types, uprates_per_month, vom_limits]
charts: [credits, response, scores]
tables:
  accounts: [account, all_obligations_mw, all_purchases_mw, behind_meter_mw, capability_charge, end,
    load_mw, load_ratio_share, loc_charge, mileage_charge, net_load_mw, obligation_mw,
    obligations_complete, part_of, purchase_mw, running_obligation_mw, self_scheduled_mw, start,
    total_charge, traded_mw, unlisted_mw]
  assignments: [assigned_mw, end, fleet, has_end, notified_at, pjm_deassigned_at, resource,
    self_deassigned_at, signal_type, start, stops_at]
  commitments: [assigned_signal, basepoint_steady, below_threshold, correlation, counts_here, delay,
    disqualified, end, fallback_score, historic_score, history_count, history_total, hourly_score,
    idle, in_history, lapses, left_disqualified, measured_score, nothing_to_report, own_score,
    precision, prior_score, qualified_at, resource, score, scored_samples, signal_size_mw,
    signal_type, start, starting_score, stays_qualified, substituted, tested_score, track,
    unbroken_from, unsampled_zeros, withdrew_at, zone_known]
  cost_round: [ahead_mw, allowed_mw, benefits_factor, cleared_effective_mw, cleared_mw, cost,
    demand_ahead_mw, effective_mw, eligible_mw, end, offered_price, rank, rank_price, resource,
    stacked_mw, start, supplier, tested_price, worth]
  days: [end, historic_mileage, regd_historic_mileage, start, window_start]
  energy_offers: [available, basis, committed, curve, dearest_cost_based, full_cost, resource,
    schedule, stepped]
  events: [area, end, has_end, is_distinct, start, sub_zone, zone]
  fleet_signals: [fleet, signal_mw, time, treg_mw]
  hours: [capability_credits, coverage, end, loc_credits, mileage_credits, mileage_ratio,
    rega_mileage, rega_spacing, regd_mileage, regd_spacing, start, supplied_mw]
  hydro_hours: [all_units_running, day, day_ahead_lmp, day_ahead_mw, end, if_whole_day, lmp,
    mean_day_ahead_lmp, mean_lmp, on_peak, resource, spill, start]
  intervals: [adjusted_opportunity_cost, approximate_cost, area_cost, assigned_mw, benefits_factor,
    capability_credit, clearing_credit, closes_run, correlation, credit_factor, delay,
    demand_resource, desired_mw, eco_max_mw, eco_min_mw, economic_mw, end, energy_curve,
    finely_priced, follows_late, forfeited, held_mw, high_limit_mw, hydro_cost, intertemporal_cost,
    last_desired_mw, listed_mw, lmp, lmp_after, lmp_before, load_managed, loc_credit, low_limit_mw,
    mean_signal_mw, measured_score, mileage, mileage_credit, mileage_ratio, mrts, no_opportunity,
    not_forfeited, offer_cost, offered_price, online, opens_run, opportunity_cost,
    plausible_assignment, precision, price_published, priced, ramp_mw, ramp_rate, reg_max_mw,
    reg_min_mw, regulating_mw, resource, rmccp, rmpcp, sampled_mw, sampled_share, schedule,
    schedule_known, score, scored_samples, self_scheduled, set_point_mw, shoulder, shoulder_cost,
    signal_size_mw, signal_type, start, total_credit, unless_published, unpaid, unsampled_zeros,
    wholly_sampled, withdrew_at, within_economic_limits]
  lmps: [day_ahead_lmp, end, lmp, node, start]
  load_management: [end, excused, resource, start]
  market: [assigned_mw, band_mw, clears_at, cost_rmcp, deficiency_mw, end, factor_curve,
    leaders_pass, mrts, no_excess, posted_by, prices_lock_at, quantities_lock_at,
    rega_historic_mileage, regd_historic_mileage, requirement_met, requirement_mw, rmccp, rmcp,
    rmpcp, scheduled_requirement_mw, start, status_locks_at, unled_supply_mw, within_band]
  offers: [admitted, ahead_mw, allowed_mw, approximate_cost, area_cost, at_cost, available,
    available_mw, base_heat_input, basepoint_mw, benefits_factor, capability_cap, change_allowed,
    cleared, cleared_effective_mw, cleared_mw, closing_offer_mw, closing_reg_max_mw,
    closing_reg_min_mw, competes, cost, cost_based_total, cost_capability, cost_mileage,
    cost_within_cap, dead_band_mw, demand_ahead_mw, demand_resource, desired_mw, dispatch_max_mw,
    dispatch_min_mw, eco_max_mw, eco_min_mw, economic_mw, effective_mw, end, energy_curve, equipped,
    fails_tps, fuel_cost, has_cost_data, has_cost_offer, heat_rate_eco_max, heat_rate_loss,
    heat_rate_reg_min, held_mw, high_limit_mw, historic_mileage, historic_score, hourly, hydro_cost,
    intertemporal_cost, large_enough, lmp, load_managed, load_mw, loc_per_mw, low_limit_mw,
    low_load_adder, may_move_down, may_move_up, may_regulate, mileage_cap, minimum_ramp_share,
    never_injects, newly_online, no_opportunity, non_steady_adder, offer_mw, offered_mileage_price,
    offered_price, online, opportunity_cost, output_mw, price_based_total, price_capability,
    price_mileage, price_within_cap, prices_complete, prices_on_time, qualified, ramp_rate,
    range_sufficient, rank, rank_price, reduced_heat_input, reduced_ramp_rate, reg_max_mw,
    reg_min_mw, regulating_mw, regulation_band_mw, resource, schedule, self_scheduled,
    self_scheduled_energy_mw, set_point_mw, signal_type, stacked_mw, start, status_change_allowed,
    status_changed_at, storage_losses, submitted_at, supplier, updated_at, valid, vom_adder,
    vom_balance, vom_deduction, vom_rate, within_economic_limits, worth]
  prices: [end, given_length, mrts, rmccp, rmpcp, start]
  reserve_accounts: [account, area, area_credits, bought_share, charge, confirmed_at,
    confirmed_in_time, end, load_mw, obligation_mw, obliged_load_mw, part_of, share_mw,
    shares_externally, start, trade_counts, trade_starts_at, traded_mw]
  reserve_market: [alert, area, end, extended_requirement_mw, larger_contingency_mw,
    largest_contingency_mw, marginal_price, minimum_requirement_mw, nsrmcp, primary_shortage,
    requirement_mw, shortage_price, srmcp, start, tier1_mw, tier2_mw, tier2_needed_mw,
    uncertainty_mw, usual_requirement_mw]
  reserve_meters: [consumption_mw, level_mw, output_mw, resource, time]
  reserve_offers: [accepted_obligation, allowed_mw, area, at_minimum, condense_start_cost,
    condense_to_gen_cost, condensing, delivered_share, end, energy_price, energy_use_mw,
    energy_use_price, has_energy_offer, hydro_opportunity, large_enough, lmp, load_managed,
    marginal_cost, merit_price, must_offer, must_offer_met, obligated_mw, offer_price, om_cost,
    opportunity_price, parameters_consistent, price_on_time, price_within_cap, rank, resource,
    response_listed, room, self_scheduled, srmcp, start, submitted_at, tier1_credit,
    tier1_estimate_mw, tier1_mw, tier2_cost, tier2_credit, tier2_mw, tier2_offer_mw, update_on_time,
    updated_at, within_batch_limit_mw]
  reserve_responses: [at_cycle_minimum, batch_response_mw, ceiling_mw, committed_mw, due_at, end,
    event_credit, final_mw, initial_mw, is_short, is_voluntary, load_data_due_on, over_limit_mw,
    owner, penalty_days, rebound_at, rebound_mw, refund, refund_from, refund_whole, refunded_mw,
    regulation_mw, resource, response_mw, review_end, review_start, shortfall_mw, start,
    sustained_mw, tier1_credited_mw, tier1_limit_mw, tier1_price, unused_limit_mw]
  resources: [area, assignment_in_mw, batch_load, capability_mw, demand_resource, dispatchable,
    earns_loc, eco_max_mw, eco_min_mw, fleet, group, group_allowed, group_is_alike, group_is_local,
    group_is_small, group_size, has_assignments, has_energy_offer, historic_score, historical_vom,
    history_kept, interconnection, is_hydro, node, offer_class, owner, peak_assigned_mw,
    peak_response_mw, peak_signal_mw, qualification_score, ramp_rate, reg_max_mw, reg_min_mw,
    regulation_only, reserve_ramp_rate, resource, response_in_mw, response_often_enough,
    response_sign, sample_count, self_scheduled, sends_assignment, sends_signal, signal_in_mw,
    signal_not_normalised, signal_often_enough, signal_type, site, spin_max_mw, sub_zone,
    tier1_exception, transmission_owner, unit_type, vom_history_years, yearly_regulation_mwh, zone]
  samples: [asked_mw, assigned_mw, assignment_mw, basepoint_hasty, basepoint_moved, basepoint_mw,
    best_shift, capability_mw, correlation, correlation_at, delay, delay_at, delivered_mw,
    dismissed, error, excused, flat_signal, fleet, fleet_share, fleet_signal_mw, forced_zero, group,
    in_event, just_notified, left_out_because, listed_mw, miss_later_mw, miss_mw, miss_now_mw,
    next_response_mw, next_signal_mw, normalised_signal, not_regulating, notified_at, released,
    reportable, resource, response_mw, run_length, scale_mw, scored, sent_signal_mw, signal_mw,
    signal_size_mw, signal_spread_mw, sufficient, takes_part, time, treg_mw, under_test, unseen_mw,
    usable, withdrew, withdrew_at]
  schedule_points: [mw, price, resource, schedule]
  signals: [rega, rega_spacing, rega_step, regd, regd_spacing, regd_step, time]
  substitution_curve: [rate, regd_share]
  suppliers: [end, fails_tps, place, residual_index, start, supplier, supply_mw]
  telemetry: [allocation, assigned_mw, basepoint_mw, output_mw, resource, response_mw, signal_mw,
    time, treg_mw]
  tests: [administered_by, band, basepoint_held, conditions_met, dispatch_notified_at,
    earlier_passes, end, fleet_in_market, fleet_out_of_market, full_length, full_range,
    limits_tested, notice_given, notified_at, offers_enabled_on, outcome, passed, passes,
    passes_needed, pjm_change, precision, properly_administered, purpose, qualification_score,
    qualified_at, qualifies, resets_history, resource, result_due_on, score, signal_size_mw,
    signal_type, site, site_passes, site_ready_at, start, test_mw, time_covered, track, valid,
    weight, within_daily_limit, within_monthly_limit]
  trades: [buyer, confirmed_at, confirmed_in_time, counts, end, mw, parties_known, seller, start]

# How files are recognised and read. Headings and values match in any case and spacing.
# A site's profile.yaml has the same keys and adds to these; see docs/reading.md.

# Other headings or tags for a column of this name, in any table; the earlier the better.
headings:
  resource: [resource_name, unit, unit_name, asset, asset_name, resource_id, unit_id]
  node: [pnode_name, location_name]
  start:
    [datetime_beginning, interval_start, start, time, timestamp, datetime, start_time, event_start,
     interval_beginning, hour_beginning, period_start, date_and_time]
  end: [datetime_ending, interval_end, end_time, event_end, period_end, stop]
  # These stand in for a start, or complete it.
  hour_ending: [hour_ending, he, hr_ending, hour_end]
  hour_beginning: [hour_beginning, hb, hr_beginning, hour_start, hour_starting]
  period_ending: [interval_ending, datetime_ending, interval_end, period_ending, time_ending]
  date: [date, day, operating_day, operating_date, market_day]
  start_date: [start_date]
  end_date: [end_date, stop_date]
  am_pm: [am_pm, meridiem]
  # These leave it to the cells to show whether they are beginnings or ends.
  hour: [hour, hr, operating_hour, market_hour, hour_of_day]
  either_end: [time, timestamp, datetime, date_and_time]
  # A file with both of these has one row for each tag.
  tag:
    [tag, tag_name, tag_path, point, point_name, point_id, pi_point, variable, parameter, attribute,
     metric, field, measurement, channel, series, signal_name, item, item_id, item_name, quantity,
     signal, path, name, tag_id]
  value: [value, val, data_value, tag_value, point_value, reading]
  # These speak of the values beside them, or of the one they name: "Response Quality".
  units: [units, unit, uom, eng_units, engineering_units, unit_of_measure, eu, power_unit]
  timezone: [time_zone, tz, utc_offset, time_zone_id, utc_offset_minutes, utc_offset_seconds]
  quality:
    [quality, qual, data_quality, opc_quality, quality_code, quality_flag, good, is_good, valid,
     is_valid, validity, qc, qc_flag]
  fault: [questionable, is_questionable, bad, is_bad, suspect, invalid]
  status: [status, status_code, flag, flags]
  scale: [scale, scale_factor, scaling, scaling_factor, multiplier]

# Headings that are passed over without remark.
ignored: [rulebook, reason, caveat, index, unnamed_0]

# Words that may stand before or after a heading, as the words for units may.
suffixes: [per, in, utc, gmt, ept, et, est, edt, eastern, local]

# Each unit as Pint knows it, and the words that mean it in any case, even among other words.
# In brackets, and in a row or column of units, any unit that Pint knows will do.
unit_words:
  W: [w, watt, watts]
  kW: [kw, kwe, kwac, kilowatt, kilowatts]
  MW: [mw, mwe, mwac, megawatt, megawatts, Δmw]
  GW: [gw, gigawatt, gigawatts]
  Wh: [wh]
  kWh: [kwh]
  MWh: [mwh]
  GWh: [gwh]
  USD: [$, usd, dollar, dollars]
  cents: [¢, cent, cents]
  EUR: [€, eur]
  GBP: [£, gbp]
  percent: ["%", pct, percent]
  dimensionless: [pu]
  apparent: [va, kva, mva]
  reactive: [kvar, mvar]
  hertz: [hz]
  kV: [kv]
  A: [amps]

# For a column's unit or name: what else the trade writes for the same thing.
same_units:
  $/MWh: [$/MW, $]
  $/MW: [$/MWh, $]
  dimensionless: [ratio, fraction]
  "*mileage": [MW, MW/MW, MW/MW/h]

universal_time: [utc, gmt]
# A zone with hours keeps that offset from UTC all year; one with only a region follows its clock.
zones:
  z: {hours: 0}
  zulu: {hours: 0}
  utc: {hours: 0}
  gmt: {hours: 0}
  universal time: {hours: 0}
  coordinated universal time: {hours: 0}
  greenwich mean time: {hours: 0}
  local: {}
  local time: {}
  eastern: {region: America/New_York}
  et: {region: America/New_York}
  ept: {region: America/New_York}
  eastern time: {region: America/New_York}
  eastern prevailing time: {region: America/New_York}
  est: {hours: -5, region: America/New_York}
  eastern standard time: {hours: -5, region: America/New_York}
  edt: {hours: -4, region: America/New_York}
  eastern daylight time: {hours: -4, region: America/New_York}
  chicago: {region: America/Chicago}
  central: {region: America/Chicago}
  ct: {region: America/Chicago}
  cpt: {region: America/Chicago}
  central time: {region: America/Chicago}
  central prevailing time: {region: America/Chicago}
  cst: {hours: -6, region: America/Chicago}
  central standard time: {hours: -6, region: America/Chicago}
  cdt: {hours: -5, region: America/Chicago}
  central daylight time: {hours: -5, region: America/Chicago}
  mountain: {region: America/Denver}
  mt: {region: America/Denver}
  mpt: {region: America/Denver}
  mountain time: {region: America/Denver}
  mountain prevailing time: {region: America/Denver}
  mst: {hours: -7, region: America/Denver}
  mountain standard time: {hours: -7, region: America/Denver}
  mdt: {hours: -6, region: America/Denver}
  mountain daylight time: {hours: -6, region: America/Denver}
  pacific: {region: America/Los_Angeles}
  pt: {region: America/Los_Angeles}
  ppt: {region: America/Los_Angeles}
  pacific time: {region: America/Los_Angeles}
  pacific prevailing time: {region: America/Los_Angeles}
  pst: {hours: -8, region: America/Los_Angeles}
  pacific standard time: {hours: -8, region: America/Los_Angeles}
  pdt: {hours: -7, region: America/Los_Angeles}
  pacific daylight time: {hours: -7, region: America/Los_Angeles}

# Cells of a number, time or flag column that mean "no value". Names are never read as blank.
blanks:
  ["NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NaT", "NULL", "null", "None", "-", "--", "<NA>",
   "Bad", "Bad Input", "Bad Data", "Bad Quality", "No Data", "No Result", "No Sample", "Missing",
   "I/O Timeout", "Comm Fail", "Scan Off", "Calc Failed", "Intf Shut", "Shutdown", "Pt Created",
   "Not Connect", "Out of Serv", "Over Range", "Under Range", "Arc Off-line", "Configure"]
# In a log, what stands in place of a value that was not had; * is any text. These end a hold.
statuses:
  ["#*", "[-*]*", "(null)", "?*", "bad*", "no *", "not *", "*fail*", "*error*", "err", "*fault*",
   "*timeout*", "*timed out*", "*off*line*", "*shut*", "* down", "* off", "* range", "*alarm*",
   "comm*", "missing*", "invalid*", "unknown", "unavailable", "uncertain*", "questionable",
   "suspect", "stale", "disconnect*", "disabled", "out of serv*", "pt created", "configure",
   "overflow*", "underflow*", "over ucl", "under lcl", "doubtful", "sample bad", "set to bad"]
sentinels: [-9999, -32768, -99999, -999999]

# The words of a column of qualities, or their beginnings. OPC codes are known too.
quality:
  good: [good, ok, valid, normal, g]
  bad:
    [bad, uncertain, questionable, suspect, invalid, stale, poor, b, u, q, cancel, deleted, reject,
     void, withdrawn, declined, denied, superseded]
  # A column that is not read earns a warning if its heading has one of these words.
  hints:
    [ok, error, fault, fail, failed, quality, valid, stale, frozen, comms, void, deleted, rejected,
     cancelled, canceled, qualitydetail, product, service]
  # These are set, not measured. In a row flagged bad, they keep a value that good rows have too.
  settings: [assigned_mw]

"true": ["true", "t", "yes", "y", "1", "1.0"]
"false": ["false", "f", "no", "n", "0", "0.0"]
footers: [End of Report]
# A row with one of these words and no time is passed over.
totals: [Total, Totals, Subtotal, Grand Total, Sum, Average, Avg, Mean, Max, Min, Maximum, Minimum]

# In any file with this heading, only rows with one of these values are read.
keep:
  row_is_current: ["true", "1", "yes"]

day_columns:
  title: PJM signal posting
  table: signals
  columns:
    rega: [rega, traditional]
    regd: [regd, dynamic]

# A layout applies to a file that has every heading under `when` (an inner list is a choice).
# The first that applies is used. Each covers Data Miner's export and gridstatus's frame of it.
layouts:
  - title: Data Miner regulation billing
    when: [rmccp, [total_pjm_rt_load_mwh, total_pjm_assigned_reg, total_pjm_loc_credit]]
    published: true
    feeds:
      prices:
        rmccp: rmccp
        rmpcp: [rmpcp, rmmcp]
      hours:
        total_load_mw: total_pjm_rt_load_mwh
        total_assigned_mw: total_pjm_assigned_reg
        total_self_scheduled_mw: total_pjm_self_sched_reg
        total_purchases_mw: total_pjm_reg_purchases
        capability_credits: total_pjm_rmccp_cr
        mileage_credits: total_pjm_rmpcp_cr
        loc_credits: total_pjm_loc_credit

  - title: Data Miner ancillary service market results
    when:
      - [service, service_type]
      - [reg_ccp, regulation_capability_clearing_price, capability_clearing_price]
    published: true
    keep:
      service: [REG, Regulation]
      service_type: [REG, Regulation]
      locale: [PJM_RTO, RTO, PJM RTO Reserve Zone]
    feeds:
      prices:
        rmccp: [reg_ccp, regulation_capability_clearing_price, capability_clearing_price]
        rmpcp:
          [reg_pcp, regulation_performance_clearing_price, performance_clearing_price,
           mileage_clearing_price]
      market:
        requirement_mw: [as_req_mw, ancillary_service_required]

  - title: Data Miner regulation prices
    when:
      - capability_clearing_price
      - [reserve_requirement, regulation_requirement, reserve_quantity, regulation_quantity]
    published: true
    feeds:
      prices:
        rmccp: capability_clearing_price
        rmpcp: [performance_clearing_price, mileage_clearing_price]
      market:
        requirement_mw: [reserve_requirement, regulation_requirement]

  - title: Data Miner ancillary service prices
    when: [ancillary_service, value]
    published: true
    tag: ancillary_service
    value: value
    feeds:
      prices:
        rmccp: RTO Regulation Capability
        rmpcp: [RTO Regulation Mileage, RTO Regulation Performance]

  - title: Data Miner regulation market results
    when: [[rega_hourly, regd_hourly, rega_procure, rto_perfscore]]
    published: true
    # From October 2025 the rows are half-hourly, but gridstatus still ends each an hour later.
    ignored: interval_end
    until: {hours: 2025-09-30}
    feeds:
      market:
        requirement_mw: requirement
        rega_historic_mileage: rega_mileage
        regd_historic_mileage: regd_mileage
      hours:
        rega_mileage: rega_hourly
        regd_mileage: regd_hourly

  - title: PJM's look-ahead prices (IT SCED)
    when: [[itsced_lmp, case_approval_time]]
    refusal: which are forecasts; give the real-time prices

  - title: PJM's reserve results
    when: [locale, [service, service_type], [mcp, market_clearing_price]]
    refusal: but has no Regulation prices; give the real-time results with all their columns

  - title: gridstatus locational marginal prices
    when: [market, lmp, [location_name, location]]
    published: true
    tag: market
    value: lmp
    feeds:
      lmps:
        node: [location_name, location]
        lmp: [REAL_TIME_5_MIN, REAL_TIME_HOURLY]
        day_ahead_lmp: DAY_AHEAD_HOURLY

  - title: Data Miner locational marginal prices
    when:
      - [pnode_name, location_name, location_type]
      - [total_lmp_rt, total_lmp_da, lmp_rt, lmp_da, lmp]
    published: true
    feeds:
      lmps:
        node: [pnode_name, location_name, location]
        lmp: [total_lmp_rt, lmp_rt, lmp]
        day_ahead_lmp: [total_lmp_da, lmp_da]

  - title: PJM Synchronized Reserve event log
    when: [[event_start, interval_start], [event_end, interval_end], synchronized_reserve_zone]
    published: true
    feeds:
      events:
        zone: synchronized_reserve_zone
        sub_zone: synchronized_sub_zone

  - title: PJM Synchronized Reserve settlement summary
    when: [hour_ending, subzone, srmcp]
    published: true
    feeds:
      reserve_market:
        area: subzone
        srmcp: srmcp

  # We hold no copy of this report, so its headings are likely ones, not confirmed ones.
  - title: PJM Regulation Credits settlement report
    when: [[interval_ending, hour_ending], [pjm_assigned_reg, self_scheduled_reg]]
    published: true
    interval: 5 min
    adds: {assigned_mw: self_scheduled_reg}
    feeds:
      intervals:
        assigned_mw: pjm_assigned_reg
        self_scheduled_mw: self_scheduled_reg
        ownership_share: unit_ownership_share
        mileage_ratio: mileage_ratio
        score: [performance_score, actual_performance_score]
        rmccp: rmccp
        rmpcp: [rmpcp, rmmcp]
        capability_credit: rmccp_credit
        mileage_credit: [rmpcp_credit, rmmcp_credit]
        loc_credit: [regulation_lost_opportunity_cost_credit, lost_opportunity_cost_credit]

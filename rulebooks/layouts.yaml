# How files are recognised and read. Headings and values match in any case and spacing.

# Other headings for a column of this name, in any table; the earlier the better.
headings:
  resource: [resource_name, unit, unit_name, asset, asset_name, resource_id, unit_id]
  start:
    [datetime_beginning, interval_start, start, time, timestamp, datetime, start_time, event_start,
     interval_beginning, hour_beginning, period_start, date_and_time]
  end: [datetime_ending, interval_end, end_time, event_end, period_end, stop]
  # These stand in for a start, or complete it.
  hour_ending: [hour_ending, he, hr_ending, hour_end]
  period_ending: [interval_ending, datetime_ending, interval_end, period_ending]
  date: [date, day, operating_day, operating_date, market_day]

# Headings that are passed over without remark.
ignored: [rulebook, reason, index, unnamed_0]

# Words that may stand before or after a heading.
suffixes: [mw, kw, mwh, kwh, usd, per, pct, percent, utc, gmt, ept, et, est, edt, eastern, local]
universal_time: [utc, gmt]

# Hours from UTC of a zone written in a cell; null is the local clock.
offsets: {z: 0, utc: 0, gmt: 0, est: -5, edt: -4, cst: -6, cdt: -5, ept: null, et: null}

# For a column's unit: a word in the heading, and the factor that converts it.
scales:
  MW: {kw: 1/1000}
  MWh: {kwh: 1/1000}
  $/MWh: {kwh: 1000}
  dimensionless: {pct: 1/100, percent: 1/100}

# Cells of a number, time or flag column that mean "no value". Names are never read as blank.
blanks:
  ["NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NaT", "NULL", "null", "None", "-", "--", "<NA>",
   "Bad", "Bad Input", "Bad Data", "Bad Quality", "No Data", "No Result", "No Sample", "Missing",
   "I/O Timeout", "Comm Fail", "Scan Off", "Calc Failed", "Intf Shut", "Shutdown", "Pt Created",
   "Not Connect", "Out of Serv", "Over Range", "Under Range", "Arc Off-line", "Configure"]
sentinels: [-9999, -99999, -999999]

"true": ["true", "t", "yes", "y", "1", "1.0"]
"false": ["false", "f", "no", "n", "0", "0.0"]
footers: [End of Report]
# A row with one of these words and no time is passed over.
totals: [Total, Totals, Subtotal, Grand Total, Sum, Average]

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
layouts:
  - title: Data Miner regulation billing
    when: [rmccp, [total_pjm_rt_load_mwh, total_pjm_assigned_reg, total_pjm_loc_credit]]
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

  - title: Data Miner regulation market results
    when: [requirement, [rega_hourly, rega_procure, rto_perfscore]]
    feeds:
      market:
        requirement_mw: requirement
        rega_historic_mileage: rega_mileage
        regd_historic_mileage: regd_mileage
      hours:
        rega_mileage: rega_hourly
        regd_mileage: regd_hourly

  - title: Data Miner locational marginal prices
    when: [pnode_name, [total_lmp_rt, total_lmp_da]]
    feeds:
      lmps:
        node: pnode_name
        lmp: total_lmp_rt
        day_ahead_lmp: total_lmp_da

  - title: PJM Synchronized Reserve event log
    when: [event_start, event_end, synchronized_reserve_zone]
    feeds:
      events:
        zone: synchronized_reserve_zone
        sub_zone: synchronized_sub_zone

  - title: PJM Synchronized Reserve settlement summary
    when: [hour_ending, subzone, srmcp]
    feeds:
      reserve_market:
        area: subzone
        srmcp: srmcp

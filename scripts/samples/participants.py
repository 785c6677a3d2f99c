"""What one battery owner and one utility hold, with PJM's downloads in Data Miner's layouts."""

import math
import random
from datetime import datetime, timedelta

from drawing import follower, minutes_after, wave, writer_in

START, HOURS, MW = datetime(2025, 11, 4, 13), 2, 10
UTC_OFFSET, HOUR = timedelta(hours=5), timedelta(hours=1)
BEGINNING = "datetime_beginning_utc datetime_beginning_ept"
chance = random.Random(2026)


def stamps(time):
    """As Data Miner writes a time: in UTC, then in Eastern."""
    return [
        f"{t.month}/{t.day}/{t.year} {(t.hour - 1) % 12 + 1}:{t:%M:%S} {'AP'[t.hour // 12]}M"
        for t in (time + UTC_OFFSET, time)
    ]


def every(minutes):
    return [START + timedelta(minutes=n) for n in range(0, 60 * HOURS, minutes)]


def battery_owner():
    write, after, steps = writer_in("credits"), minutes_after(START), range(-6, 360 * HOURS + 6)
    signal = [wave(n, [(190, 0.6), (61, 0.3), (23, 0.08)]) for n in steps]
    # The battery is empty for twenty minutes, and can only charge.
    response = follower(signal, 0, 0.85, 0.01, chance)
    response = [min(x, 0) if 380 <= n < 500 else x for n, x in zip(steps, response, strict=True)]
    times = [START + timedelta(seconds=10 * n) for n in steps]
    write(
        "telemetry",
        "resource time signal_mw response_mw",
        (
            ("BESS-1", time, round(s * MW, 2), round(r * MW, 2))
            for time, s, r in zip(times, signal, response, strict=True)
            if time >= START
        ),
    )
    write("signals", "time rega", zip(times, signal, strict=True))
    write("assignments", "resource start end assigned_mw", [("BESS-1", after(0), after(120), MW)])
    write("resources", "resource regulation_only historic_score", [("BESS-1", "true", 0.93)])
    write(
        "offers",
        "resource start end offer_mw cost_capability cost_mileage",
        [("BESS-1", after(0), after(120), MW, 2, 0.05)],
    )
    megawatts = [550, 552, 552, 180, 0, 0, 20, "", ""]
    prices = [
        (round(34 + 9 * math.sin(n / 4), 2), round(chance.uniform(0.6, 1.9), 2))
        for n in range(12 * HOURS)
    ]
    write(
        "reserve_market_results",
        f"{BEGINNING} locale service mcp mcp_capped reg_ccp reg_pcp as_req_mw total_mw as_mw ss_mw"
        " tier1_mw ircmwt2 dsr_as_mw nsr_mw regd_mw",
        (
            [*stamps(time), "PJM_RTO", "REG", *[round(sum(pair), 2)] * 2, *pair, *megawatts]
            for time, pair in zip(every(5), prices, strict=True)
        ),
    )
    write(
        "reg_market_results",
        f"{BEGINNING} requirement regd_ssmw rega_ssmw regd_procure rega_procure total_mw deficiency"
        " rto_perfscore rega_mileage regd_mileage rega_hourly regd_hourly is_approved",
        ([*stamps(t), 550, "", 180, "", 372, 552, 0, 0.9, 8.2, "", "", "", 1] for t in every(30)),
    )


def utility():
    write, hours, totals = writer_in("charges"), every(60), [80000, 360, 450, 150, 350]
    write(
        "accounts",
        "account start load_mw self_scheduled_mw",
        (("North Utility", f"{t:%Y-%m-%d %H:%M}", 1600 + 80 * n, 3) for n, t in enumerate(hours)),
    )
    write(
        "trades",
        "start end buyer seller mw",
        [
            (
                f"{hours[1]:%Y-%m-%d %H:%M}",
                f"{hours[1] + HOUR:%Y-%m-%d %H:%M}",
                "North Utility",
                "Alder",
                2,
            )
        ],
    )
    write(
        "reg_zone_prelim_bill",
        f"{BEGINNING} datetime_ending_utc datetime_ending_ept rmccp rmpcp total_pjm_rt_load_mwh"
        " total_pjm_loc_credit total_pjm_reg_purchases total_pjm_self_sched_reg"
        " total_pjm_assigned_reg total_pjm_rmccp_cr total_pjm_rmpcp_cr",
        (
            [*stamps(time), *stamps(time + HOUR), price, 1.2, *totals, 500 * price, 600]
            for time, price in zip(hours, (38, 29), strict=True)
        ),
    )


battery_owner()
utility()

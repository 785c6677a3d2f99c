"""A small market: two hours around the start of Phase 1."""

import math
import random
from datetime import datetime, timedelta

from drawing import follower, minutes_after, wave, writer_in

START = datetime(2025, 9, 30, 23)
CUTOVER = datetime(2025, 10, 1)
SAMPLES, MARGIN = 720, 6
"""A minute more is logged, as mileage looks a step back and a score a step ahead."""
ASSIGNED = {"BATTERY-1": 10, "HYDRO-1": 20, "STEAM-1": 15}
chance, write, after = random.Random(2025), writer_in("market"), minutes_after(START)


def signals_and_telemetry():
    steps = range(-MARGIN, SAMPLES + MARGIN)
    times = [START + timedelta(seconds=10 * step) for step in steps]
    slow = [wave(n, [(170, 0.55), (67, 0.25), (29, 0.05)]) for n in steps]
    fast = [wave(n, [(53, 0.4), (23, 0.3), (11, 0.15)]) for n in steps]
    is_new = [time >= CUTOVER for time in times]
    write("signals", "time rega regd", zip(times, slow, fast, strict=True))
    battery = [a if new else d for a, d, new in zip(slow, fast, is_new, strict=True)]
    # The steam unit is slow, and sticks at the top of its band for a quarter of an hour.
    steam = follower(slow, 4, 0.25, 0.02, chance)
    steam = [0.9 if 570 <= n < 660 else x for n, x in zip(steps, steam, strict=True)]
    followed = {
        "BATTERY-1": (battery, follower(battery, 0, 0.85, 0.015, chance)),
        "HYDRO-1": (slow, follower(slow, 2, 0.5, 0.03, chance)),
        "STEAM-1": (slow, steam),
    }
    write(
        "telemetry",
        "resource time signal_mw response_mw",
        (
            (name, time, round(s * ASSIGNED[name], 2), round(r * ASSIGNED[name], 2))
            for name, (signal, response) in followed.items()
            for time, s, r in zip(times, signal, response, strict=True)
            if time >= START
        ),
    )


def settlement():
    write(
        "assignments",
        "resource start end assigned_mw",
        ((name, after(0), after(120), mw) for name, mw in ASSIGNED.items()),
    )
    write("events", "start end zone", [(after(20), after(27), "RTO")])
    write(
        "days",
        "start historic_mileage regd_historic_mileage",
        [("2025-09-30", 6.1, 29.5), ("2025-10-01", 6.4, 29.8)],
    )
    write(
        "prices",
        "start rmccp rmpcp",
        (
            (
                after(5 * n),
                round(31 + 6 * math.sin(n / 3) + chance.uniform(-2, 2), 2),
                round(chance.uniform(1.5, 2.6), 2),
            )
            for n in range(24)
        ),
    )
    write(
        "resources",
        "resource signal_type unit_type historic_score regulation_only eco_min_mw eco_max_mw"
        " ramp_rate",
        [
            ("BATTERY-1", "RegD", "storage", 0.94, "true", -10, 10, ""),
            ("HYDRO-1", "RegA", "hydro", 0.86, "false", 20, 120, 20),
            ("STEAM-1", "RegA", "subcritical steam", 0.78, "false", 100, 250, 4),
        ],
    )
    write(
        "tests",
        "resource start administered_by purpose score",
        [
            ("BATTERY-2", "2025-10-01 09:00", "self", "new", 0.91),
            ("BATTERY-2", "2025-10-01 14:00", "PJM", "new", 0.95),
        ],
    )


def opportunity_cost():
    day = minutes_after(datetime(2025, 9, 30))
    prices = [
        round(36 + 12 * math.sin((n - 10) * math.pi / 12) + chance.uniform(-2, 2), 2)
        for n in range(48)
    ]
    prices[23:25] = [61.4, 58.75]
    write(
        "lmps",
        "start lmp day_ahead_lmp",
        (
            (day(60 * hour + minute), round(x + chance.uniform(-1, 1), 2), round(x * 0.93, 2))
            for hour, x in enumerate(prices)
            for minute in range(0, 60, 5)
        ),
    )
    write(
        "hydro_hours",
        "resource start day_ahead_mw",
        (("HYDRO-1", day(60 * n), 110) for n in range(48)),
    )
    write(
        "schedule_points",
        "resource mw price",
        [("STEAM-1", 100, 19), ("STEAM-1", 180, 24), ("STEAM-1", 250, 31)],
    )


def market():
    rivals = [
        ("Bay", "RegD", 60, 9),
        ("Bay", "RegA", 260, 14),
        ("Cove", "RegA", 280, 21),
        ("Dale", "RegA", 240, 29),
        ("Esk", "RegA", 200, 33),
    ]
    ours = [("BATTERY-1", "RegD", 4, 0.1), ("HYDRO-1", "RegA", 5, 0.2), ("STEAM-1", "RegA", 3, 0.3)]
    rows = []
    for start, end in ((after(0), after(60)), (after(60), after(120))):
        rows += [
            (start, end, name, "Alder", kind, ASSIGNED[name], cost, mileage, "", "", "", "")
            for name, kind, cost, mileage in ours
        ]
        rows += [
            (
                start,
                end,
                f"{owner.upper()}-{kind[-1]}",
                owner,
                kind,
                mw,
                8,
                0.1,
                11,
                0.1,
                round(loc * chance.uniform(0.8, 1), 2),
                0.9,
            )
            for owner, kind, mw, loc in rivals
        ]
    write(
        "offers",
        "start end resource supplier signal_type offer_mw cost_capability cost_mileage"
        " price_capability price_mileage loc_per_mw historic_score",
        rows,
    )
    loads = {"North Utility": 5200, "South Utility": 3100, "West Co-op": 900}
    write(
        "accounts",
        "account start load_mw",
        ((name, after(60 * n), load - 150 * n) for name, load in loads.items() for n in range(2)),
    )
    write(
        "trades",
        "start end buyer seller mw",
        [(after(0), after(120), "West Co-op", "North Utility", 2)],
    )


for part in (signals_and_telemetry, settlement, opportunity_cost, market):
    part()

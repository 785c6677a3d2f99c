"""Writes the synthetic samples in examples/: two hours around the start of Phase 1."""

import csv
import math
import random
from datetime import datetime, timedelta
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "examples"
START = datetime(2025, 9, 30, 23)
CUTOVER = datetime(2025, 10, 1)
SAMPLES = 720
ASSIGNED = {"BATTERY-1": 10, "HYDRO-1": 20, "STEAM-1": 15}
chance = random.Random(2025)


def write(name, header, rows):
    with (FOLDER / f"{name}.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header.split())
        writer.writerows(rows)


def after(minutes, start=START):
    return f"{start + timedelta(minutes=minutes):%Y-%m-%d %H:%M}"


def wave(step, periods):
    level = sum(size * math.sin(2 * math.pi * step / length + length) for length, size in periods)
    return round(max(-1.0, min(1.0, level)), 3)


def follower(signal, lag, gain, noise):
    level, levels = signal[0], []
    for step in range(len(signal)):
        level += gain * (signal[max(step - lag, 0)] - level)
        levels.append(level + chance.gauss(0, noise))
    return levels


def signals_and_telemetry():
    times = [START + timedelta(seconds=10 * step) for step in range(SAMPLES)]
    slow = [wave(n, [(170, 0.55), (67, 0.25), (29, 0.05)]) for n in range(SAMPLES)]
    fast = [wave(n, [(53, 0.4), (23, 0.3), (11, 0.15)]) for n in range(SAMPLES)]
    is_new = [time >= CUTOVER for time in times]
    write("signals", "time rega regd", zip(times, slow, fast, strict=True))
    battery = [a if new else d for a, d, new in zip(slow, fast, is_new, strict=True)]
    # The steam unit is slow, and sticks at the top of its band for a quarter of an hour.
    steam = [0.9 if 570 <= n < 660 else x for n, x in enumerate(follower(slow, 4, 0.25, 0.02))]
    followed = {
        "BATTERY-1": (battery, follower(battery, 0, 0.85, 0.015)),
        "HYDRO-1": (slow, follower(slow, 2, 0.5, 0.03)),
        "STEAM-1": (slow, steam),
    }
    write(
        "telemetry",
        "resource time signal_mw response_mw",
        (
            (name, time, round(s * ASSIGNED[name], 2), round(r * ASSIGNED[name], 2))
            for name, (signal, response) in followed.items()
            for time, s, r in zip(times, signal, response, strict=True)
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
        "resource signal_type unit_type qualification_score regulation_only eco_min_mw eco_max_mw"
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
    midnight = datetime(2025, 9, 30)
    prices = [
        round(36 + 12 * math.sin((n - 10) * math.pi / 12) + chance.uniform(-2, 2), 2)
        for n in range(48)
    ]
    prices[23:25] = [61.4, 58.75]
    write(
        "lmps",
        "start lmp day_ahead_lmp",
        ((after(60 * n, midnight), x, round(x * 0.93, 2)) for n, x in enumerate(prices)),
    )
    write(
        "hydro_hours",
        "resource start day_ahead_mw",
        (("HYDRO-1", after(60 * n, midnight), 110) for n in range(48)),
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


def reserve():
    """The two tiers ended in 2022, so these are of an earlier day."""
    hour = datetime(2022, 6, 15, 14)
    write(
        "reserve_market",
        "start minimum_requirement_mw largest_contingency_mw",
        ((after(60 * n, hour), 150, 180) for n in range(2)),
    )
    offers = [("STEAM-1", 70, 0, 0), ("STEAM-2", 50, 30, 2.5), ("TURBINE-1", 0, 60, 6)]
    write(
        "reserve_offers",
        "start resource tier1_estimate_mw tier2_offer_mw offer_price lmp energy_price",
        ((after(60 * n, hour), *offer, 48, 45) for n in range(2) for offer in offers),
    )
    write(
        "reserve_responses",
        "resource start end penalty_days",
        [("TURBINE-1", after(70, hour), after(84, hour), 12)],
    )
    write(
        "reserve_meters",
        "resource time output_mw",
        (("TURBINE-1", after(68 + n, hour), min(max(n - 2, 0) * 4, 32)) for n in range(18)),
    )
    write(
        "reserve_accounts",
        "account start load_mw",
        (
            (name, after(60 * n, hour), load)
            for name, load in (("North Utility", 5200), ("South Utility", 3100))
            for n in range(2)
        ),
    )


if __name__ == "__main__":
    for part in (signals_and_telemetry, settlement, opportunity_cost, market, reserve):
        part()

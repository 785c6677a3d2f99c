"""Random Regulation markets: four hours of a few generators and the loads that pay for them."""

import numpy as np
import pandas as pd

from pjm_rules.engine import evaluate
from support import times, wandering

DAYS = {
    "2015-m11-rev76": "2016-06-01",
    "2017-m12-rev36": "2017-06-01",
    "2017-m12-rev37": "2017-06-01",
    "2018-five-minute": "2020-06-01",
    "2025-phase1": "2025-11-03",
}
HOURLY = list(DAYS)[:3]


def settled(rulebook, frames):
    return evaluate(frames, rulebook, parameters={"scope": "market"})


def joined(*parts):
    names = dict.fromkeys(name for part in parts for name in part)
    return {
        name: pd.concat([part[name] for part in parts if name in part], ignore_index=True)
        for name in names
    }


def generator(rulebook, chance, name):
    """Its assignments begin and end at any minute, and some follow on from one another."""
    opening = f"{DAYS[rulebook]} 10:00"
    edges = times(opening, 240, "1min")[np.sort(chance.choice(240, 7, replace=False))]
    assignments = pd.DataFrame(
        {"start": edges[:-1], "end": edges[1:], "assigned_mw": chance.integers(1, 45, 6)}
    ).drop(chance.integers(6))
    starts = times(opening, 4, "1h") if rulebook in HOURLY else times(opening, 48, "5min")
    frames = {
        "assignments": assignments,
        "resources": pd.DataFrame(
            {
                "signal_type": ["RegA"],
                "eco_min_mw": 100,
                "eco_max_mw": 200,
                "ramp_rate": chance.choice([0.5, 2, 10]),
                "historic_score": chance.uniform(0.5, 1),
            }
        ),
        "schedule_points": pd.DataFrame(
            {"mw": [110, 150, 190], "price": np.sort(chance.integers(15, 50, 3))}
        ),
        "intervals": pd.DataFrame(
            {
                "start": starts,
                "score": chance.uniform(0.15, 1, len(starts)).round(3),
                "offered_price": chance.integers(0, 30),
            }
        ),
    }
    if rulebook != "2017-m12-rev37":
        frames["intervals"]["mileage_ratio"] = 1.0
    return {table: frame.assign(resource=name) for table, frame in frames.items()}


def battery(rulebook, chance, name):
    telemetry = wandering(f"{DAYS[rulebook]} 10:00", 360, name, chance.integers(1000))
    resources = {"resource": [name], "signal_type": "RegA", "regulation_only": True}
    return {"telemetry": telemetry, "resources": pd.DataFrame(resources)}


def market(rulebook, chance):
    starts = times(f"{DAYS[rulebook]} 06:00", 120, "5min")
    hours = times(f"{DAYS[rulebook]} 10:00", 4, "1h")
    public = {
        "lmps": pd.DataFrame({"start": starts, "lmp": chance.integers(-10, 80, 120)}),
        "prices": pd.DataFrame(
            {"start": starts, "rmccp": chance.integers(0, 4000, 120) / 100, "rmpcp": 1.37}
        ),
        "accounts": pd.DataFrame(
            {
                "account": np.repeat(["North", "South", "West"], 4),
                "start": list(hours) * 3,
                "load_mw": chance.integers(1, 9000, 12),
            }
        ),
        "trades": pd.DataFrame(
            {"start": hours[:1], "end": hours[2], "buyer": "West", "seller": "North", "mw": 3}
        ),
    }
    return joined(public, *(generator(rulebook, chance, name) for name in "ABC"))

"""How the time grows with ten times the days, in process, by table and family of operators."""

import tempfile
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import polars as pl
from measuring import HERE, heading, row

from pjm_rules.engine import evaluate

PHASE_1, THREE_PARTS = datetime(2025, 11, 10, 5, tzinfo=UTC), datetime(2024, 1, 8, 5, tzinfo=UTC)
HOUR = timedelta(hours=1)
WAVE = (pl.int_range(pl.len()) / 30).sin().round(3)


def names(key, count):
    return pl.DataFrame({key: [f"{key}-{number}" for number in range(count)]})


def every(step, days, first=PHASE_1, key="start"):
    times = pl.datetime_range(first, first + timedelta(days), step, closed="left", eager=True)
    return pl.DataFrame({key: times})


def long_and_short(holders, days, first=PHASE_1):
    """One span of the whole run for the first holder, and one an hour for the others."""
    standing = holders.head(1).with_columns(start=first, end=first + timedelta(days))
    hourly = holders[1:].join(every("1h", days, first), how="cross")
    return pl.concat([standing, hourly.with_columns(end=pl.col("start") + HOUR)])


def scored_fleet(days):
    resources, samples = names("resource", 4), every("10s", days, THREE_PARTS, "time")
    events = every("1d", days, THREE_PARTS).with_columns(end=pl.col("start") + HOUR / 6)
    return {
        "resources": resources.with_columns(fleet=pl.lit("fleet")),
        "assignments": long_and_short(resources, days, THREE_PARTS).with_columns(assigned_mw=10),
        "telemetry": resources.join(samples.with_columns(response_mw=9 * WAVE), how="cross"),
        "fleet_signals": samples.with_columns(fleet=pl.lit("fleet"), signal_mw=40 * WAVE),
        "signals": samples.with_columns(rega=WAVE),
        "events": events,
        "load_management": resources.head(1).join(events, how="cross"),
    }


def settled(resources, days):
    intervals = resources.join(every("5m", days), how="cross")
    return {
        "intervals": intervals.with_columns(assigned_mw=20, score=0.9, mileage_ratio=1.1),
        "prices": every("5m", days).with_columns(rmccp=3, rmpcp=1),
    }


def traded_obligations(days):
    accounts = names("account", 7)
    trades = long_and_short(accounts[1:].rename({"account": "buyer"}), days)
    return settled(names("resource", 1), days) | {
        "accounts": accounts.join(every("1h", days), how="cross").with_columns(load_mw=100),
        "trades": trades.with_columns(seller=pl.lit("account-0"), mw=1),
    }


def slow_unit(days):
    resources = names("resource", 5)
    limits = {"regulation_only": False, "eco_min_mw": 100, "eco_max_mw": 500, "ramp_rate": 0.2}
    points = pl.DataFrame({"mw": [100, 500], "price": [20, 40]})
    return settled(resources, days) | {
        "resources": resources.with_columns(**limits),
        "schedule_points": resources.join(points, how="cross"),
        "lmps": every("5m", days).with_columns(lmp=30 + 15 * WAVE),
    }


def repeated_sample(sample, days):
    """The sample again every other day, before and after its own date."""
    tables = {}
    for file in (HERE.parent / "examples" / sample).glob("*.csv"):
        table = pl.read_csv(file, infer_schema=False)
        times = [name for name in table.columns if name in ("time", "start", "end")]
        table = table.with_columns(
            pl.col(times).str.to_datetime().dt.replace_time_zone("America/New_York")
        )
        shifts = np.arange(days // 2) - days // 4 if times else [0]
        tables[file.stem] = pl.concat(
            table.with_columns(pl.col(times).dt.offset_by(f"{2 * shift}d")) for shift in shifts
        )
    return tables


CASES = [
    ("A fleet, scored in three parts", "windows, search, shifts, runs, overlaps", scored_fleet, 3),
    ("Obligations with trades", "aggregates, overlaps, look-ups", traded_obligations, 100),
    ("Slow units' opportunity cost", "recurrences, curves", slow_unit, 10),
    ("The market sample", "ranks, running totals", lambda n: repeated_sample("market", n), 20),
    ("The reserve sample", "ranks, running totals", lambda n: repeated_sample("reserve", n), 200),
]


def seconds(tables):
    """To read the tables and compute every result and check."""
    with tempfile.TemporaryDirectory() as folder:
        for name, table in tables.items():
            table.write_parquet(Path(folder, f"{name}.parquet"))
        began = time.perf_counter()
        result = evaluate(folder, parameters={"scope": "market"})
        for name in result:
            result.table(name)
        return time.perf_counter() - began


if __name__ == "__main__":
    heading("Case", "Tables given", "Operators", "Days", "1x", "10x", "Growth")
    for title, families, tables, days in CASES:
        small = tables(days)
        once, tenfold = min(seconds(small), seconds(small)), seconds(tables(10 * days))
        figures = f"{once:.2f} s", f"{tenfold:.2f} s", f"{tenfold / once:.1f}x"
        row(title, ", ".join(sorted(small)), families, days, *figures)

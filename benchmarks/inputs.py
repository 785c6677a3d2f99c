"""Writes the benchmarks' inputs: inputs.py NAME FOLDER. Only the signal can be real."""

import sys
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

import numpy as np
import polars as pl
from signals import A_DAY, battery, signal, steam_unit

NOVEMBER, THREE_PART_YEAR = datetime(2025, 11, 3, 5), datetime(2024, 1, 1, 5)
ISO, DATA_MINER = "%Y-%m-%dT%H:%M:%SZ", "%-m/%-d/%Y %-I:%M:%S %p"
METER_NOISE_MW = 0.03


@cache
def times(first, days, seconds, form=ISO):
    end, step = first + timedelta(days), timedelta(seconds=seconds)
    return pl.datetime_range(first, end, step, closed="left", eager=True).dt.strftime(form)


@cache
def followed(kind, follow):
    asked = signal(kind)
    return asked, follow(asked)


def write_telemetry(folder, resources, first, days, seconds):
    """`resources` are pairs of a kind of signal and a way to follow it."""
    with (folder / "telemetry.csv").open("wb") as file:
        for number, resource in enumerate(resources):
            mw, size = 10 + 5 * (number % 5), days * A_DAY
            asked, given = (np.resize(x, size)[:: seconds // 2] * mw for x in followed(*resource))
            noise = np.random.default_rng(number).normal(0, METER_NOISE_MW, asked.size)
            columns = {
                "resource": f"UNIT-{number:03}",
                "time": times(first, days, seconds),
                "signal_mw": asked.round(3),
                "response_mw": (given + noise).round(3),
                "assigned_mw": mw,
            }
            pl.DataFrame(columns).write_csv(file, include_header=number == 0)


def write_market(folder, first, days):
    """PJM's signal, its billing export, and a historic mileage of 28."""
    asked = np.resize(signal("fast"), days * A_DAY).round(5)
    pl.DataFrame({"time": times(first, days, 2), "rega": asked}).write_csv(folder / "signals.csv")
    hours, chance = times(first, days, 3600, DATA_MINER), np.random.default_rng(0)
    prices = {
        "datetime_beginning_utc": hours,
        "rmccp": chance.uniform(5, 80, hours.len()).round(2),
        "rmpcp": chance.uniform(0, 5, hours.len()).round(2),
    }
    pl.DataFrame(prices).write_csv(folder / "bill.csv")
    dates = times(first, days, 86_400, "%Y-%m-%d")
    pl.DataFrame({"start": dates, "historic_mileage": 28}).write_csv(folder / "days.csv")


def month(folder):
    resources = [("fast", battery), ("fast", battery), ("fast", steam_unit)]
    write_telemetry(folder, resources, NOVEMBER, 30, 2)
    write_market(folder, NOVEMBER, 30)


def fleet(folder):
    write_telemetry(folder, [("fast", battery)] * 100, NOVEMBER, 30, 10)
    write_market(folder, NOVEMBER, 30)


def shared_fleet(folder):
    """One signal is shared out by the assignments, so all the resources are computed together."""
    asked, given = (np.resize(x, 30 * A_DAY)[::5] * 10 for x in followed("fast", battery))
    clock = pl.DataFrame({"time": times(NOVEMBER, 30, 10)})
    signals = clock.with_columns(fleet=pl.lit("FLEET"), signal_mw=(100 * asked).round(3))
    resources = pl.DataFrame({"resource": [f"UNIT-{number:03}" for number in range(100)]})
    hours = pl.DataFrame({"start": times(NOVEMBER, 31, 3600)})
    hours = hours.with_columns(end=pl.col("start").shift(-1), assigned_mw=10).head(30 * 24)
    tables = {
        "fleet_signals": signals,
        "resources": resources.with_columns(fleet=pl.lit("FLEET")),
        "assignments": resources.join(hours, how="cross"),
        "telemetry": resources.join(clock.with_columns(response_mw=given.round(3)), how="cross"),
    }
    for name, table in tables.items():
        table.write_csv(folder / f"{name}.csv")


def battery_year(folder):
    write_telemetry(folder, [("fast", battery)], THREE_PART_YEAR, 365, 10)


def steam_year(folder):
    write_telemetry(folder, [("slow", steam_unit)], THREE_PART_YEAR, 365, 10)


def year_with_gaps(folder):
    """The steam unit's logger drops out every other day, for up to half an hour."""
    steam_year(folder)
    row, two_days = pl.int_range(pl.len()), 2 * A_DAY // 5
    is_logged = (row + 9_000) % two_days > row // two_days * 37 % 180
    pl.read_csv(folder / "telemetry.csv").filter(is_logged).write_csv(folder / "telemetry.csv")


def year_at_2s(folder):
    write_telemetry(folder, [("fast", battery)], THREE_PART_YEAR, 365, 2)


if __name__ == "__main__":
    writers = (month, fleet, shared_fleet, battery_year, steam_year, year_with_gaps, year_at_2s)
    {writer.__name__: writer for writer in writers}[sys.argv[1]](Path(sys.argv[2]))

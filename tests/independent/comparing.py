"""Feeds the same rows to the engine as to the loops, and lists where the two differ.

The loops were written from PJM's text without sight of the rulebooks. Where the text is open they
follow the default reading, so settle any new difference from the text before changing either side.
"""

import os
from datetime import datetime
from fractions import Fraction
from random import Random
from types import SimpleNamespace as Row

import pandas as pd
from independent.loops.common import FIVE_MINUTE, HOUR, PHASE1, REV36, REV37, REV76

from pjm_rules.engine import evaluate

MIDNIGHT = {
    REV76: datetime(2016, 4, 12),
    REV36: datetime(2017, 6, 13),
    REV37: datetime(2017, 6, 13),
    FIVE_MINUTE: datetime(2019, 8, 13),
    PHASE1: datetime(2026, 3, 10),
}


class Dice(Random):
    """Set PJM_SEED to try other inputs."""

    def __init__(self, name):
        super().__init__(name + os.environ.get("PJM_SEED", ""))

    def chance(self, probability):
        return self.random() < probability

    def amount(self, low, high, step=1):
        """Coarse steps make ties and exact thresholds common."""
        low, high, step = (Fraction(str(number)) for number in (low, high, step))
        return low + step * self.randint(0, (high - low) // step)


def plain(value):
    return float(value) if isinstance(value, Fraction) else value


def frame(rows):
    return pd.DataFrame([{name: plain(cell) for name, cell in vars(row).items()} for row in rows])


def without(rows, column):
    return [Row(**{name: v for name, v in vars(row).items() if name != column}) for row in rows]


def random_hydro_day(dice, unit, midnight):
    day = []
    for hour in range(24):
        row = Row(resource=unit.resource, start=midnight + hour * HOUR)
        row.lmp, row.day_ahead_lmp = dice.amount(-10, 80, 2.5), dice.amount(10, 60, 2.5)
        row.day_ahead_mw = dice.choice([0, unit.eco_max_mw, dice.amount(10, unit.eco_max_mw, 10)])
        row.spill = dice.chance(0.2)
        row.all_units_running = hour not in (3, 15) and dice.chance(0.2)
        day.append(row)
    return day


def random_reserve_account(dice, name, start, area):
    account = Row(account=name, start=start, area=area, load_mw=dice.amount(100, 900), traded_mw=0)
    account.shares_externally = name == "C" and dice.chance(0.3)
    return account


def run(rulebook, **tables):
    inputs = {name: frame(rows) for name, rows in tables.items() if rows}
    return evaluate(inputs, rulebook=rulebook, parameters={"scope": "market"})


def agree(ours, theirs, within):
    if ours is None or pd.isna(theirs):
        return ours is None and pd.isna(theirs)
    if isinstance(ours, datetime):
        return ours == theirs.tz_localize(None)
    return abs(theirs - float(ours)) <= within


def differences(result, table, key, expected, within=1e-6):
    """`expected` maps (name, start) to a row of figures; None stands for an empty cell."""
    columns = list(vars(next(iter(expected.values()))))
    computed = {}
    for row in result.select(table, columns).to_dict("records"):
        computed[row[key], row["start"].tz_localize(None)] = row
    found = []
    for (name, start), figures in expected.items():
        for column, ours in vars(figures).items():
            theirs = computed[name, start][column]
            if not agree(ours, theirs, within):
                found.append(f"{name} {start} {column}: loops {plain(ours)}, engine {theirs}")
    return found

"""Regulation signals at 2 s, and how two kinds of resource follow them. All are shares of 1."""

import os
from itertools import accumulate
from pathlib import Path

import numpy as np
import polars as pl

A_DAY = 43_200
SHARED = os.environ.get("PJM_SHARED")
RECORDINGS = {"fast": ("regd-day-2020", "signal"), "slow": ("fleet-2017", "rega")}
# The size of each wave, by the readings that it is smoothed over. They are fitted to the recorded
# mileage (25 and 5 an hour), time at a limit (16% and 15%) and flat windows (3% and 9%).
IMITATIONS = {"fast": {30: 0.35, 300: 0.62}, "slow": {300: 0.69}}
_DAYS_SIMULATED = 7


def signal(kind):
    """A week of it. A recording is played forwards and backwards, so that it has no jump."""
    size = _DAYS_SIMULATED * A_DAY
    if SHARED:
        case, column = RECORDINGS[kind]
        recorded = pl.read_csv(Path(SHARED, "cases", case, "input", "signals.csv"))[column]
        return np.resize(np.append(recorded, recorded.reverse()[1:-1]), size)
    waves = [gain * _wave(width, size) for width, gain in IMITATIONS[kind].items()]
    return np.clip(sum(waves), -1, 1)


def _wave(width, size):
    wave = np.random.default_rng(width).normal(size=size)
    for _ in range(2):
        wave = np.convolve(wave, np.ones(width), "same")
    return wave / wave.std()


def battery(asked):
    """It follows 2 s late, until its quarter of an hour of energy is spent or stored."""
    full = 450
    stored = accumulate(
        np.roll(asked, 1), lambda held, out: min(max(held - out, 0), full), initial=0
    )
    return -np.diff(np.fromiter(stored, float))


def steam_unit(asked):
    """It starts 90 s late, and then closes its gap with a time constant of a minute."""
    moving = accumulate(np.roll(asked, 45), lambda output, goal: output + (goal - output) / 30)
    return np.fromiter(moving, float)

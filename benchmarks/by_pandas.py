"""The three-part score as an analyst writes it in pandas: by_pandas.py FOLDER.

It takes one resource on an unbroken 10-second clock, and applies none of the exclusions or checks.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

WINDOW = 30
frame = pd.read_csv(Path(sys.argv[1], "telemetry.csv"), engine="pyarrow")
times = pd.DatetimeIndex(frame.pop("time")).tz_convert(None)
asked, given, mw = frame["signal_mw"], frame["response_mw"], frame["assigned_mw"]


def slopes(series):
    steps = np.arange(WINDOW) - (WINDOW - 1) / 2
    return np.correlate(np.append(series, [np.nan] * 2 * WINDOW), steps / (steps @ steps), "valid")


# pandas puts a window's figure at its last sample, so all stay there until the search is done.
spread = asked.rolling(WINDOW).std()
flat = np.flatnonzero(spread.shift(1 - WINDOW) < 0.01 * mw)
asked_slope, given_slope, flat_mw = slopes(asked)[flat], slopes(given), mw.to_numpy()[flat]
best = np.zeros(len(frame))
for shift in range(WINDOW + 1):
    r = asked.rolling(WINDOW).corr(given.shift(-shift))
    r.iloc[flat + WINDOW - 1] = 1 - np.abs(asked_slope - given_slope[flat + shift]) / flat_mw
    merit = r.to_numpy() + min(1, (31 - shift) / 30)
    np.maximum(best, merit, out=best, where=r.to_numpy() > 0)
best = pd.Series(best).mask(spread.isna()).shift(1 - WINDOW)

miss = np.fmin((given - asked).abs(), (given.shift(-1) - asked).abs())
error = miss.set_axis(times) / asked.abs().set_axis(times).resample("h").transform("mean")
precision = (1 - error.resample("5min").mean()).clip(lower=0)
correlation_and_delay = best.set_axis(times).resample("5min").mean()
((precision + correlation_and_delay) / 3).rename("score").to_csv(sys.stdout)

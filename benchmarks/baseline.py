"""The scores as a capable analyst writes them in pandas: baseline.py three-part|phase1 FILE.

It handles one resource on an unbroken 10-second clock, and none of the exclusions.
"""

import sys

import numpy as np
import pandas as pd

WINDOW = 30


def load(path):
    frame = pd.read_csv(path)
    frame["time"] = pd.to_datetime(frame["time"], format="ISO8601")
    frame = frame.set_index("time")
    signal, response = frame["signal_mw"], frame["response_mw"]
    miss = np.fmin((response - signal).abs(), (response.shift(-1) - signal).abs())
    return signal, response, frame["assigned_mw"], miss


def signal_size(signal, period):
    return signal.abs().groupby(signal.index.floor(period)).transform("mean")


def phase1(path):
    signal, _, assigned, miss = load(path)
    error = miss / (0.5 * signal_size(signal, "30min") + 0.5 * assigned)
    return (1 - error.resample("5min").mean()).clip(lower=0)


def slope(series):
    weights = np.arange(WINDOW) - (WINDOW - 1) / 2
    slopes = np.correlate(series.to_numpy(), weights / (weights**2).sum(), "valid")
    return pd.Series(np.append(slopes, np.full(WINDOW - 1, np.nan)), series.index)


def three_part(path):
    signal, response, assigned, miss = load(path)
    spread = signal.rolling(WINDOW).std().shift(1 - WINDOW)
    flat = spread < 0.01 * assigned
    signal_slope, response_slope = slope(signal), slope(response)
    best, correlation, delay = (np.zeros(len(signal)) for _ in range(3))
    for shift in range(WINDOW + 1):
        r = signal.rolling(WINDOW).corr(response.shift(-shift)).shift(1 - WINDOW)
        r = r.mask(
            flat, 1 - (signal_slope - response_slope.shift(-shift)).abs() / assigned
        ).to_numpy()
        score = min(1, (31 - shift) / 30)
        better = (r > 0) & (r + score > best)
        best[better], correlation[better], delay[better] = r[better] + score, r[better], score
    parts = pd.DataFrame({"correlation": correlation, "delay": delay}, signal.index)
    parts = (
        parts.mask(spread.isna())
        .assign(error=miss / signal_size(signal, "1h"))
        .resample("5min")
        .mean()
    )
    return (parts["correlation"] + parts["delay"] + (1 - parts["error"]).clip(lower=0)) / 3


if __name__ == "__main__":
    scores = {"three-part": three_part, "phase1": phase1}[sys.argv[1]](sys.argv[2])
    scores.rename("score").to_csv(sys.stdout)

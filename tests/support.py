"""Small synthetic inputs that several tests share."""

import io
import os
from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[1]
SAMPLES, RESERVE = ROOT / "examples" / "market", ROOT / "examples" / "reserve"
EASTERN = "America/New_York"
IDS = ["2015-m11-rev76", "2017-m12-rev36", "2017-m12-rev37", "2018-five-minute", "2025-phase1"]
HEADER = (
    "format: 1\nid: mine\ntitle: Mine\nstatus: proposal\nextends: 2025-phase1\namendments:"
    " [a.yaml]\n"
)


def assert_current(path, text):
    """With PJM_REFRESH set, as `make snapshots` does, the file is first rewritten."""
    if os.environ.get("PJM_REFRESH"):
        path.write_text(text, "utf-8", newline="\n")
    assert text == path.read_text("utf-8"), "if this is meant, run `make snapshots`"


def table(text):
    return pd.read_csv(
        io.StringIO(text), dtype={"resource": str}, keep_default_na=False, na_values=[""]
    )


def times(start, count, step):
    return pd.date_range(start, periods=count, freq=step, tz=EASTERN)


def steady(start, samples, resource="A", signal=6.0, response=4.0, assigned=10.0, step="10s"):
    """Under the precision-only score, the defaults give 1 - 2 / (3 + 5) = 0.75."""
    columns = {"signal_mw": signal, "response_mw": response, "assigned_mw": assigned}
    return pd.DataFrame({"resource": resource, "time": times(start, samples, step), **columns})


def wandering(start, samples, resource="A", seed=0, lag=3, noise=0.5):
    chance = np.random.default_rng(seed)
    signal = np.clip(np.cumsum(chance.normal(0, 1, samples + lag)) % 30 - 15, -8, 8).round(2)
    response = (signal[:samples] + chance.normal(0, noise, samples)).round(2)
    return steady(start, samples, resource, signal[lag:], response)


def intervals(start, count, resource="A", step="5min", **columns):
    """By default five minutes earn 10 x 0.9 x 30 / 12 = $22.50, and $1.88 for mileage."""
    usual = {"assigned_mw": 10, "score": 0.9, "mileage_ratio": 1.25, "rmccp": 30, "rmpcp": 2}
    return pd.DataFrame(
        {"resource": resource, "start": times(start, count, step), **usual | columns}
    )

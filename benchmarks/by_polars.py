"""Phase 1 scores and credits as an analyst writes them in Polars: by_polars.py FOLDER.

It takes unbroken 2-second data in UTC, and applies none of the exclusions or checks.
"""

import sys
from pathlib import Path

import polars as pl
from polars import col

HISTORIC_MILEAGE = 28
folder = Path(sys.argv[1])
time = col("time").str.to_datetime("%Y-%m-%dT%H:%M:%SZ")
start = col("time").dt.truncate("5m").alias("start")
asked, given, mw = col("signal_mw"), col("response_mw"), col("assigned_mw")

miss = pl.min_horizontal((given - asked).abs(), (given.shift(-1).over("resource") - asked).abs())
size = asked.abs().mean().over("resource", "half_hour")
scores = (
    pl.scan_csv(folder / "telemetry.csv")
    .filter(col("time").str.ends_with("0Z"))
    .with_columns(time)
    .with_columns(start, half_hour=col("time").dt.truncate("30m"))
    .with_columns(error=miss / (0.5 * size + 0.5 * mw))
    .group_by("resource", "start")
    .agg(mw.mean(), score=(1 - col("error").mean()).clip(0))
)
ratios = (
    pl.scan_csv(folder / "signals.csv")
    .with_columns(time, move=col("rega").diff().abs())
    .group_by(start)
    .agg(ratio=col("move").sum() * 12 / HISTORIC_MILEAGE)
)
hour = col("datetime_beginning_utc").str.to_datetime("%m/%d/%Y %I:%M:%S %p")
prices = pl.scan_csv(folder / "bill.csv").select("rmccp", "rmpcp", hour=hour)

paid_mwh = pl.when(col("score") >= 0.25).then(mw * col("score") / 12).otherwise(0)
credit = (paid_mwh * col("rmccp")).round(2) + (paid_mwh * col("ratio") * col("rmpcp")).round(2)
(
    scores.join(ratios, "start")
    .with_columns(hour=col("start").dt.truncate("1h"))
    .join(prices, "hour")
    .select("resource", "start", "score", clearing_credit=credit)
    .sort("resource", "start")
    .collect()
    .write_csv(sys.stdout)
)

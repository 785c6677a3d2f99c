"""Fails unless a baseline gives our figures: agreement.py OURS.csv THEIRS.csv."""

import sys

import polars as pl

LIMITS = {"score": 1e-6, "clearing_credit": 0.005}
ours, theirs = (pl.read_csv(path, infer_schema_length=None) for path in sys.argv[1:])
if ours.height != theirs.height:
    sys.exit(f"we have {ours.height:,} rows, and the baseline has {theirs.height:,}")
for name in LIMITS.keys() & theirs.columns:
    agrees = ((ours[name] - theirs[name]).abs() < LIMITS[name]).fill_null(False)
    if not agrees.all():
        sys.exit(f"{name} differs from the baseline's in {(~agrees).sum():,} rows")

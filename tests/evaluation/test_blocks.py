"""Long columns go block by block, and rare cases row by row. Neither shows in a result."""

import numpy as np
import pandas as pd
import pytest

from pjm_rules.engine import evaluate
from pjm_rules.engine.evaluation import scope
from pjm_rules.engine.operators import arg_max
from pjm_rules.engine.operators.families import relation, search, window
from support import wandering

COLUMNS = ["miss_mw", "error", "best_shift", "correlation", "delay"]


def ragged_log(seed):
    """It has a flat stretch, blank cells, a gap, and whole blocks with no response."""
    log = wandering("2024-06-01", 1500, seed=seed, lag=seed * 4, noise=seed)
    log.loc[200:290, "signal_mw"] = 8.0
    log.loc[[17, 640], "signal_mw"] = np.nan
    log.loc[900:1150, "response_mw"] = np.nan
    return log.drop(index=range(500, 520))


def cells(log, columns=COLUMNS):
    table = evaluate({"telemetry": log}).table("samples", columns)
    return [
        (values.item(row), values.reason_at(row), values.caveats_at(row))
        for values in map(table.columns.get, columns)
        for row in range(table.size)
    ]


@pytest.mark.parametrize("seed", range(4))
def test_values_reasons_and_caveats_are_those_of_the_whole_column(seed, monkeypatch):
    whole = cells(ragged_log(seed))
    assert any(why for _, why, _ in whole) and any(caveats for *_, caveats in whole)
    monkeypatch.setattr(scope, "_BLOCK", 100)
    monkeypatch.setattr(scope, "_PROBE", 5)
    monkeypatch.setattr(arg_max, "_BLOCK_ROWS", 350)
    monkeypatch.setattr(search, "_FEW_CELLS", 700)
    monkeypatch.setattr(search, "_MOST_CELLS", 2_000)
    monkeypatch.setattr(window, "_BLOCK", 200)
    answers, sets_aside = [], scope.RowScope.sets_aside
    monkeypatch.setattr(
        scope.RowScope, "sets_aside", lambda *call: answers.append(sets_aside(*call)) or answers[-1]
    )
    assert cells(ragged_log(seed)) == whole
    assert set(answers) == {True, False}


@pytest.mark.parametrize("seed", range(4))
def test_readings_on_the_clock_are_sampled_as_if_each_were_looked_for(seed, monkeypatch):
    log = pd.concat([ragged_log(seed), ragged_log(seed + 1).assign(resource="B")[40::2]])
    columns = ["signal_mw", "response_mw", "assigned_mw"]
    quick = cells(log, columns)
    assert any(caveats for *_, caveats in quick)
    monkeypatch.setattr(relation.Relation, "has_reading", None)
    assert cells(log, columns) == quick

import subprocess
import sys

import distributed
import pandas as pd
import pytest

from pjm_rules.engine import Result, evaluate
from pjm_rules.engine.columns import paging
from pjm_rules.engine.evaluation.partitioning.cluster import connect
from pjm_rules.engine.evaluation.partitioning.workers import Workers
from pjm_rules.engine.explanation.finding import explain
from pjm_rules.engine.inputs.loading import no_progress
from pjm_rules.engine.inputs.rows import store
from support import HEADER, SAMPLES, steady, times, wandering


def fleet():
    names = list("EBDAC")
    telemetry = [
        wandering("2025-09-30 23:00", 700 - 40 * n, name, seed=n) for n, name in enumerate(names)
    ]
    resources = {
        "resource": [*names, "Z"],
        "group": ["g", None, None, "g", None, None],
        "qualification_score": 0.8,
    }
    return {
        "telemetry": pd.concat(telemetry).sample(frac=1, random_state=0),
        "resources": pd.DataFrame(resources),
        "prices": pd.DataFrame(
            {"start": times("2025-09-30 23:00", 2, "1h"), "rmccp": 30, "rmpcp": 2}
        ),
        "intervals": pd.DataFrame(
            [{"resource": "Z", "start": "2025-10-01", "score": 1, "assigned_mw": 1}]
        ),
    }


def split(result, rows):
    return Result(result.dataset, result.choice, Workers(no_progress, rows=rows))


def assert_same(one, other, extra=("samples",)):
    assert list(one) == list(other)
    for name in [*one, *extra]:
        pd.testing.assert_frame_equal(one[name], other[name], check_exact=True)


@pytest.mark.parametrize("inputs", [fleet, lambda: SAMPLES], ids=["fleet", "samples"])
@pytest.mark.parametrize("rows", [1, 1500])
def test_results_are_identical_however_the_work_is_split(inputs, rows):
    whole = evaluate(inputs())
    pieces = split(whole, rows)
    assert whole.parts[-1].timeline.partitions is None
    assert len(pieces.parts[-1].timeline.partitions.groups) > 1
    assert_same(whole, pieces)


def test_rows_that_went_to_disk_come_back_the_same(monkeypatch):
    whole = evaluate(fleet())
    monkeypatch.setattr(store, "MEMORY_BYTES", 0)
    assert_same(whole, split(evaluate(fleet()), 1))


def test_columns_that_were_paged_out_give_the_same_results(monkeypatch):
    whole = evaluate(fleet())
    assert len(whole["intervals"])
    monkeypatch.setattr(paging, "LONG_ROWS", 1000)
    paged = evaluate(fleet())
    assert_same(whole, paged)
    assert not paged.parts[0].session.column(("samples", "error")).data.flags.owndata


def test_one_figure_is_explained_from_its_own_partition_alone():
    whole = evaluate(fleet())
    pieces = split(whole, 1)
    steps = [explain(run, "intervals.score", "B", "2025-09-30 23:10")[0] for run in (whole, pieces)]
    assert steps[0].value == steps[1].value > 0
    assert "usual" not in vars(pieces.parts[0].timeline.partitions)


@pytest.fixture
def cluster():
    """A scheduler on loopback, and two worker processes that nothing restarts."""
    options = {"n_workers": 0, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options) as local:
        command = [sys.executable, "-m", "dask", "worker", local.scheduler_address, "--no-nanny"]
        command += ["--nthreads=1", "--host=127.0.0.1", "--dashboard-address=127.0.0.1:0"]
        processes = [subprocess.Popen(command) for _ in range(2)]
        try:
            local.wait_for_workers(2, timeout=120)
            yield local.scheduler_address, processes
        finally:
            for process in processes:
                process.kill()
                process.wait()


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_results(cluster, rules):
    address, (doomed, _) = cluster
    whole = evaluate(fleet())
    with connect(address) as executor:
        workers = Workers(lambda *_: doomed.kill(), executor, rows=1)
        assert_same(whole, Result(whole.dataset, whole.choice, workers))
    assert doomed.wait(10) != 0
    command = ("eval", SAMPLES, "--table", "intervals", "--format", "csv")
    assert rules(*command, "--scheduler", address).out == rules(*command).out


def test_a_rule_that_reads_both_samples_and_clearing_is_still_split(write):
    write(
        "mine/a.yaml",
        """\
title: T
rules:
  samples:
    share: {title: S, unit: dimensionless, formula: response_mw / intervals.assigned_mw}
  intervals:
    worth: {title: W, unit: MW, formula: "Mean(samples.response_mw) - assigned_mw", show: always}
    used: {title: U, unit: dimensionless, formula: Mean(samples.share), show: always}
""",
    )
    start = "2025-10-14 23:00"
    logs = [steady(start, 720, name, assigned=None) for name in "AB"]
    offers = [
        {"resource": name, "start": at, "offer_mw": 500, "cost_capability": cost}
        for name, cost in [("A", 1), ("B", 2)]
        for at in times(start, 4, "30min")
    ]
    inputs = {
        "telemetry": pd.concat(logs).drop(columns="assigned_mw"),
        "offers": pd.DataFrame(offers).assign(loc_per_mw=0),
        "market": pd.DataFrame({"start": times(start, 4, "30min"), "requirement_mw": 500}),
        "resources": pd.DataFrame({"resource": ["A", "B"], "historic_score": 0.8}),
    }
    whole = evaluate(inputs, write("mine/rulebook.yaml", HEADER).parent)
    parts = split(whole, 1)
    assert len(parts.parts[0].timeline.partitions.groups) == 2
    assert_same(whole, parts)
    # A clears 500 MW, which are worth 400; B clears the other 100 / 0.8. Both respond with 4 MW.
    assert parts["intervals"].groupby("resource").worth.first().tolist() == [-496, -121]
    asked = {"resource": "B", "at": start}
    assert str(parts.explain("intervals.used", depth=8, **asked)) == str(
        whole.explain("intervals.used", depth=8, **asked)
    )

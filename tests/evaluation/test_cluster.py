import subprocess
import sys
import time

import pytest

from pjm_rules.engine import RulesError
from pjm_rules.engine.evaluation import connect
from pjm_rules.engine.evaluation.partitioning import cluster

distributed = pytest.importorskip("distributed")
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": False}


def test_waiting_ends_when_the_last_worker_is_lost(monkeypatch):
    monkeypatch.setattr(cluster, "_PATIENCE_SECONDS", 0.5)
    with (
        distributed.LocalCluster(n_workers=1, protocol="tcp", **LOOPBACK) as local,
        connect(local.scheduler_address) as executor,
    ):
        assert executor.submit(abs, -1).result() == 1
        with pytest.raises(ValueError, match="invalid literal"):
            executor.submit(int, "x").result()
        local.scale(0)
        while local.scheduler.workers:
            time.sleep(0.05)
        with pytest.raises(RulesError, match="lost its last worker"):
            executor.submit(abs, -1).result()


def test_a_lost_scheduler_ends_the_command_in_one_line(write):
    samples = write(
        "telemetry.csv", "resource,time,signal_mw,response_mw,assigned_mw\nA,2025-10-14,1,1,5\n"
    )
    with distributed.LocalCluster(n_workers=1, protocol="tcp", **LOOPBACK) as local:
        # A paused worker takes no task, so the command is still waiting when the scheduler goes.
        local.workers[0].memory_manager.memory_pause_fraction = 1e-9
        while local.scheduler.running:
            time.sleep(0.05)
        main = [sys.executable, "-c", "from pjm_rules.cli import main; main()"]
        command = [*main, "eval", samples, "--scheduler", local.scheduler_address]
        process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        while not local.scheduler.tasks and process.poll() is None:
            time.sleep(0.05)
    (line,) = process.communicate(timeout=60)[1].splitlines()
    assert (process.returncode, line.startswith("error: lost the Dask scheduler")) == (2, True)

"""The library leaves the interpreter as it found it, and runs alike on any thread."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pandas as pd

from pjm_rules.engine import evaluate
from support import SAMPLES, intervals, wandering

STATE = """
import gc, os, signal, sys, threading
def state():
    return (sys.getrecursionlimit(), sys.getprofile(), sys.gettrace(), gc.get_threshold(),
            threading.stack_size(), signal.getsignal(signal.SIGINT), dict(os.environ), os.getcwd())
before = state()
from pjm_rules.engine import diff, evaluate
evaluate(sys.argv[1]).summary
diff("2018-five-minute", "2025-phase1", sys.argv[1])["steps"]
assert state() == before
"""
FORGETTING = """
import gc, pandas as pd
from pjm_rules.engine import evaluate
from pjm_rules.engine.columns import intern
def scores(prefix, count):
    names = [f"{prefix}{n}" for n in range(count)]
    rows = pd.DataFrame({"resource": names, "start": "2025-10-14", "score": 1})
    return evaluate({"intervals": rows}).table("intervals", ["score"])
kept = scores("A", 12_000)
gc.collect()
scores("B", 1)
assert kept.to_frame().resource[0] == "A0"
del kept
gc.collect()
assert scores("C", 1).to_frame().resource[0] == "C0"
assert intern("a new text") < 1_000
"""


def test_a_run_and_a_diff_change_no_setting_of_the_interpreter():
    subprocess.run([sys.executable, "-c", STATE, SAMPLES], check=True)


def test_the_names_of_a_run_are_forgotten_once_nothing_of_it_is_left():
    subprocess.run([sys.executable, "-c", FORGETTING], check=True)


def test_runs_on_other_threads_give_what_the_main_thread_gives():
    def table(name):
        inputs = {
            "telemetry": wandering("2025-09-30 23:30", 400, name),
            "intervals": intervals("2025-10-01", 3, name + "2"),
        }
        return evaluate(inputs)["intervals"]

    with ThreadPoolExecutor(3) as threads:
        found = list(threads.map(table, "PQR"))
    for name, frame in zip("PQR", found, strict=True):
        pd.testing.assert_frame_equal(frame, table(name), check_exact=True)


def test_the_assumptions_of_a_run_do_not_depend_on_what_was_read_first():
    inputs = {"telemetry": wandering("2025-10-01", 60)}
    first, second = evaluate(inputs), evaluate(inputs)
    assert len(second["samples"]) == 60
    assert first.assumptions == second.assumptions != []


def test_reading_a_profile_leaves_pydantic_whole():
    code = "import sys; from pjm_rules.engine import evaluate; evaluate(sys.argv[1])\n"
    code += "import pydantic_core; print(pydantic_core._pydantic_core.__name__)"
    printed = subprocess.check_output([sys.executable, "-c", code, SAMPLES], text=True)
    assert printed.strip() == "pydantic_core._pydantic_core"

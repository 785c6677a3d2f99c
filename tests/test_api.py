"""Python does the jobs of the command line, and gets the same answers."""

import ast
import json
import re
from datetime import datetime
from importlib import import_module
from pathlib import Path

import pandas as pd
import pytest

from pjm_rules import engine
from pjm_rules.engine import RulesError, diff, evaluate, open_run, verify
from support import ROOT, intervals


@pytest.fixture
def file(write):
    return write("intervals.csv", intervals("2025-10-14", 2, score=[0.9, 0.5]).to_csv(index=False))


def test_the_public_names_are_these():
    assert engine.__all__ == [
        *("Diff", "ReadOptions", "Result", "Rulebook", "RulesError"),
        *("diff", "evaluate", "load_rulebook", "open_run", "verify"),
    ]
    assert all(getattr(engine, name) for name in engine.__all__)


def test_the_example_of_the_manual_runs(rules):
    rules("init", "samples")
    (example,) = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL
    )
    names = {}
    exec(example, names)
    assert set(names["dearer"]["intervals"]["rmccp"].dropna()) == {50}


def test_an_explanation_is_that_of_the_command(rules, file):
    found = evaluate(file).explain("intervals.capability_credit", "A", datetime(2025, 10, 14, 0, 7))
    command = ["explain", "intervals.capability_credit", file, "--at", "2025-10-14 00:07"]
    assert found.value == 12.5  # 10 MW x 0.5 x $30 / 12
    assert f"{found}\n" == rules(*command).out
    assert found.to_dict() == json.loads(rules(*command, "--format", "json").out)


def test_a_summary_and_a_report_are_those_of_the_commands(rules, file, tmp_path):
    assert evaluate(file).summary() == json.loads(rules("eval", file, "--format", "json").out)
    rules("report", file, "-o", "command.md")
    assert evaluate(file).report("python.md").read_bytes() == (tmp_path / "command.md").read_bytes()


def test_a_run_from_a_data_frame_can_be_saved_opened_and_verified(tmp_path):
    folder = evaluate({"intervals": intervals("2025-10-14", 1)}).save(tmp_path / "run")
    assert open_run(folder).explain("intervals.capability_credit").value == 22.5
    assert verify(folder)
    (folder / "intervals.csv").write_text("changed")
    assert not verify(folder)


def test_a_statement_may_be_a_data_frame(file):
    result = evaluate(file)
    statement = result["intervals"][["resource", "start"]].assign(capability_credit=[22.5, 10])
    found = result.reconcile(statement)
    assert found["differences"]["difference"].abs().tolist() == [2.5]
    assert "$2.50" in found._repr_html_()


def test_readings_come_as_a_data_frame(file):
    ranking = evaluate(file).readings()
    assert isinstance(ranking, pd.DataFrame) and "sampling" in set(ranking["reading"])


def test_a_notebook_shows_a_result_and_a_diff_with_names_as_text():
    inputs = {"intervals": intervals("2025-10-14", 1, "<i>A</i>")}
    shown = evaluate(inputs)._repr_html_()
    assert "$22.50" in shown and "&lt;i&gt;A" in shown and "<style" not in shown
    changed = diff("2025-phase1", "2025-phase1", inputs, {"forfeit_score": 0.95})
    assert "-$24.38" in changed._repr_html_()
    assert "steps" in list(changed)


@pytest.mark.parametrize(
    ("call", "says"),
    [
        (lambda result: result.explain("intervals.score", depth=0), "depth is a whole number"),
        (lambda result: result.explain("intervals.score", where={"colour": "red"}), "colour"),
        (lambda result: result.report("r.docx"), "ends in .html"),
        (lambda result: result.report("r.md", templates="nowhere"), "no such folder"),
    ],
)
def test_a_wrong_argument_is_named(file, call, says):
    with pytest.raises(RulesError, match=says):
        call(evaluate(file))


@pytest.mark.parametrize(
    "file", sorted(Path(engine.__file__).parent.glob("**/__init__.py")), ids=lambda f: f.parent.name
)
def test_a_name_that_loads_on_demand_is_the_one_that_the_type_checker_sees(file):
    package = ".".join([engine.__name__, *file.parent.relative_to(engine.__path__[0]).parts])
    imports = [n for n in ast.walk(ast.parse(file.read_text())) if getattr(n, "level", 0) == 1]
    for statement in imports:
        home = import_module(f".{statement.module}", package)
        for name in (alias.name for alias in statement.names):
            assert getattr(import_module(package), name) is getattr(home, name)
    assert not hasattr(import_module(package), "no_such_name")

"""All that release 0.1.0 offered to scripts is still there. More may have joined it."""

import inspect
import json
from pathlib import Path

import click
import pytest

from pjm_rules import cli, engine
from pjm_rules.engine.results.saved import released_library
from runs import FIXTURES
from support import IDS, RESERVE, SAMPLES, intervals

SURFACE = json.loads((FIXTURES / "release-0.1.0/surface.json").read_text())


@pytest.fixture(scope="module")
def released():
    with released_library([]) as library:
        return library.rulebooks


def traits(option):
    found = {*getattr(option.type, "choices", ()), option.envvar}
    return found | {"flag" if option.is_flag else None, "repeated" if option.multiple else None}


@pytest.mark.parametrize("name", SURFACE["commands"])
def test_each_command_keeps_its_arguments_and_options(name):
    then, parameters = SURFACE["commands"][name], cli.rules.commands[name].params
    arguments = [p.nargs for p in parameters if isinstance(p, click.Argument)]
    assert arguments[: len(then["arguments"])] == then["arguments"]
    assert {p.name for p in parameters if p.required} <= set(then["required"])
    options = {typed: p for p in parameters if isinstance(p, click.Option) for typed in p.opts}
    for typed, old_traits in then["options"].items():
        assert set(old_traits) <= traits(options[typed]), typed
        assert options[typed].is_flag == ("flag" in old_traits), typed


@pytest.mark.parametrize("name", SURFACE["functions"])
def test_each_function_takes_what_it_took(name):
    then, signature = SURFACE["functions"][name], inspect.signature(getattr(engine, name))
    assert list(signature.parameters)[: len(then["positional"])] == then["positional"]
    signature.bind(*then["positional"], **dict.fromkeys(then["keyword"]))


def test_each_class_keeps_its_members_and_a_diff_its_tables():
    for name, members in SURFACE["classes"].items():
        assert set(members) <= set(dir(getattr(engine, name))), name
    changes = engine.diff("2015-m11-rev76", "2017-m12-rev36")
    for name, columns in SURFACE["diff_tables"].items():
        assert list(changes[name])[: len(columns)] == columns


def names_in(rulebook):
    return {
        *(f"--set {name}" for name in rulebook.parameters),
        *(
            f"--set {r.name}={choice}"
            for r in rulebook.readings.values()
            for choice in r.spec.choices
        ),
        *(f"{table.name} by {table.keys}" for table in rulebook.tables.values()),
        *(f"{column.label}, a {column.kind}" for column in rulebook.columns),
        *(f"{c.label} as a result" for table in rulebook.tables.values() for c in table.results),
        *(f"{c.table}.{other} as a heading" for c in rulebook.columns for other in c.spec.also),
    }


@pytest.mark.parametrize("name", IDS)
def test_each_rulebook_keeps_its_settings_tables_and_columns(released, name):
    assert sorted(names_in(released[name]) - names_in(engine.load_rulebook(name))) == []


def test_the_samples_give_their_columns_in_the_released_order():
    result = engine.evaluate([SAMPLES, RESERVE])
    for name, then in SURFACE["result_columns"].items():
        now = list(result.table(name).columns)
        figures = [column for column in then if column != "reason"]
        assert now[: len(figures)] == figures, name
        assert "reason" not in then or now[-1] == "reason"


@pytest.mark.parametrize(
    "command",
    [
        ("report", "-o", "page.html"),
        ("report", "-o", "page.md"),
        ("diff", "2018-five-minute", "2025-phase1", "-o", "page.html"),
    ],
)
def test_copies_of_the_released_templates_still_work(rules, write, command):
    write("intervals.csv", intervals("2025-10-14", 2).to_csv(index=False))
    done = rules(*command, "intervals.csv", "--templates", FIXTURES / "release-0.1.0/templates")
    assert done.status == 0
    assert "$45.00" in Path(command[-1]).read_text()

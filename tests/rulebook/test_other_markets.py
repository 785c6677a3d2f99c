"""A rulebook that extends nothing: its own units, zone and timeline."""

import pandas as pd
import pytest

from pjm_rules.engine import RulesError, evaluate, load_rulebook
from pjm_rules.engine.rulebook import Library
from pjm_rules.engine.rulebook.review import lint
from support import intervals

HEADER = """\
format: 1
id: alpine
title: A fiction
status: in_force
from: 2024-01-01
timezone: Europe/Zurich
amendments: [a.yaml]
"""
RULES = """\
title: T
units:
  CHF: {currency: "CHF "}
  tCO2: {title: A tonne of carbon dioxide}
  ktCO2: {equals: 1000 tCO2}
parameters: {levy: {title: Levy, value: 120, unit: CHF/tCO2, cite: Act 1}}
tables: {burns: {title: Burns, keys: [plant, start], period: 1 h}}
inputs: {burns: {emitted: {title: Emitted, unit: tCO2}}}
rules:
  burns:
    due: {title: Due, formula: emitted * levy, unit: CHF, cite: Act 2, show: always, summary: total}
"""
BURNS = {"burns": pd.DataFrame({"plant": ["P"], "start": ["2025-10-14 12:00"], "emitted": [2]})}


def test_declared_units_are_checked_like_any_other(amended):
    assert lint(load_rulebook(amended(RULES, HEADER))) == []
    (problem,) = lint(load_rulebook(amended(RULES.replace("unit: tCO2", "unit: ktCO2"), HEADER)))
    assert "units do not agree" in problem


def test_one_currency_is_not_another(amended):
    (problem,) = lint(load_rulebook(amended(RULES.replace("unit: CHF,", "unit: EUR,"), HEADER)))
    assert "gives CHF, not EUR" in problem


def test_a_unit_is_declared_in_known_units(amended):
    with pytest.raises(RulesError, match=r"a\.yaml:5.*no amount of known units"):
        lint(load_rulebook(amended(RULES.replace("1000 tCO2", "1000 ktCO2"), HEADER)))


def test_it_leaves_the_installed_timeline_as_it_is(amended):
    library = Library(amended(RULES, HEADER))
    assert library.timeline == Library().timeline
    assert [era.rulebook.id for era in library.timelines["alpine"]] == ["alpine"]


@pytest.mark.parametrize("on", [None, "2025-10-14"])
def test_inputs_go_to_the_market_that_reads_them_and_are_in_its_zone(amended, on):
    folder = amended(RULES, HEADER)
    ours = evaluate(BURNS, on=on, rulebooks=folder)
    assert (ours["burns"]["due"].tolist(), ours.warnings) == ([240], [])
    assert ours["burns"]["start"][0].isoformat() == "2025-10-14T12:00:00+02:00"
    given = intervals("2025-10-14", 1).assign(start="2025-10-14 00:00")
    theirs = evaluate({"intervals": given}, on=on, rulebooks=folder)["intervals"]
    assert theirs["start"][0].isoformat() == "2025-10-14T00:00:00-04:00"
    assert theirs["rulebook"].tolist() == ["2025-phase1"]

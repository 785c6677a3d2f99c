"""Runs the market-free cases in this folder: a file for each function, worked by hand.

    A case is named by a sentence:
      formula: Total(quarters.x)      the rule `result`, on the first table that the case lists
      hours: {}                       a table of TABLES, with a value or a list for each column
      quarters: {x: [1, 2, n/a]}
      gives: [3]                      in the order of the keys

An empty cell is `unknown` or `n/a`. Rows belong to the name A and follow one another from midnight,
unless they say otherwise. A bare clock time falls on `date`. A case may also hold `parameters`,
`rules`, `set`, and more keys of its `tables` and `inputs`; the `unit`, `reason` and `caveat` of its
result, and which rows are `provisional`; or the error with which it `fails`.
"""

import json
import re
from fractions import Fraction
from pathlib import Path

import pandas as pd
import pytest
from ruamel.yaml import YAML

from pjm_rules.engine import RulesError, evaluate
from pjm_rules.engine.columns import Empty, reason_kind
from pjm_rules.engine.formula import FUNCTIONS

FOLDER = Path(__file__).parent
ZONE = "America/New_York"
MONDAY = "2025-01-06"
UNKNOWN, NOT_APPLICABLE = "unknown", "n/a"
SIGNS = ["Add", "Sub", "Mul", "Div", "Pow", "Neg", "Lt", "Le", "Gt", "Ge"]

LENGTHS = {"minute": "1 min", "quarter": "15 min", "hour": "1 h", "day": "1 day"}
TABLES = {
    "names": {"keys": ["name"]},
    "days": {"keys": ["name", "start"], "period": "day"},
    "hours": {"keys": ["name", "start"], "period": "hour"},
    "quarters": {"keys": ["name", "start"], "period": "quarter"},
    "clock": {"keys": ["start"], "period": "hour"},
    "readings": {"keys": ["name", "time"]},
    "spans": {"keys": ["name", "start"], "repeats": True},
    "notes": {"keys": ["name", "time"], "when_absent": "notes"},
}
STEPS = {"days": "D", "quarters": "15min", "readings": "15min"}
UNITS = {
    **dict.fromkeys(["x", "y", "z"], "dimensionless"),
    **dict.fromkeys(["p", "q"], "flag"),
    **dict.fromkeys(["t", "u", "start", "end", "time"], "time"),
    **dict.fromkeys(["name", "label", "team"], "text"),
    "length": "duration",
}
CASES = {
    f"{path.stem}: {name}": case
    for path in sorted(FOLDER.glob("*.yaml"))
    for name, case in YAML(typ="base", pure=True).load(path).items()
}


def unit_of(cells):
    """The unit of a result, told from how its first value is written."""
    first = next((cell for cell in cells if cell not in (UNKNOWN, NOT_APPLICABLE)), "0")
    patterns = {"flag": "true|false", "time": r".*\d:\d\d|\d{4}-.*", "dimensionless": r"-?\d.*"}
    return next((unit for unit, form in patterns.items() if re.fullmatch(form, first)), "text")


def value_of(cell, unit, date):
    if cell in (UNKNOWN, NOT_APPLICABLE):
        return None
    if unit == "time":
        time = pd.Timestamp(cell if re.match(r"\d{4}-", cell) else f"{date} {cell}")
        return time.tz_convert(ZONE) if time.tz else time.tz_localize(ZONE)
    if unit == "flag":
        return {"true": True, "false": False}[cell]
    return cell if unit == "text" else float(Fraction(cell))


def rows_of(table, columns, size, date):
    size = max((len(cells) for cells in columns.values() if isinstance(cells, list)), default=size)
    keys = TABLES[table]["keys"]
    rows = pd.DataFrame(index=range(size))
    if "name" in keys:
        rows["name"] = "A"
    for column, cells in columns.items():
        cells = cells if isinstance(cells, list) else [cells] * size
        rows[column] = [value_of(cell, UNITS[column], date) for cell in cells]
        if NOT_APPLICABLE in cells:
            rows[f"{column}_applies"] = [cell != NOT_APPLICABLE for cell in cells]
            rows = rows.rename(columns={column: f"{column}_given"})
    if keys[-1] != "name" and keys[-1] not in rows:
        places = rows.groupby("name").cumcount() if "name" in keys else rows.index
        times = pd.date_range(date, periods=size, freq=STEPS.get(table, "h"), tz=ZONE)
        rows[keys[-1]] = times[places]
    return rows


def columns_of(table, given):
    """Inputs and rules. No input can be `n/a`, so a rule stands in for a column that has one."""
    inputs, rules = {}, {}
    for column, unit in UNITS.items():
        if f"{column}_applies" in given:
            inputs[f"{column}_given"] = {"unit": unit}
            inputs[f"{column}_applies"] = {"unit": "flag"}
            formula = f"Piecewise(({column}_given, {column}_applies), (NotApplicable('no'), True))"
            rules[column] = {"unit": unit, "formula": formula}
        elif column not in ("name", "start", "time", "end") or (table, column) == ("spans", "end"):
            inputs[column] = {"unit": unit}
    return inputs, rules


def titled(specs):
    return {name: {"title": name, **spec} for name, spec in specs.items()}


def run(case, folder):
    tables = [key for key in case if key in TABLES]
    date, gives = case.get("date", MONDAY), case.get("gives", ["0"])
    data = {
        table: rows_of(table, case[table], len(gives) if table == tables[0] else 1, date)
        for table in tables
        if case[table] != "absent"
    }
    inputs, rules = {}, {}
    for table in tables:
        inputs[table], rules[table] = columns_of(table, data.get(table, ()))
    result = {"formula": case["formula"], "unit": case.get("unit", unit_of(gives))}
    for name, spec in case.get("inputs", {}).items():
        inputs[tables[0]][name] |= spec
    for name in case.get("rules", {}):
        inputs[tables[0]].pop(name, None)
    rules[tables[0]] |= {**case.get("rules", {}), "result": {**result, "show": "always"}}
    lengths = {name: {"value": value, "unit": "duration"} for name, value in LENGTHS.items()}
    topic = {
        "title": "A case",
        "parameters": titled(lengths | case.get("parameters", {})),
        "tables": titled({t: TABLES[t] | case.get("tables", {}).get(t, {}) for t in tables}),
        "inputs": {table: titled(specs) for table, specs in inputs.items()},
        "rules": {table: titled(specs) for table, specs in rules.items() if specs},
    }
    header = {"format": 1, "id": "case", "title": "A case", "status": "proposal", "timezone": ZONE}
    (folder / "rulebook.yaml").write_text(json.dumps(header | {"amendments": ["case.yaml"]}))
    (folder / "case.yaml").write_text(json.dumps(topic))
    return evaluate(data, folder, parameters=case.get("set")).table(tables[0])


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_a_case_gives_what_was_worked_by_hand(case, tmp_path):
    if "fails" in case:
        with pytest.raises(RulesError) as raised:
            run(case, tmp_path)
        assert case["fails"] in str(raised.value).splitlines()[0].partition(": ")[2]
        return
    table = run(case, tmp_path)
    frame, values = table.to_frame(), table.columns["result"].spread(table.size)
    unit = unit_of(case["gives"])
    expected = [value_of(cell, unit, case.get("date", MONDAY)) for cell in case["gives"]]
    found = [None if pd.isna(value) else value for value in frame["result"]]
    assert found == (pytest.approx(expected, abs=1e-9) if unit == "dimensionless" else expected)
    inapplicable = reason_kind(values.reasons) == Empty.NOT_APPLICABLE
    assert (inapplicable == [cell == NOT_APPLICABLE for cell in case["gives"]]).all()
    if "provisional" in case:
        caveats = frame["caveat"] if "caveat" in frame else [""] * table.size
        assert ["true" if caveat else "false" for caveat in caveats] == case["provisional"]
    for column in {"reason", "caveat"} & set(case):
        assert case[column] in " ".join(frame[column])


@pytest.mark.parametrize("function", sorted({*FUNCTIONS, *SIGNS}))
def test_every_function_has_a_file_of_cases(function):
    stem = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", function).lower()
    formulas = [case["formula"] for name, case in CASES.items() if name.startswith(f"{stem}: ")]
    assert formulas, f"write {stem}.yaml"
    assert function in SIGNS or any(f"{function}(" in formula for formula in formulas)

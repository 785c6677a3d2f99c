"""The derivation of a figure, in the terminal and as plain data."""

from __future__ import annotations

from typing import Any

from ...explanation import Step
from ...results import number
from ..overview import TextTable
from .console import draw, item, say, section

_MOST_TERMS, _DIGITS = 400, 9


def provenance(step: Step) -> str:
    """Where a step's value came from, in a few words."""
    if step.origin is not step and step.origin.status == "supplied":
        return "; ".join(filter(None, [f"from {step.origin.source}", step.cite]))
    words = {
        "supplied": f"supplied in {step.source}",
        "default": "the default for a blank",
        "setting": "set with --set",
        "parameter": "parameter",
        "missing": step.source,
    }
    return "; ".join(
        filter(None, [words.get(step.status), step.cite * (step.status != "supplied")])
    )


def print_explanation(step: Step, depth: int) -> None:
    item(f"{step.title}: {step.shown()}", "bold", 0)
    rows = [
        ["figure", " for ".join(filter(None, [step.label, step.row]))],
        *_working(step, depth > 1),
    ]
    rows += [
        ["unit", step.unit],
        ["source", f"{step.cite} ({step.source})" if step.formula else provenance(step)],
    ]
    rows += [
        [
            "rulebook",
            f"{step.rulebook.id}, {step.rulebook.title}" + " (what-if)" * step.part.term.is_what_if,
        ]
    ]
    rows += [["reading", reading] for reading in step.readings]
    draw(
        TextTable(["", ""], [row for row in rows if row[1]]), headings=False, indent=2, wraps=False
    )
    if step.inputs or step.considered:
        section("From")
        _print_inputs(step, depth, 2, {step.identity})
        if depth == 1:
            say()
            say(
                "--depth N follows these further, and lists all that a sum or a mean took in.",
                "dim",
            )


def _working(step: Step, in_full: bool) -> list[list[str]]:
    rows = [["because", step.reason]] if step.value is None else []
    if step.formula:
        rows += [
            ["formula", step.formula.text.replace("( ", "(")],
            *(["test", test] for test in step.tests),
        ]
        rows += [["values", step.filled]]
    if crossing := step.crossing:
        rows += [["rows", note] for note in crossing.notes]
        if len(crossing.terms) > len({cell.row for cell in crossing.cells}):
            if in_full and len(crossing.terms) <= _MOST_TERMS:
                rows += [["all", "; ".join(number(term, _DIGITS) for term in crossing.terms)]]
            rows += [["rows", "those that weigh most follow"]]
    return rows


def _print_inputs(step: Step, depth: int, indent: int, seen: set[Any]) -> None:
    # A step with no arithmetic of its own explains nothing yet, so it uses up no depth.
    is_relay = step.handed_on is not None and step.handed_on.crossing is None
    depth += is_relay or step.is_outright or all(other.unit == "flag" for other in step.inputs)
    for other in (*step.inputs, *step.considered):
        is_elsewhere = other.row and other.row != step.row
        label = other.label + f" for {other.row}" * bool(is_elsewhere)
        is_repeat = other.identity in seen and bool(other.trace or other.crossing)
        detail = (
            "as above"
            if is_repeat
            else provenance(other)
            if other.value is not None
            else other.reason
        )
        item(f"{label} = {other.shown()}" + f"  ({detail})" * bool(detail), indent=indent)
        # A flag that only chose between inputs is opened last.
        needed = 1 + (other.unit == "flag" and not step.is_outright and step.unit != "flag")
        is_open = other.crossing is not None or (depth > needed and other in step.inputs)
        if is_open and not is_repeat:
            seen.add(other.identity)
            for heading, text in [
                *_working(other, depth > 1),
                *(["reading", r] for r in other.readings),
            ]:
                if heading != "because" and (heading != "values" or text != other.shown()):
                    item(f"{heading}: {text}", "dim", indent + 4)
            _print_inputs(other, depth - (other.crossing is None), indent + 2, seen)


def explanation_record(step: Step, depth: int, seen: set[Any]) -> dict[str, Any]:
    is_open = (depth > 0 or step.crossing is not None) and step.identity not in seen
    seen |= {step.identity} if is_open else set()
    return {
        "figure": step.label,
        "title": step.title,
        "row": step.row or None,
        "value": step.shown()
        if step.unit == "time" or isinstance(step.value, tuple)
        else step.value,
        "unit": step.unit,
        "status": step.status,
        "reason": step.reason or None,
        "formula": step.formula.text if step.formula else None,
        "values": step.filled or None,
        "tests": step.tests,
        "notes": step.crossing.notes if step.crossing else [],
        "terms": step.crossing.terms if step.crossing else [],
        "cite": step.cite or None,
        "source": step.source or None,
        "rulebook": step.rulebook.id,
        "readings": step.readings,
        "inputs": [
            explanation_record(
                other, (depth - (step.crossing is None)) * (other in step.inputs), seen
            )
            for other in ((*step.inputs, *step.considered) if is_open else ())
        ],
    }

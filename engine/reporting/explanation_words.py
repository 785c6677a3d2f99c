"""The derivation of a figure, as lines of text and as plain data."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple

from ..columns import Caveat, one_line
from ..results import number
from .overview import marks

if TYPE_CHECKING:
    from ..explanation import Step

_MOST_TERMS, _DIGITS = 400, 9
_HEADING_WIDTH = 8
_DEPTH_ADVICE = "--depth N follows these further, and lists all that a sum or a mean took in."


class Line(NamedTuple):
    text: str
    style: str = ""
    indent: int = 0


def provenance(step: Step) -> str:
    """Where a step's value came from, in a few words."""
    if step.status == "supplied":
        return f"supplied in {step.source}"
    words = {
        "default": "the default for a blank",
        "setting": "set with --set",
        "parameter": "parameter",
        "missing": step.source,
    }.get(step.status)
    if step.origin is not step and step.origin.status == "supplied":
        words = f"from {step.origin.source}"
    return "; ".join(filter(None, [words, step.cite]))


def marked(step: Step) -> str:
    """Its value, with the mark of a provisional one."""
    return step.shown() + marks(is_provisional=bool(step.caveats))


def only_chose(operand: Step, step: Step) -> bool:
    """The operand is a flag that picked a branch, and so says less than the branch does."""
    return operand.unit == "flag" and step.unit != "flag" and not step.is_outright


def caveat_lines(caveats: Iterable[Caveat]) -> list[str]:
    return [f"Assumes that {c.assumption}. To settle it: {c.remedy}." for c in caveats]


@dataclass(repr=False)
class Explanation:
    """How one figure came about, `depth` rules deep."""

    step: Step
    depth: int = 1
    rows_that_fit: int = 1
    """The step is of the first."""

    @property
    def value(self) -> Any:
        return self.step.value

    @property
    def caveats(self) -> list[str]:
        return caveat_lines(self.step.caveats)

    def __repr__(self) -> str:
        return "\n".join(" " * line.indent + one_line(line.text) for line in self.lines())

    def _repr_html_(self) -> str:
        return f"<pre>{escape(repr(self))}</pre>"

    def to_dict(self) -> dict[str, Any]:
        """As `rules explain --format json` writes it."""
        return _record(self.step, self.depth, set())

    def lines(self) -> Iterator[Line]:
        step = self.step
        standing = " (provisional)" if step.caveats else ""
        yield Line(f"{step.title}: {step.shown()}{standing}", "bold")
        what_if = " (what-if)" if step.part.term.is_what_if else ""
        cited = f"{step.cite} ({step.source})" if step.cite else step.source
        facts = [
            ("figure", " for ".join(filter(None, [step.label, step.row]))),
            ("because", step.reason if step.value is None else ""),
            *(("caveat", line) for line in self.caveats),
            *_working(step, self.depth > 1),
            ("unit", step.unit),
            ("source", cited if step.formula else provenance(step)),
            ("rulebook", f"{step.rulebook.id}, {step.rulebook.title}{what_if}"),
            *(("reading", reading) for reading in step.readings),
        ]
        for name, text in facts:
            if text:
                yield Line(f"{name:{_HEADING_WIDTH}}  {text}", indent=2)
        if step.inputs or step.considered:
            yield from (Line(""), Line("From", "bold"))
            yield from _inputs(step, self.depth, 2, {step.identity})
            if self.depth == 1:
                yield from (Line(""), Line(_DEPTH_ADVICE, "dim"))


def _working(step: Step, in_full: bool) -> Iterator[tuple[str, str]]:
    if step.formula:
        yield "formula", step.formula.text.replace("( ", "(")
        yield from (("test", test) for test in step.tests)
        yield "values", step.filled
    if crossing := step.crossing:
        yield from (("rows", note) for note in crossing.notes)
        if len(crossing.terms) > len({other.row for other in step.inputs}):
            if in_full and len(crossing.terms) <= _MOST_TERMS:
                yield "all", "; ".join(number(term, _DIGITS) for term in crossing.terms)
            yield "rows", "those that weigh most follow"


def _operand_line(step: Step, operand: Step, is_repeat: bool) -> str:
    is_elsewhere = operand.row and operand.row != step.row
    label = f"{operand.label} for {operand.row}" if is_elsewhere else operand.label
    detail = operand.reason if operand.value is None else provenance(operand)
    if is_repeat:
        detail = "as above"
    return f"{label} = {marked(operand)}" + (f"  ({detail})" if detail else "")


def _inputs(step: Step, depth: int, indent: int, seen: set[Hashable]) -> Iterator[Line]:
    # A step with no arithmetic of its own explains nothing yet, so it uses up no depth.
    is_relay = step.handed_on is not None and step.handed_on.crossing is None
    if is_relay or step.is_outright or all(other.unit == "flag" for other in step.inputs):
        depth += 1
    for other in (*step.inputs, *step.considered):
        is_repeat = other.identity in seen and bool(other.trace or other.crossing)
        yield Line(_operand_line(step, other, is_repeat), indent=indent)
        depth_needed = 3 if only_chose(other, step) else 2
        is_within_depth = depth >= depth_needed and other in step.inputs
        if (other.crossing or is_within_depth) and not is_repeat:
            seen.add(other.identity)
            readings = [("reading", reading) for reading in other.readings]
            for heading, text in (*_working(other, depth > 1), *readings):
                if (heading, text) != ("values", other.shown()):
                    yield Line(f"{heading}: {text}", "dim", indent + 4)
            yield from _inputs(other, depth if other.crossing else depth - 1, indent + 2, seen)


def _record(step: Step, depth: int, seen: set[Hashable]) -> dict[str, Any]:
    operands: list[Step] = []
    if (depth > 0 or step.crossing) and step.identity not in seen:
        seen.add(step.identity)
        operands = [*step.inputs, *step.considered]
    deeper = depth if step.crossing else depth - 1
    is_text = step.unit == "time" or isinstance(step.value, tuple)
    return {
        "figure": step.label,
        "title": step.title,
        "row": step.row or None,
        "value": step.shown() if is_text else step.value,
        "unit": step.unit,
        "status": step.status,
        "reason": step.reason or None,
        "caveats": [{"assumption": c.assumption, "remedy": c.remedy} for c in step.caveats],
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
            _record(other, deeper if other in step.inputs else 0, seen) for other in operands
        ],
    }

"""Every function of the formula language: what it takes, what it gives and what it means."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum


class Family(Enum):
    ROW = "Within a row"
    CALENDAR = "Calendar"
    CURVE = "Curves and lists"
    AGGREGATE = "Across the matching rows of a table"
    SEQUENCE = "Along the rows of the same table"
    WINDOW = "Windows of periods, from this row on"
    SEARCH = "Search"


@dataclass(frozen=True)
class Function:
    family: Family
    usage: str
    takes: tuple[str, ...]
    """Kinds of the arguments. 'same' is any one kind; 'ordered' is numbers or times."""
    gives: str
    meaning: str
    options: tuple[str, ...] = ()
    variadic: bool = False


OPTION_KINDS = {
    "where": "flag",
    "since": "time",
    "after": "time",
    "until": "time",
    "through": "time",
    "within": "number",
    "anytime": "flag",
    "last": "number",
    "lag": "number",
    "stepped": "flag",
}
TIME_OPTIONS = ("since", "after", "until", "through", "within", "anytime")
ARITHMETIC = {"Add": "+", "Sub": "-", "Mul": "*", "Div": "/", "Pow": "**"}
COMPARISONS = {"Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">=", "Eq": "==", "Ne": "!="}
PEERS = "peers"
"""Inside an aggregate, the name of the other rows of the rule's own table."""

FUNCTIONS: dict[str, Function] = {}


def _define(family: Family, usage: str, kinds: str, meaning: str, *options: str) -> None:
    takes, _, gives = kinds.partition("->")
    FUNCTIONS[usage.partition("(")[0]] = Function(
        family, usage, tuple(takes.split()), gives.strip(), meaning, options, "..." in usage
    )


def _row(usage: str, kinds: str, meaning: str) -> None:
    _define(Family.ROW, usage, kinds, meaning)


def _calendar(usage: str, kinds: str, meaning: str) -> None:
    _define(Family.CALENDAR, usage, kinds, meaning)


def _curve(usage: str, kinds: str, meaning: str) -> None:
    _define(Family.CURVE, usage, kinds, meaning)


def _aggregate(usage: str, kinds: str, meaning: str, *options: str) -> None:
    _define(Family.AGGREGATE, usage, kinds, meaning, "where", "by", *TIME_OPTIONS, *options)


def _running(usage: str, kinds: str, meaning: str, *options: str) -> None:
    _define(Family.SEQUENCE, usage, kinds, meaning, "where", "by", "order", *options)


def _window(usage: str, kinds: str, meaning: str) -> None:
    _define(Family.WINDOW, usage, kinds, meaning, "lag")


_row("Abs(x)", "number -> number", "The size of x.")
_row("Min(a, b, ...)", "ordered -> ordered", "The least number or earliest time.")
_row("Max(a, b, ...)", "ordered -> ordered", "The greatest number or latest time.")
_row("floor(x)", "number -> number", "The whole number at or below x.")
_row("ceiling(x)", "number -> number", "The whole number at or above x.")
_row("sqrt(x)", "number -> number", "The square root.")
_row("Round(x, step)", "number number -> number", "The nearest multiple, halves away from zero.")
_row("Piecewise((value, condition), ...)", "same -> same", "The first value whose condition holds.")
_row("Eq(a, b)", "same same -> flag", "Whether a equals b.")
_row("Ne(a, b)", "same same -> flag", "Whether a differs from b.")
_row("And(a, b, ...)", "flag -> flag", "False if any is false, even when another is empty.")
_row("Or(a, b, ...)", "flag -> flag", "True if any is true, even when another is empty.")
_row("Not(a)", "flag -> flag", "The opposite.")
_row("Known(x)", "same -> flag", "Whether x has a value.")
_row("Coalesce(a, b, ...)", "same -> same", "The first that has a value.")
_row("Unknown('reason')", "text -> any", "Empty because something is missing.")
_row("NotApplicable('reason')", "text -> any", "Empty because the rule does not apply.")
_row("Minutes(duration)", "number -> number", "A duration in minutes, for rates per minute.")

_calendar("Truncate(time, length)", "time number -> time", "The start of the clock period.")
_calendar("Midnight(time)", "time -> time", "The start of the local day.")
_calendar("AddClock(time, duration)", "time number -> time", "Move along the wall clock.")
_calendar("Year(time)", "time -> number", "The local year.")
_calendar("Month(time)", "time -> number", "The local month, 1 to 12.")
_calendar("Date(year, month, day)", "number number number -> time", "That local midnight.")
_calendar("AddWeekdays(time, n)", "time number -> time", "Midnight, n weekdays later.")

_curve("Interpolate(curve, x)", "curve number -> number", "The height at x; level past the ends.")
_curve("Integrate(curve, a, b)", "curve number number -> number", "The signed area from a to b.")
_curve(
    "Invert(curve, y)",
    "curve number -> number",
    "The last x at which it is at most y; empty if the curve ever falls.",
)
_curve("Choose(list, name)", "list text -> number", "The entry of a list parameter.")

_aggregate("Total(t.x)", "number -> number", "The sum; 0 over no rows.")
_aggregate("Mean(t.x)", "number -> number", "The mean.")
_aggregate("Median(t.x)", "number -> number", "The middle value.")
_aggregate("TimeMean(t.x)", "number -> number", "The time-weighted mean; empty over any gap.")
_aggregate("Lowest(t.x)", "ordered -> ordered", "The least.")
_aggregate("Highest(t.x)", "ordered -> ordered", "The greatest.")
_aggregate("Latest(t.x)", "same -> same", "The last value, passing over empty ones.")
_aggregate("AtLowest(t.x, t.y)", "same number -> same", "x in the first row where y is least.")
_aggregate("AtHighest(t.x, t.y)", "same number -> same", "x in the first row where y is greatest.")
_aggregate("Count(t.flag)", "flag -> number", "How many rows it holds for.")
_aggregate("AnyOf(t.flag)", "flag -> flag", "Whether it holds for some row.")
_aggregate("AllOf(t.flag)", "flag -> flag", "Whether it holds for every row.")
_aggregate("Curve(t.x, t.y)", "number number -> curve", "The curve through the points.", "stepped")
_define(Family.AGGREGATE, "Overlap()", "-> number", "In an aggregate, the time two rows share.")

_running("Previous(x)", "same -> same", "x in the row before. A rule may reach itself this way.")
_running("RunningTotal(x)", "number -> number", "The sum up to and with this row.", "last")
_running("RunningCount(flag)", "flag -> number", "The count up to and with this row.", "last")
_running("Rank()", "-> number", "This row's place, from 1.")
_define(Family.SEQUENCE, "Shift(x, duration)", "same number -> same", "x that much later.")
_define(
    Family.SEQUENCE,
    "RunLength(flag)",
    "flag -> number",
    "The duration of the unbroken run of periods around this one for which it holds.",
    "within",
)

_window("StdDev(x, length)", "number number -> number", "The sample standard deviation.")
_window("Slope(x, length)", "number number -> number", "The least-squares change per row.")
_window(
    "Correlation(x, y, length)",
    "number number number -> number",
    "Pearson's r; 0 if either is constant. `lag` moves the window of y.",
)

_define(
    Family.SEARCH,
    "ArgMax(x, (name, first, last, step))",
    "number range -> number",
    "The first value of the variable that makes x greatest, passing over empty ones.",
    "where",
)


def family_of(function: str) -> Family | None:
    """None for a rule that takes arguments; operators count as row functions."""
    if function in FUNCTIONS:
        return FUNCTIONS[function].family
    is_operator = function in ARITHMETIC or function in COMPARISONS or function == "Neg"
    return Family.ROW if is_operator else None


def crosses_rows(function: str) -> bool:
    return family_of(function) in (Family.AGGREGATE, Family.SEQUENCE, Family.WINDOW, Family.SEARCH)

"""What a rulebook's files may say. The JSON Schema and the reference tables come from here."""

from __future__ import annotations

import re
from collections.abc import Container
from datetime import date
from itertools import chain
from keyword import iskeyword
from typing import Annotated, Any, Literal

from .literals import parse_date
from .specs import Checked, Spec, says

FORMAT = 1


def _name(text: str) -> str:
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,79}", text) or iskeyword(text):
        raise ValueError("a name is lower-case letters, digits and _, and no reserved word")
    return text


def _identifier(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,79}", text):
        raise ValueError("an id is letters, digits, '.', '_' and '-'")
    return text


def _unit_name(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,29}", text):
        raise ValueError("the name of a unit is a letter, then letters, digits and _")
    return text


def _day(text: Any) -> date:
    try:
        return parse_date(str(text))
    except ValueError as error:
        raise ValueError(f"expected {error}") from None


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


_SCALAR = {"type": ["string", "number", "boolean"]}
Name = Annotated[str, Checked(after=_name)]
Identifier = Annotated[str, Checked(after=_identifier)]
UnitName = Annotated[str, Checked(after=_unit_name)]
Day = Annotated[date, Checked(before=_day)]
Scalar = Annotated[str, Checked(written_as=_SCALAR)]
Bounds = tuple[Scalar | None, Scalar | None]
Names = Annotated[
    list[str],
    Checked(before=_as_list, written_as={"anyOf": [_SCALAR, {"type": "array", "items": _SCALAR}]}),
]


class Described(Spec):
    title: str = says("What it is, in the manual's words.", "")
    cite: str = says("A source's short name and its section; several are joined by ';'.", "")
    note: str = says("Anything else a reader should know.", "")
    reading: str = says("A choice made here that the source leaves open.", "")


class RowSource(Spec):
    shorthand = "table"

    table: Name = says("The table whose rows imply rows here.", ...)
    keys: dict[Name, Name] = says("Each key here, and the column there that holds it.", {})


class TableSpec(Described):
    keys: list[Name] = says("What tells rows apart. `start` or `time` is the time key.", [])
    period: str = says("Each row's length, from '1 s' to '1 year', or a parameter.", "")
    rows_from: list[RowSource] = says("Tables whose rows imply rows here.", [])
    fill: str = says("Make a row for every period, across gaps up to this duration.", "")
    pad: str = says("With `fill`, make rows this far before and after each stretch.", "")
    repeats: bool = says("Rows may share their keys and overlap.", False)
    given_every: list[str] = says("Lengths that a supplied row may have, told by spacing.", [])
    combines: list[str] = says("Shorter periods whose supplied rows are combined.", [])
    needs: list[Names] = says("Columns the input must hold; an inner list is a choice.", [])
    default_keys: dict[Name, str] = says("The value of a key that a file leaves out.", {})
    when_absent: str = says("If the table is absent, the run says there were none of these.", "")
    reference: bool = says("Its dates do not decide which rulebooks run.", False)
    everyone: bool = says("It is meant to hold every name of the market; see `scope`.", False)
    bulk: str = says("Split the work by the first key; rules look this far past a day.", "")
    margin: str = says("No longer needed: rules see the rows of other rulebooks.", "")
    applies: str = says("A flag parameter; where it is false, no rule here applies.", "")
    also: Names = says("Other names for its files and sheets.", [])

    @property
    def lengths(self) -> set[str]:
        """The lengths of time that may name a parameter, as they are written."""
        return {self.period, self.fill, self.pad, self.bulk, self.margin, *self.combines} - {""}


class ColumnSpec(Described):
    unit: str = says("A unit such as MW or $/MWh, or text, flag, time, duration or curve.", "")
    formula: Scalar = says("How it is computed. Inputs have none.", "")
    alternatives: dict[str, Scalar] = says("The formula under each `reading=choice`.", {})
    if_circular: Scalar = says("Its formula where an amendment closes a cycle through it.", "")
    presumes: Names = says("Rules whose formulas it mirrors: it is unknown once one changes.", [])
    of: dict[Name, str] = says("Arguments and their units: other formulas call the rule.", {})
    default: Scalar | None = says("What a blank input means.")
    choices: list[str] = says("The texts it may hold.", [])
    range: Bounds | None = says("The least and greatest value that may be supplied.")
    also: Names = says("Other headings it is read from.", [])
    show: Literal["always", "if_possible", "on_request"] = says(
        "Whether it is a column of the results.", "on_request"
    )
    summary: Literal["total", "mean", "last", "count"] | None = says("How summaries show it.")
    section: str = says("A heading under which summaries show it, apart from the rest.", "")
    greatest: str = says("Summaries list the rows where it is greatest, under this heading.", "")
    verdict: tuple[str, str] | None = says("A flag's words for true and false, for `diff`.")
    explained_by: str = says("For a flag, the text rule that says why it is false.", "")
    carried: bool = says("No longer needed: every column is carried.", False)
    additive: bool = says("Periods add up rather than average. Money always does.", False)
    together: bool = says("Rules may read across the names that share this input.", False)
    message: str = says("What a failed check says; `{name}` shows a value.", "")
    severity: Literal["failure", "warning", "note"] = says("How a failed check counts.", "failure")


class CalendarEntry(Spec):
    dates: str = says("Days of the year, such as 'Dec 1 - Feb 29, Sep 1 - Nov 30'.", "")
    hours_ending: Scalar = says("Local hours ending, such as '5-9, 17-24' or '19-1'.", "1-24")
    value: Scalar = says("The value in those hours.", ...)


class ParameterSpec(Described):
    unit: str = says("As for a rule. A curve's is 'Y by X'; a list's is that of its entries.", "")
    value: Any = says("A number, duration, time, flag or text; a curve; or names to numbers.")
    dated: dict[Day, Any] = says("The value from each date on.", {})
    calendar: list[CalendarEntry] = says("Values by day of the year and hour.", [])
    otherwise: Scalar | None = says("The calendar's value in all other hours.")
    range: Bounds | None = says("The least and greatest value it may be set to.")
    alternatives: list[Scalar] = says("Other values the reading could take.", [])


class ReadingSpec(Described):
    choices: dict[Name, str] = says("Each choice and what it means. The first is ours.", ...)


class ChartSpec(Spec):
    title: str = says("What the chart shows.", ...)
    table: Name = says("The table it draws.", ...)
    lines: list[Name] = says("Columns drawn over time.", [])
    stacked: list[Name] = says("Columns summed and stacked over time.", [])
    thresholds: list[Name] = says("Parameters drawn as levels.", [])
    around_lowest: str = says("Draw only the row where this `table.column` is lowest.", "")


class ExampleSpec(Spec):
    name: str = says("A sentence that says what the example shows.", ...)
    table: Name | None = says("The table of names that give none.")
    date: Day | None = says("The day of its clock times; else the rulebook's first.")
    set: dict[Name, Any] = says("Parameters and readings to set, and `scope`.", {})
    given: dict[str, Any] = says("Supplied columns: one value, or a list with one a row.", {})
    expect: dict[str, Any] = says("Results: as `given`, or by row number; null is empty.", ...)
    provisional: dict[str, Any] = says("Which results carry a caveat: flags, as `expect`.", {})


class KeySpec(Described):
    values: list[Scalar] = says("Its values. Inherited rules run once for each.", [])
    tables: list[Name] = says("Tables that gain it, as do timed ones with rows from them.", [])


class UnitSpec(Spec):
    title: str = says("What it measures.", "")
    equals: str = says("Its size in other units, such as '100 kWh'; else it is a new kind.", "")
    currency: str = says("It is money, and its amounts are written after this symbol.", "")


class AmendmentSpec(Spec):
    """One topic file. It adds, replaces and repeals by name."""

    title: str = says("The change, in a sentence.", ...)
    cite: str = says("Its source; needed when it repeals.", "")
    note: str = says("Anything else a reader should know.", "")
    repeal: list[str] = says("Tables, `table.column`s, parameters, readings, charts that end.", [])
    units: dict[UnitName, UnitSpec] = says("Units and currencies of its own.", {})
    tables: dict[Name, TableSpec] = says("Tables.", {})
    keys: dict[Name, KeySpec] = says("Keys that tables gain.", {})
    parameters: dict[Name, ParameterSpec] = says("Thresholds, lengths, curves, calendars.", {})
    readings: dict[Name, ReadingSpec] = says("Open questions with selectable answers.", {})
    choose: dict[Name, Name] = says("For a reading, the choice that becomes ours.", {})
    inputs: dict[str, dict[Name, ColumnSpec]] = says("Supplied columns, by table.", {})
    rules: dict[str, dict[Name, ColumnSpec]] = says("Rules, by table or 'table, table'.", {})
    checks: dict[str, dict[Name, ColumnSpec]] = says("Flags that yield findings, by table.", {})
    charts: dict[Name, ChartSpec] = says("Charts for the report.", {})
    examples: list[ExampleSpec] = says("Worked examples, which `rules test` runs.", [])


class TopicSpec(Spec):
    """An entry under `amendments`: a file's name alone, or a file that another rulebook lends."""

    shorthand = "file"

    file: str = says("The topic file.", ...)
    lender: Identifier | None = says("The id of the rulebook that holds the file.", alias="from")
    cite: str | dict[str, str] = says("Our citation for all of it, or for each of its own.", "")


class HeaderSpec(Spec):
    """The `rulebook.yaml` of a rulebook's folder."""

    format: int = says("The version of this file format.", ...)
    id: Identifier = says("The rulebook's name.", ...)
    title: str = says("What it is.", ...)
    status: Literal["in_force", "proposal"] = says("Dates never select a proposal.", ...)
    first_day: Day | None = says("Its first operating day.", alias="from")
    last_day: Day | None = says("Its last operating day.", alias="until")
    extends: str = says("The id, or the folder, of the rulebook it amends.", "")
    timezone: str = says("The zone of its operating days; inherited.", "")
    sources: dict[str, str] = says("Each source's short name and full title; inherited.", {})
    gaps: list[str] = says("What it is known to lack.", [])
    gaps_in: dict[Name, list[str]] = says("The same, for runs that compute some table.", {})
    warnings: dict[Day, str] = says("What to say of days from each date on.", {})
    market: str = says("The name that titles its reports; inherited.", "")
    headline: Names = says("Reports lead with the first `table.column` they can; inherited.", [])
    amendments: list[TopicSpec] = says("Its topic files, in order.", [])

    def known_gaps(self, tables: Container[str] | None = None) -> list[str]:
        """With `tables`, only those that could concern a run of these."""
        kept = (gaps for name, gaps in self.gaps_in.items() if tables is None or name in tables)
        return [*self.gaps, *chain.from_iterable(kept)]

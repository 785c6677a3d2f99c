"""What a rulebook's files may say. The JSON Schema and the reference tables come from here."""

from __future__ import annotations

import re
from collections.abc import Container
from datetime import date
from itertools import chain
from keyword import iskeyword
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, WithJsonSchema

from .literals import parse_date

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
Name = Annotated[str, AfterValidator(_name)]
Identifier = Annotated[str, AfterValidator(_identifier)]
UnitName = Annotated[str, AfterValidator(_unit_name)]
Day = Annotated[date, BeforeValidator(_day)]
Scalar = Annotated[str, WithJsonSchema(_SCALAR)]
Bounds = tuple[Scalar | None, Scalar | None]
Names = Annotated[
    list[str],
    BeforeValidator(_as_list),
    WithJsonSchema({"anyOf": [_SCALAR, {"type": "array", "items": _SCALAR}]}),
]


class Spec(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def _says(description: str, default: Any = None, **more: Any) -> Any:
    return Field(default, description=description, **more)


class Described(Spec):
    title: str = _says("What it is, in the manual's words.", "")
    cite: str = _says("A source's short name and its section; several are joined by ';'.", "")
    note: str = _says("Anything else a reader should know.", "")
    reading: str = _says("A choice made here that the source leaves open.", "")


class RowSource(Spec):
    table: Name = _says("The table whose rows imply rows here.", ...)
    keys: dict[Name, Name] = _says("Each key here, and the column there that holds it.", {})


RowSources = list[
    Annotated[
        RowSource,
        BeforeValidator(
            lambda value: {"table": value} if isinstance(value, str) else value,
            json_schema_input_type=RowSource | str,
        ),
    ]
]


class TableSpec(Described):
    keys: list[Name] = _says("What tells rows apart. `start` or `time` is the time key.", [])
    period: str = _says("Each row's length, from '1 s' to '1 year', or a parameter.", "")
    rows_from: RowSources = _says("Tables whose rows imply rows here.", [])
    fill: str = _says("Make a row for every period, across gaps up to this duration.", "")
    pad: str = _says("With `fill`, make rows this far before and after each stretch.", "")
    repeats: bool = _says("Rows may share their keys and overlap.", False)
    given_every: list[str] = _says("Lengths that a supplied row may have, told by spacing.", [])
    combines: list[str] = _says("Shorter periods whose supplied rows are combined.", [])
    needs: list[Names] = _says("Columns the input must hold; an inner list is a choice.", [])
    default_keys: dict[Name, str] = _says("The value of a key that a file leaves out.", {})
    when_absent: str = _says("If the table is absent, the run says there were none of these.", "")
    reference: bool = _says("Its dates do not decide which rulebooks run.", False)
    everyone: bool = _says("It is meant to hold every name of the market; see `scope`.", False)
    bulk: str = _says("Split the work by the first key; rules look this far past a day.", "")
    margin: str = _says("No longer needed: rules see the rows of other rulebooks.", "")
    applies: str = _says("A flag parameter; where it is false, no rule here applies.", "")
    also: Names = _says("Other names for its files and sheets.", [])

    @property
    def lengths(self) -> set[str]:
        """The lengths of time that may name a parameter, as they are written."""
        return {self.period, self.fill, self.pad, self.bulk, self.margin, *self.combines} - {""}


class ColumnSpec(Described):
    unit: str = _says("A unit such as MW or $/MWh, or text, flag, time, duration or curve.", "")
    formula: Scalar = _says("How it is computed. Inputs have none.", "")
    alternatives: dict[str, Scalar] = _says("The formula under each `reading=choice`.", {})
    if_circular: Scalar = _says("Its formula where an amendment closes a cycle through it.", "")
    presumes: Names = _says("Rules whose formulas it mirrors: it is unknown once one changes.", [])
    of: dict[Name, str] = _says("Arguments and their units: other formulas call the rule.", {})
    default: Scalar | None = _says("What a blank input means.")
    choices: list[str] = _says("The texts it may hold.", [])
    range: Bounds | None = _says("The least and greatest value that may be supplied.")
    also: Names = _says("Other headings it is read from.", [])
    show: Literal["always", "if_possible", "on_request"] = _says(
        "Whether it is a column of the results.", "on_request"
    )
    summary: Literal["total", "mean", "last", "count"] | None = _says("How summaries show it.")
    section: str = _says("A heading under which summaries show it, apart from the rest.", "")
    greatest: str = _says("Summaries list the rows where it is greatest, under this heading.", "")
    verdict: tuple[str, str] | None = _says("A flag's words for true and false, for `diff`.")
    explained_by: str = _says("For a flag, the text rule that says why it is false.", "")
    carried: bool = _says("No longer needed: every column is carried.", False)
    additive: bool = _says("Periods add up rather than average. Money always does.", False)
    together: bool = _says("Rules may read across the names that share this input.", False)
    message: str = _says("What a failed check says; `{name}` shows a value.", "")
    severity: Literal["failure", "warning", "note"] = _says("How a failed check counts.", "failure")


class CalendarEntry(Spec):
    dates: str = _says("Days of the year, such as 'Dec 1 - Feb 29, Sep 1 - Nov 30'.", "")
    hours_ending: Scalar = _says("Local hours ending, such as '5-9, 17-24' or '19-1'.", "1-24")
    value: Scalar = _says("The value in those hours.", ...)


class ParameterSpec(Described):
    unit: str = _says("As for a rule. A curve's is 'Y by X'; a list's is that of its entries.", "")
    value: Any = _says("A number, duration, time, flag or text; a curve; or names to numbers.")
    dated: dict[Day, Any] = _says("The value from each date on.", {})
    calendar: list[CalendarEntry] = _says("Values by day of the year and hour.", [])
    otherwise: Scalar | None = _says("The calendar's value in all other hours.")
    range: Bounds | None = _says("The least and greatest value it may be set to.")
    alternatives: list[Scalar] = _says("Other values the reading could take.", [])


class ReadingSpec(Described):
    choices: dict[Name, str] = _says("Each choice and what it means. The first is ours.", ...)


class ChartSpec(Spec):
    title: str = _says("What the chart shows.", ...)
    table: Name = _says("The table it draws.", ...)
    lines: list[Name] = _says("Columns drawn over time.", [])
    stacked: list[Name] = _says("Columns summed and stacked over time.", [])
    thresholds: list[Name] = _says("Parameters drawn as levels.", [])
    around_lowest: str = _says("Draw only the row where this `table.column` is lowest.", "")


class ExampleSpec(Spec):
    name: str = _says("A sentence that says what the example shows.", ...)
    table: Name | None = _says("The table of names that give none.")
    date: Day | None = _says("The day of its clock times; else the rulebook's first.")
    set: dict[Name, Any] = _says("Parameters and readings to set, and `scope`.", {})
    given: dict[str, Any] = _says("Supplied columns: one value, or a list with one a row.", {})
    expect: dict[str, Any] = _says("Results: as `given`, or by row number; null is empty.", ...)
    provisional: dict[str, Any] = _says("Which results carry a caveat: flags, as `expect`.", {})


class KeySpec(Described):
    values: list[Scalar] = _says("Its values. Inherited rules run once for each.", [])
    tables: list[Name] = _says("Tables that gain it, as do timed ones with rows from them.", [])


class UnitSpec(Spec):
    title: str = _says("What it measures.", "")
    equals: str = _says("Its size in other units, such as '100 kWh'; else it is a new kind.", "")
    currency: str = _says("It is money, and its amounts are written after this symbol.", "")


class AmendmentSpec(Spec):
    """One topic file. It adds, replaces and repeals by name."""

    title: str = _says("The change, in a sentence.", ...)
    cite: str = _says("Its source; needed when it repeals.", "")
    note: str = _says("Anything else a reader should know.", "")
    repeal: list[str] = _says("Tables, `table.column`s, parameters, readings, charts that end.", [])
    units: dict[UnitName, UnitSpec] = _says("Units and currencies of its own.", {})
    tables: dict[Name, TableSpec] = _says("Tables.", {})
    keys: dict[Name, KeySpec] = _says("Keys that tables gain.", {})
    parameters: dict[Name, ParameterSpec] = _says("Thresholds, lengths, curves, calendars.", {})
    readings: dict[Name, ReadingSpec] = _says("Open questions with selectable answers.", {})
    choose: dict[Name, Name] = _says("For a reading, the choice that becomes ours.", {})
    inputs: dict[str, dict[Name, ColumnSpec]] = _says("Supplied columns, by table.", {})
    rules: dict[str, dict[Name, ColumnSpec]] = _says("Rules, by table or 'table, table'.", {})
    checks: dict[str, dict[Name, ColumnSpec]] = _says("Flags that yield findings, by table.", {})
    charts: dict[Name, ChartSpec] = _says("Charts for the report.", {})
    examples: list[ExampleSpec] = _says("Worked examples, which `rules test` runs.", [])


class TopicSpec(Spec):
    """An entry under `amendments`: a file's name alone, or a file that another rulebook lends."""

    file: str = _says("The topic file.", ...)
    lender: Identifier | None = _says("The id of the rulebook that holds the file.", alias="from")
    cite: str | dict[str, str] = _says("Our citation for all of it, or for each of its own.", "")


Topics = list[
    Annotated[
        TopicSpec,
        BeforeValidator(
            lambda value: {"file": value} if isinstance(value, str) else value,
            json_schema_input_type=TopicSpec | str,
        ),
    ]
]


class HeaderSpec(Spec):
    """The `rulebook.yaml` of a rulebook's folder."""

    format: int = _says("The version of this file format.", ...)
    id: Identifier = _says("The rulebook's name.", ...)
    title: str = _says("What it is.", ...)
    status: Literal["in_force", "proposal"] = _says("Dates never select a proposal.", ...)
    first_day: Day | None = _says("Its first operating day.", alias="from")
    last_day: Day | None = _says("Its last operating day.", alias="until")
    extends: str = _says("The id, or the folder, of the rulebook it amends.", "")
    timezone: str = _says("The zone of its operating days; inherited.", "")
    sources: dict[str, str] = _says("Each source's short name and full title; inherited.", {})
    gaps: list[str] = _says("What it is known to lack.", [])
    gaps_in: dict[Name, list[str]] = _says("The same, for runs that compute some table.", {})
    warnings: dict[Day, str] = _says("What to say of days from each date on.", {})
    market: str = _says("The name that titles its reports; inherited.", "")
    headline: Names = _says("Reports lead with the first `table.column` they can; inherited.", [])
    amendments: Topics = _says("Its topic files, in order.", [])

    def known_gaps(self, tables: Container[str] | None = None) -> list[str]:
        """With `tables`, only those that could concern a run of these."""
        kept = (gaps for name, gaps in self.gaps_in.items() if tables is None or name in tables)
        return [*self.gaps, *chain.from_iterable(kept)]

"""What `layouts.yaml` and a site's profile may say. The two share one schema."""

from __future__ import annotations

from typing import Annotated, Any, Literal, TypeVar

from ...columns import RulesError, Zone, parse_duration
from ...rulebook import Checked, Day, Names, Scalar, Spec

S = TypeVar("S", bound=Spec)


def _zone(name: str) -> str:
    try:
        return Zone(name).name
    except RulesError as error:
        raise ValueError(str(error)) from None


def _length(text: str) -> str:
    try:
        if parse_duration(text) > 0:
            return text
    except ValueError:
        pass
    raise ValueError("expected a length of time such as 30 s, 15 min or 1 h")


def _tag(value: Any) -> Any:
    return {"column": value} if isinstance(value, str) else value


ZoneName = Annotated[str, Checked(after=_zone)]
Length = Annotated[str, Checked(after=_length)]
Tag = Annotated[dict[str, str], Checked(before=_tag)]


class Layout(Spec):
    """A kind of file that is known by its headings."""

    title: str
    when: list[Names]
    """Headings that the file has; an inner list is a choice."""
    feeds: dict[str, dict[str, Names]] = {}
    """For each table, its columns and their headings or tags."""
    keep: dict[str, Names] = {}
    ignored: Names = []
    tag: Names = []
    """The heading that says which quantity a row's `value` is."""
    value: Names = []
    adds: dict[str, Names] = {}
    """For a column, a second heading whose values are added to it."""
    until: dict[str, Day] = {}
    """For a table, the last day whose rows feed it."""
    interval: Length | None = None
    """How long a row lasts that gives only the end of its interval."""
    published: bool = False
    """Users cannot correct it, so a rare faulty row is left out with a warning."""
    refusal: str = ""
    """Why a file that looks useful is not read."""


class DayColumns(Spec):
    """A sheet with clock times down the side and one column for each day."""

    title: str = ""
    table: str = ""
    columns: dict[str, Names] = {}


class ZoneWord(Spec):
    hours: float | None = None
    """From UTC, all year."""
    region: ZoneName | None = None


class Quality(Spec):
    good: Names = []
    bad: Names = []
    hints: Names = []
    """A column that is not read earns a warning if its heading has one of these words."""
    settings: Names = []
    """Columns that are set, not measured, and so may be right in a row that is flagged bad."""


class Profile(Spec):
    @classmethod
    def prepared(cls, written: Any) -> Any:
        """All the lines under a key may be comments."""
        if not isinstance(written, dict):
            return written
        return {k: v for k, v in written.items() if v is not None or k not in cls.fields}

    timezone: ZoneName | None = None
    date_order: Literal["mdy", "dmy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    hold: Length | None = None
    settings: dict[str, Scalar] = {}
    columns: dict[str, str] = {}
    tags: dict[str, Tag] = {}
    units: dict[str, Scalar] = {}
    headings: dict[str, Names] = {}
    ignored: Names = []
    suffixes: Names = []
    unit_words: dict[str, Names] = {}
    same_units: dict[str, Names] = {}
    universal_time: Names = []
    zones: dict[str, ZoneWord] = {}
    blanks: Names = []
    statuses: Names = []
    sentinels: list[float] = []
    quality: Quality = Quality()
    true: Names = []
    false: Names = []
    footers: Names = []
    totals: Names = []
    keep: dict[str, Names] = {}
    day_columns: DayColumns = DayColumns()
    layouts: list[Layout] = []


def overlaid(base: S, over: S) -> S:
    """Lists are joined, with those of `over` first. Otherwise its word stands."""
    return base.but(**{name: _over(getattr(base, name), getattr(over, name)) for name in over.said})


def _over(base: Any, over: Any) -> Any:
    if base is None:
        return over
    if isinstance(over, Quality | DayColumns):
        return overlaid(base, over)
    if isinstance(over, dict):
        return base | {key: _over(base.get(key), value) for key, value in over.items()}
    if isinstance(over, list):
        return [*over, *base]
    return base if over is None else over

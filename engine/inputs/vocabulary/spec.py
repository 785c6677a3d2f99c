"""What `layouts.yaml` and a site's profile may say. The two share one schema."""

from __future__ import annotations

from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ...columns import RulesError, Zone, parse_duration
from ...rulebook import Day, Names, Scalar, Spec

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


ZoneName = Annotated[str, AfterValidator(_zone)]
Length = Annotated[str, AfterValidator(_length)]
Tag = Annotated[dict[str, str], BeforeValidator(_tag)]


class Layout(Spec):
    """A kind of file that is known by its headings."""

    title: str
    when: list[Names]
    """Headings that the file has; an inner list is a choice."""
    feeds: dict[str, dict[str, Names]] = Field(default_factory=dict)
    """For each table, its columns and their headings or tags."""
    keep: dict[str, Names] = Field(default_factory=dict)
    ignored: Names = Field(default_factory=list)
    tag: Names = Field(default_factory=list)
    """The heading that says which quantity a row's `value` is."""
    value: Names = Field(default_factory=list)
    adds: dict[str, Names] = Field(default_factory=dict)
    """For a column, a second heading whose values are added to it."""
    until: dict[str, Day] = Field(default_factory=dict)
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
    columns: dict[str, Names] = Field(default_factory=dict)


class ZoneWord(Spec):
    hours: float | None = None
    """From UTC, all year."""
    region: ZoneName | None = None


class Quality(Spec):
    good: Names = Field(default_factory=list)
    bad: Names = Field(default_factory=list)
    hints: Names = Field(default_factory=list)
    """A column that is not read earns a warning if its heading has one of these words."""
    settings: Names = Field(default_factory=list)
    """Columns that are set, not measured, and so may be right in a row that is flagged bad."""


class Profile(Spec):
    @model_validator(mode="before")
    @classmethod
    def _without_empty_keys(cls, data: Any) -> Any:
        """All the lines under a key may be comments."""
        if not isinstance(data, dict):
            return data
        return {k: v for k, v in data.items() if v is not None or k not in cls.model_fields}

    timezone: ZoneName | None = None
    date_order: Literal["mdy", "dmy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    hold: Length | None = None
    settings: dict[str, Scalar] = Field(default_factory=dict)
    columns: dict[str, str] = Field(default_factory=dict)
    tags: dict[str, Tag] = Field(default_factory=dict)
    units: dict[str, Scalar] = Field(default_factory=dict)
    headings: dict[str, Names] = Field(default_factory=dict)
    ignored: Names = Field(default_factory=list)
    suffixes: Names = Field(default_factory=list)
    unit_words: dict[str, Names] = Field(default_factory=dict)
    same_units: dict[str, Names] = Field(default_factory=dict)
    universal_time: Names = Field(default_factory=list)
    zones: dict[str, ZoneWord] = Field(default_factory=dict)
    blanks: Names = Field(default_factory=list)
    statuses: Names = Field(default_factory=list)
    sentinels: list[float] = Field(default_factory=list)
    # Not the class itself, whose validator would then be built at every start.
    quality: Quality = Field(default_factory=lambda: Quality.model_construct())
    true: Names = Field(default_factory=list)
    false: Names = Field(default_factory=list)
    footers: Names = Field(default_factory=list)
    totals: Names = Field(default_factory=list)
    keep: dict[str, Names] = Field(default_factory=dict)
    day_columns: DayColumns = Field(default_factory=lambda: DayColumns.model_construct())
    layouts: list[Layout] = Field(default_factory=list)


def overlaid(base: S, over: S) -> S:
    """Lists are joined, with those of `over` first. Otherwise its word stands."""
    changes = {
        name: _over(getattr(base, name), getattr(over, name)) for name in over.model_fields_set
    }
    return base.model_copy(update=changes)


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

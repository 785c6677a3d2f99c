"""The vocabulary of headings and cells, and the known file layouts, from `layouts.yaml`."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from pydantic import Field

from ..rulebook import INSTALLED, Document, Names, Scalar, Spec


class Layout(Spec):
    title: str
    when: list[Names]
    keep: dict[str, Names] = Field(default_factory=dict)
    feeds: dict[str, dict[str, Names]]


class DayColumns(Spec):
    """A sheet with clock times down the side and one column for each day."""

    title: str
    table: str
    columns: dict[str, Names]


class Layouts(Spec):
    headings: dict[str, Names]
    ignored: Names
    suffixes: Names
    universal_time: Names
    offsets: dict[str, Scalar | None]
    scales: dict[str, dict[str, Scalar]]
    blanks: Names
    sentinels: list[float]
    true: Names
    false: Names
    footers: Names
    totals: Names
    keep: dict[str, Names]
    day_columns: DayColumns
    layouts: list[Layout]


@cache
def layouts_document() -> Document:
    return Document.read(INSTALLED / "layouts.yaml", "rulebooks/layouts.yaml")


@cache
def layouts() -> Layouts:
    return layouts_document().validate(Layouts)


def words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", text).casefold().replace("%", " pct ")
    return re.findall(r"[^\W_]+", plain)


def squash(text: str) -> str:
    """Text without case, spacing or punctuation."""
    return "".join(words(text))

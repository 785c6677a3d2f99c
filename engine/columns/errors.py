"""The one error users see, and the pieces its messages are made of."""

from __future__ import annotations

import re
from collections.abc import Iterable

from .classes import light_dataclass

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_QUOTE_WIDTH = 60
_EXCERPT_WIDTH = 160


class RulesError(Exception):
    """Bad input, rulebook or usage. The message names the place and the cause."""


@light_dataclass(frozen=True)
class Place:
    """A stretch of one line of a file. Lines and columns count from 1."""

    file: str
    line: int
    column: int = 1
    width: int = 1
    text: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"

    def describe(self, message: str, hint: str = "") -> str:
        """The message under its file and line, with the text underlined."""
        heading = f"{self}:{self.column}: {message}"
        if not self.text.strip():
            return f"{heading} {hint}".rstrip()
        skipped = max(0, self.column - _EXCERPT_WIDTH // 2) * (len(self.text) > _EXCERPT_WIDTH)
        excerpt = self.text[skipped : skipped + _EXCERPT_WIDTH]
        indent = self.column - 1 - skipped
        underline = " " * indent + "^" * max(1, min(self.width, len(excerpt) - indent))
        gutter = " " * len(str(self.line))
        return f"{heading}\n  {self.line} | {excerpt}\n  {gutter} | {underline} {hint}".rstrip()

    def error(self, message: str, hint: str = "") -> RulesError:
        return RulesError(self.describe(message, hint))


def closest(name: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    import difflib

    by_lower_case = {candidate.lower(): candidate for candidate in known}
    matches = difflib.get_close_matches(name.lower()[:100], by_lower_case, n=1, cutoff=cutoff)
    return by_lower_case[matches[0]] if matches else None


def suggest(name: str, known: Iterable[str]) -> str:
    match = closest(name, known)
    return f"did you mean '{match}'?" if match else ""


def unknown_name(what: str, name: str, known: Iterable[str]) -> RulesError:
    """An error for a name typed on the command line, with the nearest name or all of them."""
    names = list(known)
    hint = suggest(name, names) or "the choices are " + listed(names, most=12)
    return RulesError(f"unknown {what} {quoted(name)}; {hint}")


def printable(text: str) -> str:
    """Text with control characters spelt out, so that it cannot drive a terminal."""
    return _UNPRINTABLE.sub(lambda match: ascii(match.group())[1:-1], text)


def one_line(text: str) -> str:
    return printable(text).replace("\n", "\\n").replace("\t", " ")


def quoted(value: object) -> str:
    text = one_line(str(value))
    return f"'{text}'" if len(text) <= _QUOTE_WIDTH else f"'{text[:_QUOTE_WIDTH]}...'"


def listed(names: Iterable[str], most: int = 6) -> str:
    items = list(names)
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")

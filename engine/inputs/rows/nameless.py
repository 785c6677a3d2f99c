"""Sheets that lack the column of a key. The other inputs, or their own titles, tell its value."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...columns import RulesError, light_dataclass, listed, quoted
from ..log import Log
from ..vocabulary.words import squash, words


@light_dataclass(frozen=True)
class Nameless:
    key: str
    sheet: str
    titles: Sequence[str]
    prefix: str = ""
    """What its headings or tags start with."""
    has_siblings: bool = False

    def name(self, known: Sequence[str]) -> str:
        """`known` are the values that the other inputs give the key."""
        spelt = f" {' '.join(words(self.prefix))} "
        in_prefix = _longest(known, lambda name: f" {' '.join(words(name))} " in spelt)
        if self.has_siblings or (self.prefix and not known):
            return in_prefix[0] if len(in_prefix) == 1 else self.prefix
        if len(known) < 2:
            return known[0] if known else self.key
        titles = [squash(title) for title in self.titles]
        found = in_prefix or _longest(known, lambda n: any(squash(n) in title for title in titles))
        if len(found) != 1:
            raise RulesError(
                f"{self.sheet} needs the column '{self.key}', since the other inputs name several "
                f"({listed(map(quoted, known))}); or put the name in the file's name"
            )
        return found[0]


def _longest(names: Sequence[str], fits: Callable[[str], bool]) -> list[str]:
    """Of the names that fit, those that hold all the others, as B10 holds B1."""
    fitting = [name for name in names if fits(name)]
    return [name for name in fitting if all(squash(other) in squash(name) for other in fitting)]


def note_names(named: Sequence[tuple[Nameless, str]], log: Log) -> None:
    sheets: dict[tuple[str, str], list[str]] = {}
    for one, name in named:
        sheets.setdefault((one.key, name), []).append(one.sheet)
    for (key, name), own in sheets.items():
        has = "has no {} column; its" if len(own) == 1 else "have no {} column; their"
        log.note(f"{listed(own, most=3)} {has.format(key)} rows were taken as {quoted(name)}")

"""Which of a market's rulebooks is in force on which days."""

from __future__ import annotations

from datetime import date, timedelta

from ..columns import light_dataclass
from .document import Spot
from .rulebook import Rulebook

_ONE_DAY = timedelta(days=1)


@light_dataclass(frozen=True)
class Era:
    """The days on which a rulebook is in force."""

    rulebook: Rulebook
    first: date
    last: date


def eras_of(rulebooks: list[Rulebook]) -> list[Era]:
    """Of rulebooks in the order of their first days. A user's own take over from the installed."""
    eras = _in_succession([book for book in rulebooks if book.is_installed])
    for own in _in_succession([book for book in rulebooks if not book.is_installed]):
        before = [
            Era(era.rulebook, era.first, min(era.last, own.first - _ONE_DAY))
            for era in eras
            if era.first < own.first
        ]
        after = [
            Era(era.rulebook, max(era.first, own.last + _ONE_DAY), era.last)
            for era in eras
            if era.last > own.last
        ]
        eras = [*before, own, *after]
    return eras


def uncovered(day: date, timeline: list[Era]) -> str:
    earliest = f"; the earliest starts on {timeline[0].first}" if timeline else ""
    return f"no rulebook covers {day}{earliest}. Name a rulebook to run a what-if"


def _in_succession(rulebooks: list[Rulebook]) -> list[Era]:
    """A rulebook with no last day ends where one that extends it begins."""
    eras: list[Era] = []
    for rulebook in rulebooks:
        first, last = rulebook.dates
        if eras and eras[-1].last >= first:
            earlier = eras.pop()
            if (
                earlier.last != date.max
                or earlier.first == first
                or earlier.rulebook not in rulebook.lineage
            ):
                place = (Spot(rulebook.document) / "from").value
                raise place.error(f"these dates overlap those of {earlier.rulebook.id}")
            eras.append(Era(earlier.rulebook, earlier.first, first - _ONE_DAY))
        eras.append(Era(rulebook, first, last))
    return eras

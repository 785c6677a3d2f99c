"""Everything that one folder's files are read by: the layouts, its profiles and the options."""

from __future__ import annotations

import re
from fnmatch import translate

from ...columns import cached_property, lazy_pattern, milliseconds, parse_duration
from .spec import Profile
from .units import Units
from .words import squash, squashed, words
from .zones import Zones

DATE, HOUR_NUMBER, HOUR_ENDING, PERIOD_ENDING = "date", "hour", "hour_ending", "period_ending"
TAG, VALUE, UNIT, ZONE, QUALITY, FAULT = "tag", "value", "units", "timezone", "quality", "fault"
STATUS, SCALE, EITHER_END, HOUR_BEGINNING = "status", "scale", "either_end", "hour_beginning"
TIME_ROLES = ("start", "end", DATE, HOUR_NUMBER, HOUR_BEGINNING, HOUR_ENDING, PERIOD_ENDING)
START_DATE, END_DATE, HALF_DAY = "start_date", "end_date", "am_pm"
_OF_VALUES = (TAG, VALUE, UNIT, ZONE, QUALITY, FAULT, STATUS, SCALE)
ROLES = (*TIME_ROLES, START_DATE, END_DATE, HALF_DAY, EITHER_END, *_OF_VALUES)
"""What a heading can be, other than a column of a table."""
BRACKETED = lazy_pattern(r"\(([^()]*)\)|\[([^\[\]]*)\]")


class Vocabulary:
    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.units, self.zones = Units(profile), Zones(profile)
        self.hold = milliseconds(parse_duration(profile.hold)) if profile.hold else 0
        self.blanks = frozenset(text.casefold() for text in ("", *profile.blanks))
        self.tags = {squash(tag): meaning for tag, meaning in profile.tags.items()}
        self._names = {role: squashed(names) for role, names in profile.headings.items()}
        self._suffixes = {*profile.suffixes, *self.units.spellings}
        self._forms: dict[str, tuple[str, ...]] = {}

    def names(self, *roles: str) -> list[str]:
        found: list[str] = []
        for role in roles:
            found += self._names.get(role, ())
        return found

    def forms(self, heading: str) -> tuple[str, ...]:
        """The heading, then the same with more and more of its units and zones peeled off."""
        if heading not in self._forms:
            bare = BRACKETED.sub(" ", heading)
            forms = [*self._peeled(heading), *self._peeled(bare)]
            times = self.names(*TIME_ROLES)
            forms += [f for f in self._peeled(self.zones.removed_from(bare)) if f in times]
            self._forms[heading] = tuple(dict.fromkeys(forms))
        return self._forms[heading]

    def _peeled(self, text: str) -> list[str]:
        remaining = words(text)
        forms = ["".join(remaining)]
        while len(remaining) > 1 and self._suffixes.intersection((remaining[0], remaining[-1])):
            remaining.pop(-1 if remaining[-1] in self._suffixes else 0)
            forms.append("".join(remaining))
        return forms

    def is_status(self, text: str) -> bool:
        """What a logger writes in place of a value that it could not get."""
        return bool(text) and bool(self._statuses.match(text.casefold()))

    def is_footer(self, text: str) -> bool:
        return squash(text) in squashed(self.profile.footers)

    @cached_property
    def _statuses(self) -> re.Pattern[str]:
        # Only * is a wildcard, since historians put codes in square brackets.
        patterns = (re.sub(r"[\[?]", r"[\g<0>]", text.casefold()) for text in self.profile.statuses)
        return re.compile("|".join(map(translate, patterns)) or "$")

    @cached_property
    def empties(self) -> list[str]:
        """The blanks that say nothing of a fault, as they are written."""
        return ["", *(text for text in self.profile.blanks if not self.is_status(text))]

"""Time zones as headings, cells and title lines name them."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...columns import DAY, HOUR, MINUTE, Array, RulesError, Zone, lazy_pattern, light_dataclass
from .spec import Profile
from .words import squash, words

_REGION = lazy_pattern(r"\b[A-Z][A-Za-z]+(?:/[A-Z][A-Za-z_-]+(?:[-+]?\d+)?){1,2}")
_OFFSET = lazy_pattern(
    r"(?:(?:utc|gmt)\s*|^|(?<=[\s(\[]))([-+\u2212\u2013])\s*"
    r"(?![369]00|[1-9]30\b)([01]?\d)(?::?(00|30|45))?(?![\d.]|:\d)",
    re.IGNORECASE,
)
"""-300 is left out, since it may be minutes."""
_COUNTED = lazy_pattern(r"(?i)(?<![a-z])(min|sec)[a-z]*\W*?([-+]\d+|0)\s*$")
_NEVER_CHANGES = lazy_pattern(
    r"(?i)\b(no|without) (dst|daylight)|\b(dst|daylight( savings?)?( time)?)\W+(no|off|false)\b"
)
_ABROAD = lazy_pattern(
    r"(?i)\b(central|eastern) (europe|australia|asia|africa|brazil|america )|\b(aus|sa) (e|c|pa)"
)
_LIKE_A_ZONE = lazy_pattern(r"[(\[]\s*([A-Z]{2,4}T|(?i:standard(?: time)?|no DST))\s*[)\]]")
_LONGEST_NAME = 4
_FURTHEST = 14 * HOUR
A_WINTER_DAY, A_SUMMER_DAY = 20_468 * DAY, 20_649 * DAY


@light_dataclass(frozen=True)
class StatedZone:
    """A fixed offset, a region's clock, or both: EST is an offset that is used in a region."""

    offset: int | None = None
    region: Zone | None = None

    def __str__(self) -> str:
        if self.offset is None:
            return self.region.name if self.region else "local time"
        return f"UTC{self.offset / HOUR:+g}" if self.offset else "UTC"

    def instants(self, wall: Array, local: Zone) -> tuple[Array, Array]:
        """The first and last instant that show each wall time."""
        if self.offset is None:
            return (self.region or local).instants(wall)
        instants = wall - self.offset if self.offset else wall
        return instants, instants


UTC = StatedZone(0)
LOCAL = StatedZone()
"""Whatever clock the run takes times to be on."""


def in_hours(text: str) -> str:
    """The offset that a text ends with, if it counts minutes or seconds; else empty."""
    if not (match := _COUNTED.search(text)):
        return ""
    minutes = abs(int(match[2])) // (60 if match[1].lower() == "sec" else 1)
    return f"{'-' if match[2].startswith('-') else '+'}{minutes // 60:02}:{minutes % 60:02}"


class Zones:
    def __init__(self, profile: Profile) -> None:
        self._universal = tuple(profile.universal_time)
        self._named: dict[str, StatedZone | None] = {}
        self._words = {squash(name): word for name, word in profile.zones.items()}

    def named_in(self, text: str) -> StatedZone | None:
        """The zone that a heading or a line mentions."""
        if text not in self._named:
            self._named[text] = self._find(text)
        return self._named[text]

    def _find(self, text: str) -> StatedZone | None:
        for region in _REGION.findall(text):
            with suppress(RulesError):
                return StatedZone(region=Zone(region))
        if _ABROAD.search(text) and not _OFFSET.search(text):
            return None
        named = next(
            (self._zone(name) for name in self._phrases(text) if name in self._words), None
        )
        # Windows writes "(UTC-05:00) Eastern Time" for a clock that follows daylight time.
        if named and named.offset is None and named.region:
            standard = int(named.region.offsets(np.array([A_WINTER_DAY]))[0])
            return replace(named, offset=standard) if _NEVER_CHANGES.search(text) else named
        if match := _OFFSET.search(in_hours(text) or text):
            size = int(match[2]) * HOUR + int(match[3] or 0) * MINUTE
            if size <= _FURTHEST:
                return StatedZone(size if match[1] == "+" else -size)
            return None
        return named or (UTC if self.is_universal(text) else None)

    def named_by(self, text: str) -> StatedZone | None:
        """The zone that a cell names. An offset there is the one in force, whatever follows it."""
        if self.removed_from(text):
            return None
        offset = _OFFSET.match(text)
        return self.named_in(offset[0] if offset else text)

    def is_universal(self, text: str) -> bool:
        return squash(text).endswith(self._universal) or any(
            word in self._universal for word in words(text)
        )

    def unknown_in(self, text: str) -> str:
        """What looks like the abbreviation of a zone, in a heading that names none we know."""
        match = _LIKE_A_ZONE.search(text)
        return match[1] if match else ""

    def removed_from(self, text: str) -> str:
        remaining = words(_OFFSET.sub(" ", _REGION.sub(" ", text)))
        for size in range(_LONGEST_NAME, 0, -1):
            for first in range(len(remaining) - size + 1):
                if "".join(remaining[first : first + size]) in self._words:
                    return " ".join(remaining[:first] + remaining[first + size :])
        return " ".join(remaining)

    def _zone(self, name: str) -> StatedZone:
        word = self._words[name]
        offset = None if word.hours is None else round(word.hours * HOUR)
        return StatedZone(offset, Zone(word.region) if word.region else None)

    @staticmethod
    def _phrases(text: str) -> list[str]:
        """Each run of words, the longest first."""
        parts = words(text)
        return [
            "".join(parts[first : first + size])
            for size in range(_LONGEST_NAME, 0, -1)
            for first in range(len(parts) - size + 1)
        ]

"""What a file says outside its grid, as in the lines above the header, of units and times."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ...columns import RulesError, lazy_pattern, light_dataclass, quoted
from ..formats.sheet import Sheet
from ..vocabulary.terms import EITHER_END, SCALE, Vocabulary
from ..vocabulary.words import squash
from ..vocabulary.zones import Zones
from .headings import Heading

_NAMES_ZONE = lazy_pattern(r"(?i)\b(?:time[ _]?zone|tz|utc[ _]offset)\b\W*?([-+]?\w.*)")
_MENTIONS_ZONE = lazy_pattern(r"(?i)\b(?:(?:times|timestamps?) (?:are|in)|all times)\b(.*)")
_IS_ZONE = lazy_pattern(r"(?i)^\W*time(?:stamp)?s? (?:are in|in|format|basis)\W+(.*)")
_LIKE_A_ZONE = lazy_pattern(r"[A-Z]{2,4}T\W*")
_SAYS_UNIT = lazy_pattern(
    r"(?i)(?:\b(?:units?(?: of measure\w*)?|uom|in)\b[\s:=(\[]+|^\W*values?: *)(?=(\S+))"
)
_CONVERTED = lazy_pattern(r"(?i)\b(converted|scaled|originally)\b.*\b(to|from)\b")
_ENDS_IN_BRACKETS = lazy_pattern(r"[(\[](\w{2,})[)\]]\s*$")
_ENDING = r"(?:hour|interval|period)[ _-]?end(?:ing)?|end of \w* ?(?:hour|interval|period)"
ENDING = lazy_pattern(rf"(?i)(?<![a-z])({_ENDING}|(?-i:HE))(?![a-z])")
_SAYS_ENDS = lazy_pattern(
    rf"(?i)\b(?:times|timestamps?|convention)\b.*?({_ENDING})|\bconvention\W+(end)"
    rf"|(?:^\W*|\()(?!period)({_ENDING}|(?-i:HE\b))(?!\w*\s*[:=])"
)
_DENIES_ENDS = lazy_pattern(r"(?i)\b(begin|start|not?\b|n$|false)|ending \w*\s*\d")
"""The last is as in a report for the period ending October 31."""
_SETTING = lazy_pattern(r"\W*(.+?)[\s:=]+(\d*\.?\d+(?:e[-+]?\d+)?)\s*")


@light_dataclass
class Captions:
    lines: Sequence[str] = ()
    """All that they say, so that what is not applied can be warned of."""
    zone: str = ""
    """What they state of all times, and of all values."""
    unit: str = ""

    @property
    def endings(self) -> list[str]:
        """The lines that mention the ends of periods, and do not say that times are not those."""
        return [
            text for text in self.lines if ENDING.search(text) and not _DENIES_ENDS.search(text)
        ]


def read_captions(sheet: Sheet, rows: Sequence[Sequence[str]], headings: list[Heading]) -> Captions:
    """What they say of one column is added to its heading."""
    vocabulary, lines, unit = sheet.vocabulary, [], ""
    for row in (*([note] for note in sheet.notes), *rows):
        cells = [cell.strip() for cell in row if cell.strip()]
        if _speaks_of_a_column(cells, headings, vocabulary):
            continue
        lines.append(" ".join(cells))
        # A unit alone over the first values is a merged cell; further on, it is one column's.
        is_title = len(cells) == 1 and "".join(row[:2]).strip()
        titles = [cells[0], *_ENDS_IN_BRACKETS.findall(cells[0])] if is_title else []
        said = () if _CONVERTED.search(lines[-1]) else (*_SAYS_UNIT.findall(lines[-1]), *titles)
        unit = next(filter(vocabulary.units.is_spelt, said), unit)
    for line in lines:
        _refuse_scale(sheet, line)
        ends = None if _DENIES_ENDS.search(line) else _SAYS_ENDS.search(line)
        for place, heading in enumerate(headings):
            if ends and heading.closeness(vocabulary.names(EITHER_END)):
                notes = (*heading.notes, *filter(None, ends.groups()))
                headings[place] = replace(heading, notes=notes)
    return Captions([*lines, *sheet.asides], _zone_in(lines, vocabulary.zones), unit)


def _speaks_of_a_column(cells: list[str], headings: list[Heading], vocabulary: Vocabulary) -> bool:
    """As `Response: kW` does, or a row of a legend."""
    subject, *rest = map(str.strip, (*re.split("[:=]", cells[0], maxsplit=1), *cells[1:]))
    said = [one for one in rest if vocabulary.units.is_spelt(one) or vocabulary.zones.named_by(one)]
    places = [n for n, heading in enumerate(headings) if squash(heading.text) == squash(subject)]
    if not (said and places and squash(subject)):
        return False
    for place in places:
        headings[place] = replace(headings[place], notes=(*headings[place].notes, *said))
    return True


def _zone_in(lines: Sequence[str], zones: Zones) -> str:
    """The first zone that is named as such and known, or else whatever is most like that."""
    named = [text.strip() for line in lines for text in _NAMES_ZONE.findall(line)]
    bare = [text for line in lines for text in _IS_ZONE.findall(line)]
    mentioned = [text for line in lines for text in _MENTIONS_ZONE.findall(line)]
    known = [*filter(zones.named_in, named), *filter(zones.named_by, bare)]
    unknown = [*named, *filter(_LIKE_A_ZONE.fullmatch, bare)]
    return next(iter([*known, *filter(zones.named_in, mentioned), *unknown]), "")


def _refuse_scale(sheet: Sheet, line: str) -> None:
    setting = _SETTING.fullmatch(line)
    if setting and squash(setting[1]) in sheet.vocabulary.names(SCALE) and float(setting[2]) != 1:
        raise RulesError(
            f"{sheet.name}: {quoted(line.strip())} cannot be applied; multiply the values by it and"
            " remove it"
        )

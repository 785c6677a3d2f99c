"""What a file says outside its grid, as in the lines above the header, of units and times."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...columns import RulesError, quoted
from ..formats.sheet import Sheet
from ..vocabulary.terms import EITHER_END, SCALE, Vocabulary
from ..vocabulary.words import squash
from .headings import Heading

_NAMES_ZONE = re.compile(r"(?i)\b(?:time ?zone|tz|utc offset)\b\W*?([-+]?\w.*)")
_MAY_NAME_ZONE = re.compile(
    r"(?i)\b(?:time(?:stamp)?s? (?:are in|are|in|format|basis|base|reference)|all times)\b(.*)"
)
_ENDS_IN_A_ZONE = re.compile(r"\bin [A-Z]{2,4}T\W*$")
_SAYS_UNIT = re.compile(r"(?i)\b(?:units?(?: of measure\w*)?|uom|in|values?)\b[\s:=(\[]+(?=(\S+))")
_ENDS_IN_BRACKETS = re.compile(r"[(\[](\w{2,})[)\]]\s*$")
_ENDING = r"(?:hour|interval|period)[ _-]?end(?:ing)?|end of \w* ?(?:hour|interval|period)"
ENDING = re.compile(rf"(?i)(?<![a-z])({_ENDING}|(?-i:HE))(?![a-z])")
_TIMES_END = re.compile(rf"(?i)\b(?:times|time ?stamps?)\b.*?({_ENDING}|\bend(?:ing)?\W*$)")
_DATED = re.compile(r"(?i)\d|period")
"""As is a report for the period ending on some day."""
_SETTING = re.compile(r"\W*(.+?)[\s:=]+(\d*\.?\d+(?:e[-+]?\d+)?)\s*")
_KEY = re.compile(r"^\w+(?=:)")
_JOINT = re.compile(r"_|(?<=[a-z]{2})(?=[A-Z][a-z])")


@dataclass
class Captions:
    lines: Sequence[str] = ()
    zone: str = ""
    """What they say of all times, and of all values."""
    unit: str = ""


def read_captions(sheet: Sheet, rows: Sequence[Sequence[str]], headings: list[Heading]) -> Captions:
    """What they say of one column is added to its heading."""
    captions, vocabulary = Captions(), sheet.vocabulary
    lines = []
    for row in (*([note] for note in sheet.notes), *rows):
        cells = [cell.strip() for cell in row if cell.strip()]
        if not _speaks_of_a_column(cells, headings, vocabulary):
            # Keys such as utc_offset and powerUnit, as words.
            lines.append(_KEY.sub(lambda key: _JOINT.sub(" ", key[0]), " ".join(cells)))
            titles = [*cells, *_ENDS_IN_BRACKETS.findall(cells[0])] if len(cells) == 1 else []
            units = filter(vocabulary.units.is_spelt, (*_SAYS_UNIT.findall(lines[-1]), *titles))
            captions.unit = next(units, captions.unit)
    for line in lines:
        _refuse_scale(sheet, line)
        captions.zone = _zone_in(line, vocabulary) or captions.zone
        ends = _TIMES_END.findall(line) or ([] if _DATED.search(line) else ENDING.findall(line))
        for place, heading in enumerate(headings if ends else ()):
            if heading.closeness(vocabulary.names(EITHER_END)):
                headings[place] = replace(heading, notes=(*heading.notes, *ends))
    captions.lines = lines
    return captions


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


def _zone_in(line: str, vocabulary: Vocabulary) -> str:
    hints = [
        text
        for text in _MAY_NAME_ZONE.findall(line)
        if vocabulary.zones.named_in(text) or _ENDS_IN_A_ZONE.search(line)
    ]
    return str(next(iter(_NAMES_ZONE.findall(line) + hints), "").strip())


def _refuse_scale(sheet: Sheet, line: str) -> None:
    setting = _SETTING.fullmatch(line)
    if setting and squash(setting[1]) in sheet.vocabulary.names(SCALE) and float(setting[2]) != 1:
        raise RulesError(
            f"{sheet.name}: {quoted(line.strip())} cannot be applied; multiply the values by it and"
            " remove it"
        )

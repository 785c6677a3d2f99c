"""Where a sheet's header stands, and what the lines around it say of units and zones."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import field, replace

from ...columns import RulesError, arrow, lazy_pattern, light_dataclass, quoted
from ..formats.sheet import Request, Sheet, as_text
from ..vocabulary.terms import TIME_ROLES, UNIT, VALUE, ZONE, Vocabulary
from ..vocabulary.words import squash
from .captions import Captions, read_captions
from .feeds import Matcher
from .headings import Heading, heading_of

_HEADER_WITHIN = 50
_PLAIN_ROWS = 4
_MOST_NOTE_ROWS = 6
_SAMPLE_ROWS = 200
_MOST_LABELS = 10_000
_NUMBER = lazy_pattern(r"\W*\d")
_WORDED = lazy_pattern(r"[-+\s]*[^-+\s\d]")


class Unrecognised(RulesError):
    """A sheet that feeds no table: an error if the user named it, else a warning."""


@light_dataclass
class Header:
    sheet: Sheet
    row: int
    first_row: int
    """The first that holds data."""
    headings: list[Heading]
    captions: Captions = field(default_factory=Captions)
    passed_over: list[int] = field(default_factory=list)
    """Rows under it that hold neither data nor units."""
    _samples: dict[Heading, set[str]] = field(default_factory=dict)
    _labels: dict[Heading, list[str]] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return f"{self.sheet.name}:{self.row + 1}"

    def has_cells_of(self, other: Header) -> bool:
        """Whether it is like the other in all the cells that were looked at there."""
        samples, labels = other._samples, other._labels
        is_alike = all(self.sample(heading) == cells for heading, cells in samples.items())
        return is_alike and self.labels(list(labels)) == list(labels.values())

    def sample(self, heading: Heading) -> set[str]:
        """Some cells from the top of a column."""
        self._samples[heading] = set(self.top_cells(heading))
        return self._samples[heading]

    def top_cells(self, heading: Heading, rows: int = _SAMPLE_ROWS) -> list[str]:
        if below := self.sheet.top(self.first_row + rows)[self.first_row :]:
            return [row[heading.index] for row in below if heading.index < len(row)]
        block = next(self.sheet.blocks(self._request([heading])), None)
        return list(as_text(block.columns[heading.index][:rows]).to_pylist()) if block else []

    def labels(self, headings: Sequence[Heading]) -> list[list[str]]:
        """Every different text in each of some columns. This reads the whole sheet."""
        found: list[dict[str, None]] = [{} for _ in headings]
        for block in self.sheet.blocks(self._request(headings)) if headings else ():
            for heading, labels in zip(headings, found, strict=True):
                texts = arrow.factorize(as_text(block.columns[heading.index]))[1]
                labels.update(dict.fromkeys(text.strip() for text in texts))
                if len(labels) > _MOST_LABELS:
                    raise RulesError(
                        f"{self.place}: column {quoted(heading.text)} holds more than the limit of"
                        f" {_MOST_LABELS:,} different tags or codes"
                    )
        texts_found = [sorted(filter(None, labels)) for labels in found]
        self._labels.update(zip(headings, texts_found, strict=True))
        return texts_found

    def _request(self, headings: Sequence[Heading]) -> Request:
        return Request(self.row, self.first_row, {heading.index: "text" for heading in headings})


def find_header(sheet: Sheet, matcher: Matcher) -> Header:
    vocabulary = sheet.vocabulary
    rows = sheet.top(_PLAIN_ROWS)
    if not _is_plain(rows, matcher):
        rows = sheet.top(_HEADER_WITHIN)
    if not any(cell.strip() for row in rows for cell in row):
        raise Unrecognised(f"{sheet.name} is empty: it has no rows")
    likeness = [_likeness(row, matcher) for row in rows]
    row = likeness.index(max(likeness))
    filled = [cell for cell in rows[row] if cell.strip()]
    if not likeness[row][0] and 2 * sum(map(_is_number, filled)) > len(filled):
        raise Unrecognised(
            f"{sheet.name} has no header: it starts with data. Add a first line that names the"
            " columns"
        )
    above = [line for line in rows[:row] if "".join(line).strip()]
    texts = _with_names_above(rows[row], above, vocabulary)
    headings = [heading_of(i, text, vocabulary) for i, text in enumerate(texts) if text.strip()]
    header = Header(sheet, row, row + 1, headings)
    for index, note in sheet.column_notes.items():
        _annotate(header, [""] * index + [note], is_units=False)
    if above and sum(map(vocabulary.units.is_spelt, above[-1])) > 1:
        _annotate(header, above.pop(), is_units=True)
    remarks = [heading for heading in headings if _is_remark(heading, header)]
    header.headings = [heading for heading in header.headings if heading not in remarks]
    lines = [*above, *([heading.text] for heading in remarks)]
    header.captions = read_captions(sheet, lines, header.headings)
    _read_rows_of_notes(header)
    return header


def _is_remark(heading: Heading, header: Header) -> bool:
    """`Units: kW`, in a spare cell of the header's row."""
    key, _, said = heading.text.partition(": ")
    is_keyed = squash(key) in header.sheet.vocabulary.names(UNIT, ZONE)
    return bool(said) and is_keyed and not any(header.top_cells(heading))


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.match(cell))


def _is_plain(rows: list[list[str]], matcher: Matcher) -> bool:
    """Known headings alone, and data straight under them."""
    is_known = (
        len(rows) == _PLAIN_ROWS and len(rows[0]) > 1 and all(map(matcher.meaning_of, rows[0]))
    )
    return is_known and all(
        len(row) == len(rows[0]) and any(map(_is_number, row)) for row in rows[1:]
    )


def _likeness(row: Sequence[str], matcher: Matcher) -> tuple[int, int]:
    """How many different headings we know in a row, and how many of its cells are words."""
    worded = list(filter(_WORDED.match, row))
    return len(set(map(matcher.meaning_of, worded)) - {""}), len(worded)


def _with_names_above(row: list[str], above: list[list[str]], vocabulary: Vocabulary) -> list[str]:
    """Under a row of tags, each series may be headed only 'Timestamp' and 'Value'."""
    values = [index for index, cell in enumerate(row) if squash(cell) in vocabulary.names(VALUE)]
    if len(values) < 2 or not above:
        return row
    texts = list(row)
    for before, index in zip([-1, *values], values, strict=False):
        names = [cell for cell in above[-1][before + 1 : index + 1] if cell.strip()]
        texts[index] = names[-1] if names else row[index]
    return texts


def _read_rows_of_notes(header: Header) -> None:
    """Rows between the header and the data, which give units, zones or descriptions."""
    vocabulary = header.sheet.vocabulary
    times = [h.index for h in header.headings if h.closeness(vocabulary.names(*TIME_ROLES))]
    rows = header.sheet.top(header.first_row + _MOST_NOTE_ROWS)
    for number, row in list(enumerate(rows))[header.first_row :]:
        if not header.sheet.is_data(row, rows[header.row]):
            continue
        clocks = [vocabulary.zones.removed_from(row[i]) for i in times if i < len(row)]
        if any(map(_is_number, row)) or re.search(r"\d", "".join(clocks)):
            return
        numbered = {i for line in rows[number:] for i, cell in enumerate(line) if _is_number(cell)}
        is_units = any(vocabulary.units.is_spelt(row[i]) for i in numbered if i < len(row))
        if not (is_units or (times and numbered)):
            return
        _annotate(header, row, is_units)
        header.first_row = number + 1
        if not is_units:
            header.passed_over.append(number)


def _annotate(header: Header, row: Sequence[str], is_units: bool) -> None:
    for place, heading in enumerate(header.headings):
        cell = row[heading.index].strip() if heading.index < len(row) else ""
        if cell.casefold() in header.sheet.vocabulary.blanks:
            continue
        if is_units and not heading.unit:
            header.headings[place] = replace(heading, unit=cell)
        else:
            header.headings[place] = replace(heading, notes=(*heading.notes, cell))

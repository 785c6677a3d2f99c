"""Sheets from Excel and OpenDocument workbooks."""

from __future__ import annotations

import html
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import field

from ...columns import RulesError, lazy_pattern, light_dataclass, limits
from ..vocabulary.terms import Vocabulary
from .sheet import Sheet, TextGrid, cell_text

Cell = tuple[int, int]
_PLACE = lazy_pattern(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,7})"')
_ERROR = lazy_pattern(rb'<c (?=[^>]*\bt="e")[^>]*[^/]>(?:<f[^<]*(?:</f>)?)?<v>([^<]*)')
_UNCALCULATED = lazy_pattern(rb'<c (?![^>]*\bt="str")[^>]*[^/]><f[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_STYLED = lazy_pattern(rb'<c (?![^>]*\bt="[^n])[^>]*?\bs="(\d+)"[^>]*(?<!/)>')
_LITERAL = lazy_pattern(r'"([^"]*)"|\\(.)')
_FROM_1904 = lazy_pattern(rb'date1904="(1|true)"')
_FROM_1904_XLS = b"\x22\x00\x02\x00\x01\x00\x0e\x00"
"""The record that sets the date system, and the start of the one that follows it."""
_DAYS_TO_1904 = 1462
_NO_VALUE = "a formula that was never calculated"


@light_dataclass
class _Unseen:
    """What a workbook says that calamine does not pass on."""

    is_from_1904: bool = False
    errors: dict[str, dict[Cell, str]] = field(default_factory=dict)
    units: dict[str, dict[Cell, str]] = field(default_factory=dict)
    """Those that only a cell's number format shows."""


def workbook_sheets(
    name: str, titles: Sequence[str], vocabulary: Vocabulary, content: bytes
) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook

    is_zipped = content.startswith(b"PK")
    unseen = _scan(name, content, vocabulary) if is_zipped else _Unseen(_FROM_1904_XLS in content)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {title: workbook.get_sheet_by_name(title) for title in workbook.sheet_names}
        filled = {title: sheet for title, sheet in sheets.items() if sheet.start is not None}
        grids = {title: sheet.to_python(skip_empty_area=False) for title, sheet in filled.items()}
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # A damaged file can panic the Rust reader.
        raise RulesError(f"{name}: cannot read this workbook: {error}") from None
    for title, cells in grids.items():
        rows = [[cell_text(cell) for cell in row] for row in cells]
        for (row, column), unit in unseen.units.get(title, {}).items():
            if 0 <= row < len(rows) and column < len(rows[row]) and rows[row][column]:
                rows[row][column] += f" {unit}"
        for (row, column), text in unseen.errors.get(title, {}).items():
            if 0 <= row < len(rows):
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = text
        label = f"{name}[{title}]" if len(grids) > 1 else name
        grid = TextGrid(label, [title, *titles], vocabulary, rows)
        grid.serial_shift = _DAYS_TO_1904 if unseen.is_from_1904 else 0
        yield grid


def _scan(name: str, content: bytes, vocabulary: Vocabulary) -> _Unseen:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.namelist()
        book, links, styles = (
            archive.read(member) if member in members else b""
            for member in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml")
        )
        files = {link.get("Id"): link.get("Target", "") for link in _tags(links, "Relationship")}
        titles = {
            files.get(sheet.get("id"), "").rpartition("/")[2]: sheet.get("name", "")
            for sheet in _tags(book, "sheet")
        }
        unseen = _Unseen(bool(_FROM_1904.search(book)))
        units = dict(_units_of_styles(styles, vocabulary))
        for member in members:
            if member.startswith("xl/worksheets/") and member.endswith(".xml"):
                xml = archive.read(member)
                _refuse_if_vast(name, xml)
                title = titles.get(member.rpartition("/")[2], "")
                unseen.errors[title] = _placed(_errors(xml))
                styled = _STYLED.finditer(xml) if units else ()
                unseen.units[title] = _placed((m[0], units[m[1]]) for m in styled if m[1] in units)
    return unseen


def _units_of_styles(styles: bytes, vocabulary: Vocabulary) -> Iterator[tuple[bytes, str]]:
    """By the number of each style whose format spells a unit, as `0.0 "kW"` does."""
    codes = {one.get("numFmtId"): one.get("formatCode", "") for one in _tags(styles, "numFmt")}
    for number, style in enumerate(_tags(styles.partition(b"<cellXfs")[2], "xf")):
        code = codes.get(style.get("numFmtId"), "").partition(";")[0]
        unit = "".join(map("".join, _LITERAL.findall(code))).strip()
        if any(map(str.isalpha, unit)) and vocabulary.units.is_spelt(unit):
            # A comma after the digits shows thousands, so the cell is not in that unit.
            is_scaled = re.search(r"[0#],(?![0#])", code)
            yield b"%d" % number, f"shown as {code}" if is_scaled else unit


def _tags(xml: bytes, name: str) -> Iterator[dict[str, str]]:
    """The attributes of each element of this name."""
    for element in re.findall(rf"<(?:\w+:)?{name} ([^<]*)", xml.decode(errors="replace")):
        yield {key: html.unescape(text) for key, text in re.findall(r'(\w+)="([^"]*)"', element)}


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _errors(xml: bytes) -> Iterator[tuple[bytes, str]]:
    yield from ((m[0], m[1].decode(errors="replace")) for m in _ERROR.finditer(xml))
    yield from ((match[0], _NO_VALUE) for match in _UNCALCULATED.finditer(xml))


def _placed(elements: Iterable[tuple[bytes, str]]) -> dict[Cell, str]:
    places = ((_PLACE.match(element), text) for element, text in elements)
    return {(int(place[2]) - 1, _column(place[1])): text for place, text in places if place}


def _refuse_if_vast(name: str, xml: bytes) -> None:
    """One stray cell in a far corner would have the workbook reader fill memory with blanks."""
    columns, height = set(), 0
    for match in _PLACE.finditer(xml):
        columns.add(match[1])
        height = max(height, int(match[2]))
    if (max(map(_column, columns), default=0) + 1) * height > limits.SHEET_CELLS:
        raise RulesError(
            f"{name}: a sheet spans more than the limit of {limits.SHEET_CELLS:,} cells"
        )

"""What the user is told of the columns that were read, left and lacking."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..columns import closest, lazy_pattern, listed, quoted
from ..rulebook import END
from .cells.quality import by_word
from .dataset import Dataset, SheetRecord
from .log import Log
from .recognition.captions import ENDING
from .recognition.complaints import column_option, missing_column
from .recognition.feeds import Feed
from .recognition.header import Header
from .recognition.headings import Heading
from .recognition.recognise import Recognition
from .recognition.schema import is_log, unmet_needs
from .vocabulary.terms import DATE, EITHER_END, FAULT, PERIOD_ENDING, QUALITY, STATUS, UNIT, ZONE
from .vocabulary.words import squash, words

_PARTS_OF_A_PERIOD = {"minute", "minutes", "duration"}
_TELLING_ROWS, _FEW_CODES = 50, 8
_TELLING = lazy_pattern(r"^\W*[^\W\d]|^[-+]\d\d:\d\d$")
"""Words and offsets; a number may be anything."""


def records_of(found: Recognition, sheet: int) -> list[SheetRecord]:
    title, unused = found.layout.title if found.layout else "", [h.text for h in found.unused]
    dates = found.header.sheet.vocabulary.names(DATE)
    records: dict[str, SheetRecord] = {}
    for feed in found.feeds:
        table = feed.table.name
        record = records.setdefault(table, SheetRecord(sheet, table, title, {}, unused))
        for name, heading in feed.columns.items():
            record.columns.setdefault(name, heading.text)
        record.is_dated = squash(record.columns.get("start", "")) in dates
    return list(records.values())


def remark_on_sheet(found: Recognition, records: Sequence[SheetRecord], log: Log) -> None:
    header, unused = found.header, found.unused
    name, feeds = header.sheet.name, {feed.table.name: feed for feed in found.feeds}
    for row in header.passed_over:
        say = log.note if any(heading.unit for heading in header.headings) else log.warn
        say(f"{name}:{row + 1}: this row holds neither data nor units, and was passed over")
    for record in records:
        feed = feeds[record.table]
        if not record.rows and not feed.table.spec.when_absent:
            log.warn(f"{name} has no rows for {record.table}")
        if hint := _conflict_hint(record, feed.table.entity_keys):
            log.conflict_hints[record.sheet] = hint
        if found.layout or not unused:
            continue
        spare = [column.name for column in feed.table if column.name not in record.columns]
        rivals = {h: column for column, h in feed.rivals if column not in feed.table.keys}
        for heading in unused:
            if near := rivals.get(heading) or closest(heading.text, spare, cutoff=0.8):
                log.warn(
                    f"{name}: {quoted(heading.text)} was not read; if it is {near}, add"
                    f" {column_option(near, heading.text)}"
                )
            elif doubt := _bearing_of(heading, feed, header):
                log.warn(
                    f"{name}: {quoted(heading.text)} was not read, but {doubt}; if not, list it"
                    " under 'ignored' in a profile"
                )
        log.note(
            f"{name}: not columns of {record.table}, so not read:"
            f" {listed(map(quoted, record.unused))}"
        )


def _bearing_of(heading: Heading, feed: Feed, header: Header) -> str:
    """How a column that was left may bear on the figures, by its heading or its first cells."""
    vocabulary, parts = header.sheet.vocabulary, words(heading.text)
    if heading.is_tag or not feed.table.time_key:
        return ""
    if is_log(feed.table) and set(parts[-1:]) & {*vocabulary.names(EITHER_END)}:
        return "may time one of the values; if so, head it as that value and 'Time'"
    if END not in feed.columns and feed.table.has_spans and set(parts[:1]) & _PARTS_OF_A_PERIOD:
        return "may say when each row starts or ends; if so, give whole times as start and end"
    cells = {cell.strip() for cell in header.top_cells(heading, _TELLING_ROWS)}
    cells -= {*vocabulary.empties}
    is_measured = any("." in cell.removesuffix(".0") for cell in cells) or len(cells) > _FEW_CODES
    is_verdict = heading.closeness(vocabulary.names(QUALITY, FAULT))
    if not is_measured and (is_verdict or {*parts} & {*vocabulary.profile.quality.hints}):
        return "may mark rows that do not count; if so, remove those or blank their values"
    if cells and feed.marks == EITHER_END and all(map(ENDING.fullmatch, cells)):
        ends = column_option(PERIOD_ENDING, feed.columns["start"].text)
        return f"may say that the times are the ends of periods; if so, add {ends}"
    if not (cells and all(_TELLING.search(cell) for cell in cells)):
        return ""
    verdicts = [by_word(cell, STATUS, vocabulary) for cell in cells if len(cell) > 1]
    for role, what, fits in (
        (UNIT, "unit", all(map(vocabulary.units.is_spelt, cells))),
        (ZONE, "time zone", all(map(vocabulary.zones.named_by, cells))),
        (QUALITY, "quality", False in verdicts or set(verdicts) == {True}),
    ):
        if fits and all(role != r for _, r in feed.companions):
            return f"may give each row's {what}; if so, add {column_option(role, heading.text)}"
    return ""


def _conflict_hint(record: SheetRecord, keys: Sequence[str]) -> str:
    ids = [text for text in record.unused if words(text)[-1:] == ["id"]]
    if ids and keys:
        return f"if {quoted(ids[0])} tells them apart, add {column_option(keys[0], ids[0])}"
    if record.unused:
        return f"{listed(map(quoted, record.unused))} may tell them apart, but was not read"
    return ""


def lacking_columns(dataset: Dataset) -> Iterator[str]:
    tables, log = dataset.schema.tables, dataset.log
    columns: dict[str, set[str]] = defaultdict(set)
    for record in dataset.records:
        columns[record.table].update(record.columns)
    everywhere = {f"{table}.{name}" for table, names in columns.items() for name in names}
    # A file that could not be read may be the very one that holds another table's column.
    has_unread = bool(log.problems)
    for record in dataset.records:
        table = tables[record.table]
        # Files may each hold some of a table's columns, but only if together they hold enough.
        is_part = not table.spec.repeats and not record.unused
        own = columns[record.table] if is_part else set(record.columns)
        for choices in unmet_needs(table, everywhere | own):
            if not (has_unread and (not record.rows or any("." in name for name in choices))):
                yield missing_column(log.sheets[record.sheet], table.name, choices, record.unused)


def remark_on_run(dataset: Dataset, is_whole: bool) -> None:
    """`is_whole` is false for a file that is read beside the inputs, under their options."""
    tables, log = dataset.schema.tables, dataset.log
    given = (*dataset.tables, *dataset.stores)
    for key in dict.fromkeys(key for table in given for key in tables[table].entity_keys):
        spellings = defaultdict(list)
        for name in dataset.names(key):
            spellings[squash(name).lstrip("0") or name].append(quoted(name))
        for names in (names for names in spellings.values() if len(names) > 1):
            log.warn(
                f"{' and '.join(names)} are taken as different, but may be one {key} spelt two ways"
            )
    read = {squash(text) for record in dataset.records for text in record.columns.values()}
    for name, heading in dataset.options.columns.items() if is_whole else ():
        if name in dataset.schema.names and "{" not in heading and squash(heading) not in read:
            log.warn(
                f"{column_option(name, heading)} had no effect: no such heading or tag was read"
            )

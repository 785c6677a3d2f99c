"""A recognised sheet to batches of typed rows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta

import numpy as np

from ...columns import Array, Zone, arrow, counted, quoted
from ..batch import Batch, sheet_lines
from ..cells.column import SheetColumn
from ..cells.context import SheetContext
from ..cells.numbers import COMMA
from ..formats.sheet import Block, Request, as_text, joined
from ..log import Log
from ..recognition.companions import VERDICTS
from ..recognition.feeds import Feed
from ..recognition.headings import Heading
from ..recognition.recognise import Recognition
from ..recognition.schema import Schema
from ..vocabulary.terms import UNIT
from ..vocabulary.words import squash, squashed, words
from .feed_reader import FeedReader

_ROWS_FOR_EACH_EXCUSED = 100


class SheetReader:
    def __init__(self, found: Recognition, schema: Schema, zone: Zone, log: Log) -> None:
        self._found, self._sheet, self._zone, self._log = found, found.header.sheet, zone, log
        log.sheets.append(self._sheet.name)
        self._is_published = bool(found.layout and found.layout.published)
        self._kinds = _kinds(found)
        numeric = [index for index, kind in self._kinds.items() if kind == "number"]
        own_log = Log(log.sheets, log.remarks) if self._is_published else log
        self._context = SheetContext.of(found.header, numeric, zone, own_log)
        self._context.is_published = self._is_published
        companions = [pair for feed in found.feeds for pair in feed.companions.items()]
        coded = {heading: None for (_, role), heading in companions if role in (*VERDICTS, UNIT)}
        labels = dict(zip(coded, found.header.labels(list(coded)), strict=True))
        self.readers = [
            FeedReader(feed, self._context, schema, found.layout, labels) for feed in found.feeds
        ]
        self._seen = self._kept = 0

    def batches(self) -> Iterator[tuple[Feed, Batch]]:
        batches = self._batches()
        for feed, batch in self._excusing(list(batches)) if self._is_published else batches:
            if last_day := self._found.layout and self._found.layout.until.get(batch.table):
                end = self._zone.midnight(last_day + timedelta(days=1))
                yield feed, batch.take(batch.cells(str(feed.table.time_key)) < end)
            else:
                yield feed, batch
        self._remark()

    def _batches(self) -> Iterator[tuple[Feed, Batch]]:
        for block in self._blocks():
            tags = self._found.tag and self._cells(block, self._found.tag).labels()
            spellings = [words(label) for label in tags[1]] if tags else []
            for reader in self.readers:
                own = block
                if tags and (tag := reader.feed.tag):
                    wanted = words(tag.text)
                    own = block.only(np.array([one == wanted for one in spellings])[tags[0]])
                if len(own.lines) and (batch := reader.read(own)):
                    yield reader.feed, batch
        for reader in self.readers:
            if batch := reader.remaining():
                yield reader.feed, batch

    def _blocks(self) -> Iterator[Block]:
        """Logs come a block at a time. What periods mean may take the whole sheet to tell."""
        header, kinds = self._found.header, self._kinds
        is_whole = any(feed.table.time_key == "start" for feed in self._found.feeds)
        has_commas = self._context.decimal == COMMA
        if is_whole and has_commas:
            kinds = {index: "text" if kind == "number" else kind for index, kind in kinds.items()}
        request = Request(header.row, header.first_row, kinds, has_commas)
        blocks = (b for b in map(self._wanted_rows, self._sheet.blocks(request)) if len(b.lines))
        if not is_whole:
            yield from blocks
        elif all_blocks := list(blocks):
            yield joined(all_blocks)

    def _cells(self, block: Block, heading: Heading) -> SheetColumn:
        return SheetColumn(self._context, heading, block.columns[heading.index], block.lines)

    def _wanted_rows(self, block: Block) -> Block:
        self._context.refuse_misshapen(block)
        block = self._without_totals(block)
        self._seen += len(block.lines)
        for heading, wanted in self._found.keep.items():
            block = block.only(self._is_one_of(block, heading, wanted))
        self._kept += len(block.lines)
        return block

    def _is_one_of(self, block: Block, heading: Heading, wanted: list[str]) -> Array:
        return self._cells(block, heading).where(lambda label: squash(label) in wanted)

    def _without_totals(self, block: Block) -> Block:
        feed = self._found.feeds[0]
        if feed.table.time_key is None:
            return block
        times = block.columns[(feed.date or feed.columns[feed.table.time_key]).index]
        is_text = arrow.is_text(times)
        undated = ~arrow.matches(as_text(times), r"\d") if is_text else arrow.is_null(times)
        if not undated.any():
            return block
        totals, doubted = squashed(self._sheet.vocabulary.profile.totals), block.only(undated)
        is_total = np.zeros(len(block.lines), bool)
        for index in block.columns:
            is_total[undated] |= self._is_one_of(doubted, Heading(index, ""), totals)
        for line in block.lines[is_total][:1]:
            self._log.note(f"{self._sheet.name}:{line}: rows of totals were passed over")
        return block.only(~is_total)

    def _excusing(self, batches: list[tuple[Feed, Batch]]) -> list[tuple[Feed, Batch]]:
        """A few faulty rows are left out. More of them mean that the file is misunderstood."""
        own = self._context.log
        if not own.problems:
            return batches
        lines = np.unique(np.concatenate(self._context.faulty_lines))
        if (
            lines.size > max(self._kept // _ROWS_FOR_EACH_EXCUSED, 1)
            or self._kept <= lines.size + 1
        ):
            self._log.problems += own.problems
            self._log.unlisted += own.unlisted
            return []
        for problem in own.problems:
            self._log.warn(f"{problem}; the row was left out")
        if own.unlisted:
            self._context.warn(f"{counted(lines.size, 'faulty row')} in all were left out")
        return [(feed, b.take(~np.isin(sheet_lines(b.origin), lines))) for feed, b in batches]

    def _remark(self) -> None:
        if self._kept < self._seen:
            filters = ", ".join(heading.text for heading in self._found.keep)
            say = self._context.note if self._kept else self._context.warn
            say(f"kept {self._kept:,} of {self._seen:,} rows, by {filters}")
        flagged: dict[Heading, list[Array]] = defaultdict(list)
        for reader in self.readers:
            for heading, lines in reader.measures.flagged.items():
                flagged[heading] += lines
        for heading, parts in flagged.items():
            if (rows := np.unique(np.concatenate(parts))).size:
                self._context.warn(
                    f"{quoted(heading.text)} flags {counted(rows.size, 'row')} as bad, the first on"
                    f" line {rows[0]}; those values were left out"
                )


def _kinds(found: Recognition) -> dict[int, str]:
    """Each column that has to be read, and what it should hold."""
    kinds = {heading.index: "text" for heading in (*found.keep, found.tag) if heading}
    for feed in found.feeds:
        kinds |= {h.index: "text" for h in (*feed.used, *(feed.hour or ())[:1])}
    for feed in found.feeds:
        for name, heading in (*feed.columns.items(), *feed.addends.items()):
            kinds[heading.index] = feed.table.columns[name].kind
    return kinds

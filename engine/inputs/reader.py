"""A recognised sheet to batches of typed rows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa

from ..columns import HOUR, Array, Grouping, Values, Zone, arrow
from ..rulebook import END
from . import repeated_hour
from .batch import Batch, join, origins
from .cells import Cells, with_blanks
from .conventions import conventions_of
from .headings import HOUR_ENDING, Feed, Heading
from .log import Log
from .numbers import COMMA
from .options import ReadOptions
from .recognise import Recognition
from .sheet import Block, Request, Sheet
from .times import as_text
from .vocabulary import layouts, squash

_LAST = "#last "
"""Before a time column's name: the later instant each of its cells could mean."""


@dataclass
class SheetReader:
    sheet: Sheet
    found: Recognition
    options: ReadOptions
    zone: Zone
    log: Log
    _held: dict[str, list[Batch]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._number = len(self.log.sheets)
        self.log.sheets.append(self.sheet.name)
        self._kinds = {heading.index: "text" for heading in self.found.keep}
        for feed in self.found.feeds:
            self._kinds |= {
                h.index: feed.table.columns[name].kind for name, h in feed.columns.items()
            }
            self._kinds |= {feed.date.index: "text"} if feed.date else {}
        numeric = [index for index, kind in self._kinds.items() if kind == "number"]
        self._style = conventions_of(
            self.sheet, self.found.header_row, numeric, self.options, self.zone, self.log
        )
        self._style.is_known_layout = bool(self.found.layout)

    def batches(self) -> Iterator[Batch]:
        request = Request(self.found.header_row, self._kinds, self._style.decimal == COMMA)
        kept = dropped = 0
        for whole in self.sheet.blocks(request):
            whole = self._without_asides(whole)
            block = self._filtered(whole)
            kept, dropped = kept + len(block.lines), dropped + len(whole.lines) - len(block.lines)
            for feed in self.found.feeds if len(block.lines) else ():
                batch = self._batch(feed, block)
                if any(name.startswith(_LAST) for name in batch.columns):
                    self._held.setdefault(feed.table.name, []).append(batch)
                elif batch.size:
                    yield batch
        for feed in self.found.feeds:
            if feed.table.name in self._held:
                yield self._resolved(feed, join(self._held.pop(feed.table.name)))
        if dropped:
            filters = ", ".join(heading.text for heading in self.found.keep)
            say = self.log.note if kept else self.log.warn
            say(f"{self.sheet.name}: kept {kept:,} of {kept + dropped:,} rows, by {filters}")

    def _cells(self, block: Block, heading: Heading) -> Cells:
        return Cells(self.sheet.name, block, heading, self._style, self.log)

    def _filtered(self, block: Block) -> Block:
        keep = np.ones(len(block.lines), bool)
        for heading, wanted in self.found.keep.items():
            keep &= self._cells(block, heading).is_one_of(wanted)
        return block.only(keep)

    def _without_asides(self, block: Block) -> Block:
        """Leaves out rows of totals, and a row of units under the header. Neither has a time."""
        feed = self.found.feeds[0]
        if feed.table.time_key is None or not len(block.lines):
            return block
        clock = feed.columns[feed.table.time_key]
        times = block.columns[clock.index]
        if arrow.is_text(times):
            undated = ~arrow.matches(times.cast(pa.string()), r"\d")
        else:
            undated = np.broadcast_to(arrow.is_null(times), len(times))
        aside = np.zeros(len(times), bool)
        if undated.any():
            totals = [squash(word) for word in layouts().totals]
            for heading in feed.used:
                aside |= undated & self._cells(block, heading).is_one_of(totals)
            first = [as_text(cells.slice(0, 1)).to_pylist()[0] for cells in block.columns.values()]
            is_first = block.lines[0] == self.found.header_row + 2
            aside[0] |= is_first and not any(c.isdigit() for c in "".join(first))
        for line in block.lines[aside][:1]:
            self.log.note(f"{self.sheet.name}:{line}: rows of totals or of units were passed over")
        return block.only(~aside)

    def _batch(self, feed: Feed, block: Block) -> Batch:
        table, columns = feed.table, {}
        for name, heading in feed.columns.items():
            cells, column = self._cells(block, heading), table.columns[name]
            if column.kind != "time":
                columns[name] = cells.values(column)
                continue
            ending = (
                (HOUR if feed.ending == HOUR_ENDING else 0)
                if feed.ending and name == table.time_key
                else None
            )
            first, last, is_blank = cells.instants(feed.date, ending)
            columns[name] = with_blanks(first, is_blank, column)
            if first is not last and (first != last).any():
                columns[_LAST + name] = Values(last)
        batch = Batch(table.name, columns, origins(self._number, block.lines))
        keyless = {
            key: np.broadcast_to(~columns[key].known, batch.size)
            for key in table.keys
            if key in columns and columns[key].why is not None
        }
        if keyless:
            filled = np.zeros(batch.size, bool)
            for heading in feed.columns.values():
                filled |= ~self._cells(block, heading).is_blank()
            for key, is_blank in keyless.items():
                if key in table.spec.default_keys:
                    columns[key] = Values(
                        np.where(
                            is_blank,
                            Values.of(table.spec.default_keys[key]).data,
                            columns[key].data,
                        )
                    )
                else:
                    self._cells(block, feed.columns[key]).refuse(
                        is_blank & filled, f"the row's {key}"
                    )
            batch = batch.take(filled)
        return batch if _LAST + "start" in columns else self._with_end(feed, batch)

    def _with_end(self, feed: Feed, batch: Batch) -> Batch:
        if feed.ending == HOUR_ENDING and feed.table.has_spans and END not in batch.columns:
            batch.columns[END] = Values(batch.cells("start") + HOUR)
        return batch

    def _resolved(self, feed: Feed, batch: Batch) -> Batch:
        """Settles the times that fall in the repeated hour."""
        keys = [batch.columns[key] for key in feed.table.entity_keys if key in batch.columns]
        groups = np.broadcast_to(Grouping(keys).ids, batch.size)
        names = [name.removeprefix(_LAST) for name in batch.columns if name.startswith(_LAST)]
        for name in sorted(names, key=lambda name: name != feed.table.time_key):
            later, first = batch.columns.pop(_LAST + name), batch.cells(name)
            last = np.where(later.known, later.data, first)
            if name == feed.table.time_key:
                instants, unresolved = repeated_hour.resolve(groups, first, last, bool(feed.ending))
            elif name == END:
                instants = np.where(first > batch.cells("start"), first, last)
                unresolved = np.zeros(batch.size, bool)
            else:
                instants, unresolved = first, first != last
            batch.columns[name] = Values(instants, batch.columns[name].why)
            self._refuse_repeated(batch, feed.columns[name], first, unresolved)
        return self._with_end(feed, batch)

    def _refuse_repeated(
        self, batch: Batch, heading: Heading, instants: Array, rows: Array
    ) -> None:
        self.log.refuse(
            rows,
            lambda row: (
                f"{self.log.where(batch.origin[row])}: column '{heading.text}':"
                f" {self.zone.datetime(int(instants[row])):%Y-%m-%d %H:%M:%S} happens twice, as the"
                " clocks go back, and row order cannot tell which; add its offset, or give the"
                " times in UTC"
            ),
        )

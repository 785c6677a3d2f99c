"""Whether the work on the large tables can be split by their first key, and how."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...columns import cached_property
from ...inputs import Dataset
from ...rulebook import Column, Ref, Rulebook, reachable
from .pooling import calls_across, can_pool


class PartitionPlan:
    """What a rulebook's formulas say about splitting its large tables by a key."""

    def __init__(self, rulebook: Rulebook, key: str) -> None:
        self.rulebook, self.key = rulebook, key
        self.bulk = {name for name, table in rulebook.tables.items() if table.spec.bulk}
        self.together = rulebook.analysis.together
        uses = rulebook.analysis.uses
        self.readers = [
            column.ref
            for column in rulebook.columns
            if column.table not in self.bulk
            and any(table in self.bulk for table, _ in uses[column.ref].all_columns)
        ]
        """The rules of small tables that read large ones."""
        self._heavy = [c.ref for c in rulebook.columns if c.table in self.bulk] + self.readers
        whole = self._computed_whole()
        reached = reachable(self._heavy, lambda ref: [] if ref in whole else uses[ref].all_columns)
        self.handed_down = [ref for ref in reached if ref in whole]
        """What the partitions read, but only the whole run can compute, from their own results."""
        self._needed = [ref for ref in reached if ref not in whole]
        self.mixed = self._read_across(self._needed)
        """Tables that some rule reads across the key, and so go whole to every partition."""

    def _computed_whole(self) -> set[Ref]:
        """The columns of small tables that rest on the large tables' rows for several names."""
        book, analysis = self.rulebook, self.rulebook.analysis
        pooling = [
            ref
            for ref in analysis.affected(self._heavy)
            if self.key not in book.tables[ref[0]].keys or self._read_across([ref])
        ]
        return {
            ref
            for ref in set(analysis.affected(pooling)) - set(self._heavy)
            if not book.column(ref).spec.of and ref not in analysis.recurrences
        }

    def _read_across(self, refs: Sequence[Ref]) -> set[str]:
        binding = {self.key, *(column.name for column in self.together)}
        tables = {
            table
            for ref in refs
            for table, shared in self.rulebook.analysis.uses[ref].groupings
            if not shared & binding and self.key in self.rulebook.tables[table].keys
        }
        return tables | {source for name in tables for source in self._sources(name)}

    @cached_property
    def inseparable(self) -> list[Column]:
        """The `together` columns by which the partitions do more than add up."""
        book, key = self.rulebook, self.key
        binding = {
            name
            for column in map(book.column, self._needed)
            for call, shared in calls_across(column, book, key)
            if not can_pool(call, column, book, key)
            for name in shared
        }
        return [column for column in self.together if column.name in binding or self.mixed]

    def is_local(self, ref: Ref) -> bool:
        """Whether a partition alone computes this column rightly for its own names."""
        return self.key in self.rulebook.tables[ref[0]].keys and ref not in self._global

    @cached_property
    def _global(self) -> set[Ref]:
        analysis = self.rulebook.analysis
        across = (ref for ref in analysis.uses if self._read_across([ref]) - self.mixed)
        return set(analysis.affected([*across, *self.handed_down])) - set(self._heavy)

    def _sources(self, name: str) -> Iterator[str]:
        for source in self.rulebook.tables[name].spec.rows_from:
            yield source.table
            yield from self._sources(source.table)

    @cached_property
    def fed(self) -> list[str]:
        """The small tables that take rows straight from large ones."""
        return [
            name
            for name, table in self.rulebook.tables.items()
            if name not in self.bulk and any(s.table in self.bulk for s in table.spec.rows_from)
        ]

    @cached_property
    def is_possible(self) -> bool:
        tables = self.rulebook.tables
        dependent = set(self.rulebook.analysis.affected(self._heavy)) & set(self._needed)
        split = {table for table, _ in [*dependent, *self.handed_down]} | set(self.fed)
        calls = any(self.rulebook.column(ref).spec.of for ref in self.readers)
        return not calls and all(self.key in tables[t].keys and t not in self.mixed for t in split)


def families(dataset: Dataset, key: str, together: Iterable[Column]) -> list[list[str]]:
    """The names, with those together that share a value of one of some columns."""
    family_of = {name: [name] for name in dataset.names(key)}
    for table, column in {column.ref: None for column in together}:
        batch = dataset.tables.get(table)
        if batch and column in batch.columns and key in batch.columns:
            firsts: dict[str, str] = {}
            for row in range(batch.size):
                name = batch.columns[key].item(row)
                if shared := batch.columns[column].item(row):
                    first = firsts.setdefault(shared, name)
                    if family_of[first] is not family_of[name]:
                        joined = family_of[first] + family_of[name]
                        family_of |= dict.fromkeys(joined, joined)
    return list({id(family): family for family in family_of.values()}.values())


def packed(dataset: Dataset, groups: list[list[str]], most_rows: int) -> list[list[str]]:
    """Small groups of names, joined into partitions of about so many rows."""
    sizes = [store.sizes for store in dataset.stores.values()]
    partitions: list[list[str]] = []
    filled = 0
    for group in groups:
        rows = sum(size.get(name, 0) for size in sizes for name in group)
        if not partitions or (rows and filled and filled + rows > most_rows):
            partitions.append([])
            filled = 0
        partitions[-1] += group
        filled += rows
    return partitions

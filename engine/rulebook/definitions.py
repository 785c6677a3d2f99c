"""The things a consolidated rulebook is made of, each with the place it came from."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import field
from datetime import date
from fractions import Fraction
from typing import Any, Generic, Literal, TypeVar

from ..columns import (
    Array,
    RulesError,
    Zone,
    cached_property,
    is_months,
    light_dataclass,
    milliseconds,
    quoted,
)
from ..formula import Formula, FormulaError, parse
from .document import Document, Fault, Passage, Spot
from .literals import Constant, describe_bounds, kind_of, parse_bounds, parse_constant, parse_value
from .models import (
    AmendmentSpec,
    ChartSpec,
    ColumnSpec,
    ExampleSpec,
    KeySpec,
    ParameterSpec,
    ReadingSpec,
    TableSpec,
    UnitSpec,
)
from .precompiled import Packed
from .schedule import build_schedule
from .specs import Spec

TIME_KEYS = ("start", "time")
END = "end"
PLACEHOLDER = re.compile(r"\{(\w+)\}")
"""Where a check's message shows a value."""
EVERY = "all"
"""What an added key holds in a row that stands for each of its values."""
S = TypeVar("S", bound=Spec)
Ref = tuple[str, str]
"""A table and one of its columns."""


@light_dataclass(frozen=True, eq=False)
class Amendment:
    rulebook: str
    topic: str
    spec: AmendmentSpec
    document: Document
    is_installed: bool
    examples: Packed[list[ExampleSpec]]

    @classmethod
    def of(cls, rulebook: str, topic: str, document: Document, is_installed: bool) -> Amendment:
        spec = document.validate(AmendmentSpec)
        examples = Packed(spec.examples)
        return cls(rulebook, topic, spec.but(examples=[]), document, is_installed, examples)

    @property
    def name(self) -> str:
        return f"{self.rulebook}/{self.topic}"


@light_dataclass(frozen=True, eq=False)
class Definition(Generic[S]):
    name: str
    spec: S
    amendment: Amendment
    """The last amendment to touch it."""
    spot: Spot
    field_spots: Mapping[str, Spot]
    """The entry that last wrote each field, which may be in an earlier rulebook."""

    def at(self, name: str) -> Spot:
        return self.field_spots.get(name, self.spot) / name

    @property
    def place(self) -> Passage:
        return self.spot.key


Reading = Definition[ReadingSpec]
Chart = Definition[ChartSpec]
AddedKey = Definition[KeySpec]
DeclaredUnit = Definition[UnitSpec]


@light_dataclass(frozen=True, eq=False)
class Column(Definition[ColumnSpec]):
    table: str
    role: Literal["key", "input", "rule", "check"]
    alternative: str = ""
    """The `reading=choice` whose formula is in use, if it is not the rule's own."""
    currency: str = ""
    """The symbol of its unit, if that is money."""
    keyed_by: AddedKey | None = None
    """A key that was added after its formula was written, and that the formula now follows."""
    own_functions: frozenset[str] = frozenset()
    """Rules with arguments that its author named before the language had such functions."""
    has_given_way: bool = False
    """An amendment closed a cycle through it, and its `if_circular` formula is in use."""

    @cached_property
    def ref(self) -> Ref:
        return self.table, self.name

    @cached_property
    def label(self) -> str:
        return f"{self.table}.{self.name}"

    @property
    def title(self) -> str:
        return self.spec.title

    @property
    def unit(self) -> str:
        return "flag" if self.role == "check" else self.spec.unit

    @cached_property
    def kind(self) -> str:
        return kind_of(self.unit)

    @property
    def is_money(self) -> bool:
        return bool(self.currency)

    @property
    def is_additive(self) -> bool:
        return self.spec.additive or self.is_money

    @property
    def readings(self) -> list[str]:
        """The selectable readings that choose its formula."""
        return list(dict.fromkeys(key.partition("=")[0] for key in self.spec.alternatives))

    @property
    def formula_spot(self) -> Spot:
        if self.alternative:
            return self.at("alternatives") / self.alternative
        return self.at("if_circular" if self.has_given_way else "formula")

    @cached_property
    def formula(self) -> Formula | None:
        text = self.spec.alternatives[self.alternative] if self.alternative else self.spec.formula
        try:
            return parse(text, self.own_functions) if self.role in ("rule", "check") else None
        except FormulaError as error:
            raise self.fault(error, " ".join(text.split())) from None

    @cached_property
    def default(self) -> Constant | None:
        if self.spec.default is None:
            return None
        try:
            return parse_constant(self.spec.default, self.unit)
        except ValueError as error:
            raise self.at("default").value.error(f"expected {error}") from None

    def fault(self, error: FormulaError, text: str) -> Fault:
        place = self.formula_spot.within(text, error.span)
        return place.error(f"{error.message} in {self.label}", error.hint)


@light_dataclass(frozen=True, eq=False)
class Parameter(Definition[ParameterSpec]):
    zone: Zone
    """That of a value that is a time."""
    setting: Any = None
    """The value the user set in place of the rulebook's."""

    @property
    def unit(self) -> str:
        return self.spec.unit

    @property
    def value_spot(self) -> Spot:
        return self.at(next((f for f in ("dated", "calendar") if f in self.field_spots), "value"))

    @cached_property
    def schedule(self) -> Array | None:
        if self.setting is not None or not self.spec.calendar:
            return None
        written = self.at("calendar")
        return build_schedule(self.spec, Spot(written.document, written.route[:-1]))

    @cached_property
    def values(self) -> tuple[tuple[date, Constant], ...]:
        """Each value with its first day, in order. A calendar has none."""
        if self.setting is not None:
            return ((date.min, self._set_value()),)
        if self.spec.calendar:
            return ()
        if not self.spec.dated:
            return ((date.min, self._read(self.spec.value, self.at("value"))),)
        return tuple(
            (day, self._read(value, self.at("dated") / day.isoformat()))
            for day, value in sorted(self.spec.dated.items(), key=lambda entry: entry[0])
        )

    def _read(self, written: Any, spot: Spot) -> Constant:
        try:
            return parse_value(written, self.unit, self.zone)
        except ValueError as error:
            raise spot.value.error(f"expected {error}") from None

    def _set_value(self) -> Constant:
        problem = f"cannot set {self.name} to {quoted(self.setting)}: expected"
        try:
            value = parse_value(self.setting, self.unit, self.zone)
        except ValueError as error:
            raise RulesError(f"{problem} {error}") from None
        if isinstance(value, Fraction):
            low, high = parse_bounds(self.spec.range, self.unit)
            if not low <= float(value) <= high:
                raise RulesError(f"{problem} a value {describe_bounds(self.spec.range)}")
        return value

    @cached_property
    def length(self) -> int | None:
        """Milliseconds, if it is a duration that does not change with the date."""
        value = None if self.varies else self.values[0][1]
        return (
            milliseconds(value) if self.unit == "duration" and isinstance(value, Fraction) else None
        )

    @cached_property
    def is_months(self) -> bool:
        """A length on the calendar, which is no one number of hours."""
        lengths = [value for _, value in self.values if isinstance(value, Fraction)]
        return self.unit == "duration" and any(is_months(milliseconds(n)) for n in lengths)

    @property
    def varies(self) -> bool:
        return len(self.values) != 1

    @cached_property
    def kind(self) -> str:
        kind = kind_of(self.unit)
        is_list = kind == "number" and any(isinstance(value, tuple) for _, value in self.values)
        return "list" if is_list else kind


@light_dataclass(frozen=True, eq=False)
class Table(Definition[TableSpec]):
    columns: dict[str, Column] = field(default_factory=dict)
    key_values: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each key that an amendment added, and its values."""

    @cached_property
    def keys(self) -> list[str]:
        return self.spec.keys

    @cached_property
    def time_key(self) -> str | None:
        return next((key for key in self.keys if key in TIME_KEYS), None)

    @cached_property
    def entity_keys(self) -> list[str]:
        return [key for key in self.keys if key not in TIME_KEYS]

    @property
    def has_spans(self) -> bool:
        """Rows last from `start` to `end`; those of other tables are instants or timeless."""
        return self.time_key == "start" and END in self.columns

    @property
    def results(self) -> list[Column]:
        return [column for column in self.columns.values() if column.spec.show != "on_request"]

    @property
    def checks(self) -> list[Column]:
        return [column for column in self.columns.values() if column.role == "check"]

    def __iter__(self) -> Iterator[Column]:
        return iter(self.columns.values())

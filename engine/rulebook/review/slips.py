"""Slips that leave a rulebook running, and its figures wrong, without a word."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction

from ...columns import closest, listed
from ..definitions import Column, Parameter
from ..document import Spot
from ..files import HEADER
from ..rulebook import Rulebook
from .formula_slips import formula_slips

_NEAR_MISS = 0.9


def slips(rulebook: Rulebook, variants: Sequence[Rulebook]) -> Iterator[str]:
    """`variants` are the rulebook under each of its readings."""
    yield from _unlisted_files(rulebook)
    yield from _misdated(rulebook)
    documents = {amendment.document for amendment in rulebook.own_amendments}
    for parameter in rulebook.parameters.values():
        if parameter.spot.document in documents:
            yield from _parameter_slips(parameter, rulebook)
    for column in rulebook.columns:
        if column.spot.document in documents:
            yield from _column_slips(column, rulebook)
    for variant in variants:
        for column in variant.columns:
            is_new = variant is rulebook or column.alternative
            if is_new and column.formula and column.formula_spot.document in documents:
                for error in formula_slips(column.formula.root, column, variant):
                    yield str(column.fault(error, column.formula.text))


def _unlisted_files(rulebook: Rulebook) -> Iterator[str]:
    read = {amendment.document.path.resolve() for amendment in rulebook.own_amendments}
    folder = rulebook.folder
    for path in sorted([*folder.glob("*.y*ml"), *folder.glob("*/*.y*ml")]):
        is_ours = path.parent == folder or not (path.parent / HEADER).exists()
        is_hidden = path.relative_to(folder).parts[0].startswith(".")
        is_topic = is_ours and not is_hidden and path.name not in (HEADER, "profile.yaml")
        if is_topic and path.resolve() not in read:
            yield (Spot(rulebook.document) / "amendments").key.describe(
                f"{path.relative_to(folder).as_posix()} is in the folder but not listed, so it is"
                " never applied",
                "list it, or move it out",
            )


def _misdated(rulebook: Rulebook) -> Iterator[str]:
    first, parent = rulebook.header.first_day, rulebook.parent
    if not (first and parent) or rulebook.is_proposal:
        return
    if (first - parent.dates[1]).days > 1 and parent.is_installed and not parent.is_proposal:
        yield (Spot(rulebook.document) / "extends").value.describe(
            f"{parent.id} ended on {parent.dates[1]}, so from {first} this undoes what came after",
            "extend the rulebook of the day before it starts",
        )
    if first < parent.dates[0]:
        yield (Spot(rulebook.document) / "from").value.describe(
            f"it starts before {parent.id}, which it extends, and so applies all of those rules "
            f"to the days before {parent.dates[0]}",
            "start later, or extend the rulebook of those days",
        )


def _parameter_slips(parameter: Parameter, rulebook: Rulebook) -> Iterator[str]:
    last = rulebook.header.last_day or date.max
    if late := [day for day in parameter.spec.dated if day > last]:
        yield (parameter.at("dated") / late[0].isoformat()).key.describe(
            f"{parameter.name} never takes this value: the rulebook ends on {last}"
        )
    if parameter.name == "scope":
        yield parameter.place.describe("--set scope= now says whose the inputs are", "rename it")
    old = rulebook.parent and rulebook.parent.parameters.get(parameter.name)
    if old and old.kind == parameter.kind == "list":
        entries = [dict(one.values[-1][1]) for one in (old, parameter)]  # type: ignore[arg-type]
        if lost := [name for name in entries[0] if name not in entries[1]]:
            yield parameter.value_spot.key.describe(
                f"{parameter.name} no longer has a value for {listed(lost)}",
                "a new list replaces the old, so repeat the entries that stand",
            )
    if old and _is_hundredfold(old, parameter):
        yield parameter.value_spot.value.describe(
            f"{parameter.name} was a share, and is now more than a whole",
            "a percentage needs a % sign",
        )


def _is_hundredfold(old: Parameter, new: Parameter) -> bool:
    """It was written '25%' and is now written '30'."""
    was_percentage = isinstance(old.spec.value, str) and old.spec.value.endswith("%")
    is_bare = isinstance(new.spec.value, str) and not new.spec.value.endswith("%")
    value = new.values[0][1] if new.values else None
    return was_percentage and is_bare and isinstance(value, Fraction) and value >= 2


def _column_slips(column: Column, rulebook: Rulebook) -> Iterator[str]:
    if column.name == "caveat":
        yield column.place.describe("results now have a column 'caveat' of their own", "rename it")
    parent = rulebook.parent
    if parent is None or column.table not in parent.tables or column.role == "key":
        return
    old = parent.tables[column.table].columns.get(column.name)
    is_rewritten = old and old.at("formula").document is not column.at("formula").document
    # The reading may live on in other rules, and would then apply by halves.
    lost = (
        [n for n in old.readings if n in rulebook.readings and n not in column.readings]
        if old
        else []
    )
    if is_rewritten and column.formula and lost:
        yield column.at("formula").key.describe(
            f"the new formula of {column.label} ignores the reading {listed(lost)}",
            "give its 'alternatives' again",
        )
    is_idle = rulebook.analysis.affected([column.ref]) == [column.ref]
    if old is None and column.role == "rule" and is_idle and column.spec.show == "on_request":
        names = [other.name for other in parent.tables[column.table] if other.formula]
        if near := closest(column.name, names, _NEAR_MISS):
            yield column.place.describe(
                f"{column.label} is new, and nothing uses or shows it",
                f"did you mean to amend '{near}'?",
            )

"""Formulas that compute, but hardly what their author meant."""

from __future__ import annotations

from collections.abc import Iterator

from ...formula import FormulaError
from ..definitions import Column
from ..rulebook import Rulebook


def formula_slips(column: Column, rulebook: Rulebook) -> Iterator[FormulaError]:
    yield from ()

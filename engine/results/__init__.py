"""Run tables, totals, findings and saved runs."""

from .findings import FINDINGS, headlines
from .run import Run, UnknownTable
from .tables import REASON, RULEBOOK, ResultTable
from .totals import Figure, Totals, combine, optional
from .wording import money, number, show, with_unit

__all__ = [
    "FINDINGS", "REASON", "RULEBOOK", "Figure", "ResultTable", "Run", "Totals", "UnknownTable",
    "combine", "headlines", "money", "number", "optional", "show", "with_unit",
]  # fmt: skip

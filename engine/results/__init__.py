"""Run tables, totals, findings and saved runs."""

from .assembly import Assembly
from .figure import Amount, Figure, combine, optional
from .findings import FINDINGS, headlines
from .run import Run, UnknownTable
from .tables import REASON, RULEBOOK, ResultTable
from .totals import Totals
from .wording import money, number, show, with_unit

__all__ = [
    "FINDINGS", "REASON", "RULEBOOK", "Amount", "Assembly", "Figure", "ResultTable", "Run",
    "Totals", "UnknownTable", "combine", "headlines", "money", "number", "optional", "show",
    "with_unit",
]  # fmt: skip

"""Run tables, totals, findings and saved runs."""

from .assembly import Assembly
from .figure import Amount, Figure, combine, optional
from .findings import FINDINGS, Finding, headlines
from .provenance import rulebook_hashes
from .run import Run, UnknownTable
from .sums import Sums, all_parts_of, parts_of
from .tables import CAVEAT, REASON, RULEBOOK, ResultTable
from .totals import Totals, idle_tables, row_sources
from .wording import assumed, how_many_provisional, money, number, series, show, with_unit

__all__ = [
    "CAVEAT", "FINDINGS", "REASON", "RULEBOOK", "Amount", "Assembly", "Figure", "Finding",
    "ResultTable", "Run", "Sums", "Totals", "UnknownTable", "all_parts_of", "assumed", "combine",
    "headlines", "how_many_provisional", "idle_tables", "money", "number", "optional", "parts_of",
    "row_sources", "rulebook_hashes", "series", "show", "with_unit",
]  # fmt: skip

"""Our figures against a statement's."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from ...columns import cached_property, counted, listed
from ...inputs import InputFile
from ...results import CAVEAT, ResultTable, Run, assumed
from ...rulebook import Column
from ..tables import NAME, NamedTables, table_of_records
from .alignment import Alignment
from .causes import Cause, causes_of
from .differences import Difference, differences_of
from .statement import Against, read_statement

TOLERANCE = 0.005
_DIFFERENCES = {
    NAME: "text",
    "start": "time",
    **dict.fromkeys(("figure", "status"), "text"),
    **dict.fromkeys(("ours", "statement", "difference", "at_stake"), "number"),
    "explained_by": "text",
}
_CAUSES = {
    **dict.fromkeys(("cause", "detail", "columns"), "text"),
    **dict.fromkeys(("periods", "at_stake", "difference"), "number"),
}


class Reconciliation(NamedTables):
    """Where a run and a statement part, and why: the tables "causes" and "differences"."""

    table_names = ("causes", "differences")
    main_table = "differences"

    def __init__(self, alignment: Alignment) -> None:
        self.alignment = alignment

    @classmethod
    def of(
        cls, run: Run, against: Against, tolerance: float = TOLERANCE, period: str | None = None
    ) -> Self:
        """Compare a run with a statement, passing over differences of money up to `tolerance`."""
        return cls(Alignment(run, read_statement(run, against, period), tolerance))

    def __repr__(self) -> str:
        return f"<Reconciliation: {counted(self.periods_apart, 'difference')}>"

    @cached_property
    def differences(self) -> list[Difference]:
        return differences_of(self.alignment)

    @cached_property
    def causes(self) -> list[Cause]:
        return causes_of(self.alignment, self.differences)

    @property
    def files(self) -> list[InputFile]:
        return [*self.alignment.statement.files, *self.alignment.run.dataset.files]

    @property
    def agrees(self) -> bool:
        return not self.differences

    @property
    def periods_apart(self) -> int:
        return len({difference.cell for difference in self.differences})

    @property
    def money(self) -> Column | None:
        """A column in whose currency the stakes are."""
        return next((column for column in self.alignment.outermost if column.is_money), None)

    @property
    def at_stake(self) -> float:
        """The gaps in money, whichever way they fall."""
        return round(sum(cause.at_stake for cause in self.causes), 6)

    @property
    def net(self) -> float:
        """Our money less the statement's, where both have a figure."""
        return round(sum(cause.net or 0 for cause in self.causes), 6)

    @property
    def warnings(self) -> list[str]:
        return [*self._supplied_money(), *self._idle_differences()]

    def _supplied_money(self) -> list[str]:
        """Agreement says nothing of the rules where our figure was not computed."""
        given = self.alignment.run.dataset.given
        names = [c.name for c in self.alignment.statement.figures if c.is_money and c.ref in given]
        if not names:
            return []
        return [f"the inputs supply {listed(names)}; those values were compared, not recomputed"]

    def _idle_differences(self) -> Iterator[str]:
        """Inputs on the statement that are not ours, though its figures are."""
        sides, figures = self.alignment.sides, self.alignment.statement.figures
        agrees = ~np.any([sides[figure.name].differs for figure in figures], axis=0)
        for name, (ours, theirs, differs) in sides.items():
            if cells := np.flatnonzero(differs & agrees).tolist():
                first = cells[0]
                yield (
                    f"the statement's {name} is not ours in {counted(len(cells), 'period')} whose"
                    f" figures agree, first at {self.alignment.cells.start(first)}:"
                    f" {theirs[first]:.6g} against {ours[first]:.6g}"
                )

    def to_dict(self) -> dict[str, Any]:
        return {
            "periods": self.alignment.cells.size,
            "periods_apart": self.periods_apart,
            "at_stake": self.at_stake,
            "difference": self.net,
            "causes": list(map(_cause_record, self.causes)),
        }

    def _table(self, name: str) -> ResultTable:
        zone = self.alignment.ours.zone
        if name == "causes":
            return table_of_records(name, zone, _CAUSES, list(map(_cause_record, self.causes)))
        return table_of_records(name, zone, _DIFFERENCES, list(map(self._record, self.differences)))

    def _record(self, difference: Difference) -> dict[str, Any]:
        cells, cell = self.alignment.cells, difference.cell
        told = []
        for column in difference.explanation.columns:
            ours, theirs, _ = self.alignment.sides[column.name]
            told.append(f"{column.name} (ours {ours[cell]:.6g}, statement {theirs[cell]:.6g})")
        return {
            NAME: cells.name(cell),
            "start": int(cells.starts[cell]),
            "figure": difference.figure.name,
            "status": difference.status,
            "ours": difference.ours,
            "statement": difference.theirs,
            "difference": difference.net,
            "at_stake": difference.at_stake,
            "explained_by": " and ".join(told) or None,
            CAVEAT: assumed(difference.caveats) or None,
        }


def _cause_record(cause: Cause) -> dict[str, Any]:
    return {
        "cause": cause.what,
        "detail": cause.why,
        "columns": " ".join(column.name for column in cause.columns),
        "periods": len(cause.cells),
        "at_stake": cause.at_stake,
        "difference": cause.net,
        CAVEAT: assumed(cause.caveats) or None,
    }

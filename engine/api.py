"""From what a user asks for to a result."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .columns import RulesError
from .evaluation import RulebookSelection, Workers
from .inputs import Inputs, Progress, ReadOptions, no_progress
from .results import Run
from .rulebook import Folders, Library, Named, Rulebook

if TYPE_CHECKING:
    from concurrent.futures import Executor

    import pandas as pd

    from .comparison.verification import Verification
    from .reporting import Explanation, FilePath
    from .reporting.comparisons import Diff, Fit, Reconciliation


class Result(Run):
    """The result tables of a run by name, as DataFrames, and every job that starts from a run."""

    def summary(self) -> dict[str, Any]:
        """The totals, with what each leaves out and how much of it is provisional."""
        from .reporting import Summary

        return Summary(self).to_dict()

    def explain(
        self,
        figure: str,
        resource: str | None = None,
        at: str | datetime | None = None,
        *,
        where: Mapping[str, Any] | None = None,
        depth: int = 1,
    ) -> Explanation:
        """How `table.column` came about in the first row that fits. `where` picks by any key."""
        from .explanation import explain
        from .reporting import Explanation

        if not isinstance(depth, int) or depth < 1:
            raise RulesError(f"depth is a whole number from 1 up, not {depth!r}")
        keys = {key: str(value) for key, value in (where or {}).items()}
        step, count = explain(self, figure, resource, None if at is None else str(at), keys)
        return Explanation(step, depth, count)

    def report(self, path: FilePath, *, templates: FilePath | None = None) -> Path:
        """Writes the audit report. The extension picks .html, .md, .pdf or .xlsx."""
        from .reporting import form_of, template_folder
        from .reporting.pages import report_writer
        from .results.writing import write_file

        file = Path(path)
        writer = report_writer(self, form_of(file), template_folder(templates))
        write_file(file, writer, [one.path for one in self.dataset.files])
        return file

    def reconcile(
        self,
        against: Any,
        tolerance: float = 0.005,
        period: str | None = None,
        *,
        fit: bool = False,
    ) -> Reconciliation | Fit:
        """Our figures against a statement's: a path, a DataFrame, or a table's name to either.

        With `fit`, the readings under which the two match best.
        """
        from .reporting.comparisons import Fit, Reconciliation

        return (Fit if fit else Reconciliation).of(self, against, tolerance, period)

    def readings(self) -> pd.DataFrame:
        """The open questions, ranked by the money that their other answers move."""
        from .comparison import rank_readings

        return rank_readings(self).to_frame()

    def save(self, folder: FilePath, format: str = "csv", *, with_inputs: bool = False) -> Path:
        """Writes every result table and a manifest, for `open_run` and `verify`."""
        from .results.saved import save_run

        save_run(self, folder, format, with_inputs=with_inputs)
        return Path(folder)

    def _repr_html_(self) -> str:
        from .reporting import Summary
        from .reporting.pages import render

        return render("notebook.html.j2", None, summary=Summary(self))


def evaluate(
    inputs: Inputs,
    rulebook: Named | None = None,
    on: str | date | None = None,
    parameters: Mapping[str, Any] | None = None,
    *,
    rulebooks: Folders = (),
    reading: ReadOptions | None = None,
    executor: Executor | None = None,
    progress: Progress = no_progress,
) -> Result:
    """Apply the rules to some inputs.

    `inputs` maps table names to DataFrames or paths, or lists files and folders. With neither
    `rulebook` nor `on`, each row gets the rulebook of its own operating day. `parameters` sets
    parameters and readings. `rulebooks` are folders of your own that join the timeline.
    """
    selection = RulebookSelection.of(Library(rulebooks), rulebook, on, parameters)
    return Result.of(inputs, selection, reading or ReadOptions(), Workers(progress, executor))


def diff(
    before: Named,
    after: Named,
    inputs: Inputs | None = None,
    parameters: Mapping[str, Any] | None = None,
    *,
    rulebooks: Folders = (),
    reading: ReadOptions | None = None,
    executor: Executor | None = None,
    progress: Progress = no_progress,
) -> Diff:
    """Compare two rulebooks, on some inputs if any are given. `parameters` sets the second side."""
    from .reporting.comparisons import Diff

    return Diff.between(
        before,
        after,
        inputs,
        parameters,
        rulebooks=rulebooks,
        reading=reading,
        executor=executor,
        progress=progress,
        run_class=Result,
    )


def load_rulebook(name: Named, *, rulebooks: Folders = ()) -> Rulebook:
    """A consolidated, checked rulebook."""
    return Library(rulebooks).find(name).checked()


def open_run(folder: FilePath) -> Result:
    """A saved run, under the rulebooks and settings that it was saved with."""
    from .results.saved import open_run as opened

    return opened(folder, Result)


def verify(folder: FilePath) -> Verification:
    """Recomputes a saved run. The answer is true if nothing differs, and else says what does."""
    from .comparison.verification import verify as verified

    return verified(Path(folder))

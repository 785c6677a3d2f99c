"""Checking a saved run's files, and recomputing it under the rules that made it."""

from __future__ import annotations

import os
from pathlib import Path

from ...columns import RulesError
from ...evaluation import Workers
from ...inputs import Progress, no_progress
from ...results import Run
from ...results.saved import Announce, SavedRun, log_it
from .differences import TableDifference, lines_of
from .outcome import Kind, Verification
from .saved_result import DamagedResult, SavedResult, saved_results
from .todays_rules import TodaysRules


def verify(
    folder: str | os.PathLike[str], progress: Progress = no_progress, announce: Announce = log_it
) -> Verification:
    """Tells what was altered in a run from what has been corrected since it was saved."""
    saved = SavedRun(Path(folder), announce)
    workers = Workers(progress)
    found = Verification(saved.folder, saved.manifest)
    found.add("altered input", "Altered inputs", saved.altered_inputs())
    found.add("altered rules", "Altered copies of the rules", saved.altered_copies())
    found.add("altered result", "Altered results", saved.altered_results())
    # A file that the manifest does not name has not been announced, so it is not read.
    if saved.new_inputs:
        return found
    try:
        then = saved.recomputed(Run, workers)
        differences = _against_files(saved, then, found)
    except RulesError as error:
        found.add("recomputed", "The run cannot be recomputed", str(error).splitlines())
        return found
    if not found.verified:
        heading = "Recomputed from the files as they are"
        found.add("recomputed", heading, lines_of(differences.values()))
    elif forged := _forged(saved, then, differences):
        heading = "Altered results or manifest: the hashes match, but the figures do not"
        found.add("altered result", heading, lines_of(forged))
    else:
        today = TodaysRules(saved, then, workers)
        _tell_what_has_moved(found, list(differences.values()), saved.rules_not_kept(then), today)
        today.tell(found)
    return found


def _against_files(
    saved: SavedRun, run: Run, found: Verification
) -> dict[SavedResult, TableDifference]:
    differences = {}
    for result in saved_results(saved):
        try:
            if difference := result.against_file(run):
                differences[result] = difference
        except DamagedResult as error:
            found.add("altered result", "Altered results", [str(error)])
    return differences


def _forged(
    saved: SavedRun, then: Run, differences: dict[SavedResult, TableDifference]
) -> list[TableDifference]:
    """Differences that no change of the engine accounts for."""
    return [
        difference
        for result, difference in differences.items()
        if saved.is_of_this_engine or result.belies_its_digests(then, difference)
    ]


def _tell_what_has_moved(
    found: Verification, differences: list[TableDifference], lost: list[str], today: TodaysRules
) -> None:
    """`lost` are the rulebook files that have changed, of which the run kept only a hash."""
    is_moved = any(difference.moves_figures for difference in differences)
    # Rules may have been rewritten together with the engine, so as to give what they gave.
    if is_moved and today.reproduces_the_files():
        differences, is_moved = [], False
    kind: Kind = "rules" if lost else "engine"
    heading = f"It was saved by {found.manifest.version}, and today's engine"
    if lost:
        heading = "Its rules have changed since, and recomputing"
    heading += " gives other figures" if is_moved else " fills cells that were empty"
    found.add(kind, heading, lines_of(differences), is_fault=is_moved)
    found.add_amounts(kind, differences, {})
    if lost:
        found.add_files("Changed since, and not kept with a run of format 1", lost)

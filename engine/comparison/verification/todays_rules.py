"""What today's rules would make of a saved run, which never counts against it."""

from __future__ import annotations

from contextlib import suppress

from ...columns import RulesError, cached_property, listed
from ...evaluation import Workers
from ...results import Run, rulebook_hashes
from ...results.saved import SavedRun, changed
from .causes import Causes
from .differences import lines_of
from .outcome import Verification
from .saved_result import DamagedResult, saved_results

_MOST_NAMES = 12


class TodaysRules:
    def __init__(self, saved: SavedRun, then: Run, workers: Workers) -> None:
        self._saved, self._then, self._workers = saved, then, workers

    @cached_property
    def _now(self) -> Run | None:
        """None if the rules are what they were."""
        if self._saved.has_todays_rules(self._then):
            return None
        now = self._saved.recomputed_today(self._workers)
        return None if rulebook_hashes(now) == rulebook_hashes(self._then) else now

    def reproduces_the_files(self) -> bool:
        with suppress(RulesError, DamagedResult):
            if (now := self._now) is not None:
                differences = [result.against_file(now) for result in saved_results(self._saved)]
                return not any(one and one.moves_figures for one in differences)
        return False

    def tell(self, found: Verification) -> None:
        try:
            if self._now is not None:
                self._tell_changes(found, self._now)
        except RulesError as error:
            heading = "Today's rules cannot be applied to this run"
            found.add("rules", heading, str(error).splitlines(), is_fault=False)

    def _tell_changes(self, found: Verification, now: Run) -> None:
        then = self._then
        causes = Causes(then, now)
        compared = (result.between(then, now) for result in saved_results(self._saved))
        differences = [difference for difference in compared if difference]
        behind = {
            f"{difference.name}.{column}": [c.name for c in causes.of((difference.name, column))]
            for difference in differences
            for column in difference.columns
        }
        heading = "Today's rules would give other figures"
        if not any(difference.moves_figures for difference in differences):
            heading = "Today's rules would give the same figures, and fill cells that were empty"
        found.add("rules", heading, lines_of(differences, behind), is_fault=False)
        found.add_amounts("rules", differences, behind)

        named = {name for names in behind.values() for name in names}
        lines = [str(revision) for revision in causes.revisions if revision.name in named]
        if others := [revision.name for revision in causes.revisions if revision.name not in named]:
            lines.append(f"{'others: ' if lines else ''}{listed(others, _MOST_NAMES)}")
        heading = "What has changed in the rules"
        if not differences:
            heading = "These have changed in the rules since, and give the same figures"
        found.add("changes", heading, lines, is_fault=False)
        files = changed(rulebook_hashes(then), rulebook_hashes(now))
        found.add_files("Files of the rules that are different today", list(files))

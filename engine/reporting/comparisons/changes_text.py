"""What changed in the text of the rules, amendment by amendment."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ...columns import listed
from ...comparison import Change, Diff
from ..terminal.console import item, say, section


def change_counts(changes: Sequence[Change]) -> str:
    counts = Counter(change.change for change in changes)
    return ", ".join(f"{count} {change}" for change, count in counts.items()) or "nothing differs"


def by_amendment(diff: Diff) -> list[tuple[str, list[Change]]]:
    titles = {a.name: a.spec.title for book in (diff.before, diff.after) for a in book.amendments}
    return [
        (": ".join(filter(None, [name, titles.get(name.removeprefix("undo "))])), list(changes))
        for name, changes in groupby(diff.changes, lambda change: change.amendment)
    ]


def affected(diff: Diff, change: Change, most: int) -> str:
    return listed(dict.fromkeys(map(diff.title_of, change.affects)), most)


def print_changes(diff: Diff) -> None:
    say(change_counts(diff.changes))
    for heading, changes in by_amendment(diff):
        section(heading)
        for change in changes:
            _print_change(diff, change)


def _print_change(diff: Diff, change: Change) -> None:
    is_changed = change.change == "changed"
    verdict = f", {change.meaning}" if change.meaning and is_changed else ""
    item(f"{change.title}: {change.change} {change.kind} {change.name}{verdict}")
    sides = (
        ("-", change.before, change.cite_before, "red"),
        ("+", change.after, change.cite_after, "green"),
    )
    for sign, text, cite, colour in sides:
        if text is not None:
            source = f"  ({cite})" if cite and cite not in text else ""
            item(f"{sign} {text}{source}", colour, 6)
    if change.example:
        item(change.example, indent=6)
    if change.affects and is_changed:
        item(f"affects {affected(diff, change, 5)}", "dim", 6)

"""The autumn hour that happens twice: which of the two each row is in, told from row order."""

from __future__ import annotations

import numpy as np

from ...columns import DAY, Array, unique


def resolve(groups: Array, first: Array, last: Array, alone_is_first: bool) -> tuple[Array, Array]:
    """The instants of rows in file order, and a mask of those that order cannot tell."""
    instants, unresolved = first.copy(), np.zeros(first.size, bool)
    is_open = first != last
    for group in unique(groups[is_open]):
        rows = np.flatnonzero(groups == group)
        for day in unique(first[rows[is_open[rows]]] // DAY):
            places = np.flatnonzero(is_open[rows] & (first[rows] // DAY == day))
            chosen = _in_second_pass(first[rows], last[rows], places)
            if (
                chosen is None
                and alone_is_first
                and unique(first[rows[places]]).size == places.size
            ):
                chosen = np.zeros(places.size, bool)
            if chosen is None:
                unresolved[rows[places]] = True
            else:
                instants[rows[places]] = np.where(chosen, last[rows[places]], first[rows[places]])
    return instants, unresolved


def _in_second_pass(first: Array, last: Array, places: Array) -> Array | None:
    """The one split of the rows into two passes that keeps them, and their neighbours, in order."""
    low, high = places[0], places[-1] + 1
    if places.size != high - low:
        return None
    before, after = first[max(low - 1, 0) : low], first[high : high + 1]
    times = first[places]
    answers = []
    for rising in (True, False):
        earlier, later, walls = (before, after, times) if rising else (after, before, times[::-1])
        if (earlier > walls[0]).any() or (later < walls[-1]).any():
            continue
        steps = np.diff(walls)
        turns = np.flatnonzero(steps < 0)
        if turns.size == 0 and walls.size == 2 and steps[0] == 0 and (earlier.size or later.size):
            turns = np.array([0])
        if turns.size == 1:
            second = np.arange(walls.size) > turns[0]
        elif turns.size or (steps == 0).any():
            continue
        else:
            length = last[low] - first[low]
            opening = walls[0] - walls[0] % length
            # Rows that run on into the hour, or out of it, show which pass they are in.
            runs_in = bool(earlier.size and opening - earlier[0] <= length)
            runs_out = bool(later.size and later[0] - opening < 3 * length)
            if runs_in == runs_out:
                return None
            second = np.full(walls.size, runs_out)
        answers.append(second if rising else second[::-1])
    if answers and all((answer == answers[0]).all() for answer in answers):
        return np.asarray(answers[0])
    return None

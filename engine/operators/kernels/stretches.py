"""Unbroken stretches of time. Times may be keyed by a group, as a table's index is."""

from __future__ import annotations

import numpy as np

from ...columns import LATEST, TIME_BITS, Array, Sorted, cached_property, light_dataclass

_NEIGHBOURS = 4
_GAP_STEPS = 2
"""A reading is missing once two are this many of their usual steps apart."""


@light_dataclass(frozen=True)
class Stretches:
    firsts: Array
    ends: Array

    @classmethod
    def always(cls) -> Stretches:
        return cls(np.array([0]), np.array([LATEST]))

    @classmethod
    def of_spans(cls, starts: Array, ends: Array) -> Stretches:
        """The spans are in order of their starts."""
        reached = np.maximum.accumulate(ends)
        breaks = np.flatnonzero(starts[1:] > reached[:-1])
        return cls(
            np.append(starts[:1], starts[breaks + 1]), np.append(reached[breaks], reached[-1:])
        )

    @classmethod
    def of_periods(cls, starts: Sorted, period: int) -> Stretches:
        if starts.step == period:
            return cls(starts.keys[:1], starts.keys[-1:] + period)
        return cls.of_spans(starts.keys, starts.keys + period)

    @classmethod
    def of_readings(cls, readings: Sorted) -> Stretches:
        """A stretch reaches to where, at its own pace, another reading would be due."""
        times = readings.keys
        if readings.step and times[0] >> TIME_BITS == times[-1] >> TIME_BITS:
            return cls(times[:1] - readings.step + 1, times[-1:] + readings.step)
        steps = np.diff(times)
        # Only where the pace changes can a step be twice that before it, or after it.
        turns = np.flatnonzero(steps[1:] != steps[:-1])
        early, late, stands_out = steps[turns], steps[turns + 1], steps > LATEST
        stands_out[turns[early // _GAP_STEPS >= late]] = True
        stands_out[turns[late // _GAP_STEPS >= early] + 1] = True
        suspects = np.flatnonzero(stands_out)
        breaks = suspects[steps[suspects] // _GAP_STEPS >= _pace(times, suspects)]
        first, last = np.append(0, breaks + 1), np.append(breaks, times.size - 1)
        return cls(times[first] - _pace(times, first) + 1, times[last] + _pace(times, last))

    def around(self, times: Array) -> tuple[Array, Array]:
        """The start and the end of the last stretch to begin by each time, or by all of them."""
        if self.firsts.size == 1 and times.size and times.min() >= self.firsts[0]:
            return self.firsts[0], self.ends[0]
        places = Sorted(self.firsts).before(times, "right")
        return self._padded[0][places], self._padded[1][places]

    @cached_property
    def _padded(self) -> tuple[Array, Array]:
        """With one that holds no time, for the times before the first."""
        return np.append(LATEST, self.firsts), np.append(-LATEST, self.ends)

    def cover(self, first: Array, end: Array) -> Array:
        return np.asarray((self.around(first)[1] >= end) | (end <= first))


def _pace(times: Array, rows: Array) -> Array:
    """The usual step between the readings around each row, within its group; 1 with none."""
    near = np.clip(rows[:, None] + np.arange(-_NEIGHBOURS, _NEIGHBOURS + 1), 0, times.size - 1)
    is_own = times[near] >> TIME_BITS == times[rows, None] >> TIME_BITS
    steps = np.diff(times[near])
    counts = is_own[:, 1:] & is_own[:, :-1] & (steps > 0)
    ordered = np.sort(np.where(counts, steps, LATEST))
    middle = ordered[np.arange(rows.size), np.maximum(counts.sum(1) - 1, 0) // 2]
    return np.where(counts.any(1), middle, 1)

"""The usual causes that show in a statement's own rows, with no need to compute anything again."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...columns import DAY, HOUR, SECOND, Array, Grouping, Values, format_duration
from ...rulebook import END, Column
from ..reconciling.alignment import Alignment
from ..reconciling.causes import titles
from .match import ENOUGH_ROWS
from .trial import Correction, Trial, both_ways, closest, for_names, off_by, zone_slips

_STATEMENT = "statement"
_MANY_DIGITS = 10_000
_LONGER_GAIN = 1.2
"""Noise always leaves a longer number a little closer, so it must do better than that."""
_CLOSED_BY_SCALE, _CLOSED_BY_HOURS = 0.8, 0.9
_BORNE_OUT = 0.8


def reclocked(trial: Trial) -> Trial:
    """With the statement's clock set to where it matches best."""
    alignment = trial.alignment
    length, starts = alignment.cells.length, alignment.statement.rows.cells("start")
    if not length or length >= DAY or alignment.cells.edges is not None:
        return trial
    trials = [trial]
    for ahead in both_ways([length, *zone_slips(alignment.ours.zone, int(starts[0]))]):
        text = f"The statement's clock is {off_by(ahead)}, against that of the inputs"
        if ahead == length:
            text += ", as if it gave the end of each period"
        correction = Correction("clock", _STATEMENT, text, ahead / SECOND)
        trials.append(trial.corrected(alignment.restated({}, -ahead), correction))
    return min(trials, key=lambda one: rescaled(one).loss)


def mended(trial: Trial) -> Trial:
    return trial if trial.match.is_reproduced else closest([evened(trial), rescaled(trial)])


def rescaled(trial: Trial) -> Trial:
    """With each figure of each name divided by the factor that parts it from ours, if one does."""
    alignment = trial.alignment
    groups, names = alignment.cells.by_name()
    changed: dict[str, Array] = {}
    scaled: dict[float, dict[Column, list[str]]] = defaultdict(lambda: defaultdict(list))
    factors: dict[int, float] = {}
    figures = alignment.statement.figures
    for figure in sorted(figures, key=lambda f: -np.nansum(np.abs(alignment.sides[f.name].ours))):
        ours, theirs, _ = alignment.sides[figure.name]
        allowance, is_usable = alignment.allowance(figure), np.abs(ours * theirs) > 0
        for group in np.unique(groups[is_usable]):
            own = groups == group
            pair = ours[own & is_usable], theirs[own & is_usable]
            factor = _factor(*pair, allowance, factors.get(group, 1.0))
            if factor != 1:
                factors.setdefault(group, factor)
                slack = 0 if factor == -1 else allowance * (1 + 1 / abs(factor))
                divided = _snapped(theirs / factor, ours, 2 * slack)
                changed[figure.name] = np.where(own, divided, changed.get(figure.name, theirs))
                scaled[factor][figure].append(names[group])
    corrections = [
        _scale(factor, {figure: some[figure] for figure in figures if figure in some}, names)
        for factor, some in scaled.items()
    ]
    return trial.corrected(alignment.restated(changed), *corrections) if changed else trial


def _factor(ours: Array, theirs: Array, allowance: float, likely: float) -> float:
    """The plainest number that takes ours to theirs; 1 if none does.

    Small amounts cannot reveal a factor, but can bear out the `likely` one of a larger figure.
    """
    misses = np.abs(theirs - likely * ours)
    is_closer = misses.sum() < np.abs(theirs - ours).sum()
    if is_closer and np.mean(misses <= allowance * (1 + abs(likely))) > _BORNE_OUT:
        return likely
    estimate = float(np.median(theirs / ours)) or 1.0
    plain = [float(f"{estimate:.1g}"), 1 / (round(1 / estimate) or 1)]
    if ours.size >= ENOUGH_ROWS:
        plain += [float(f"{estimate:.{digits}g}") for digits in (2, 4)]
    else:
        # Some factor takes any one amount to any other, so a few rows must agree to many digits.
        is_telling = min(np.abs(ours).max(), np.abs(theirs).max()) >= _MANY_DIGITS * allowance
        plain = [
            factor
            for factor in plain
            if is_telling and np.allclose(theirs, factor * ours, 0, allowance * (1 + abs(factor)))
        ]

    def gap(factor: float) -> float:
        return max(float(np.median(np.abs(theirs - factor * ours))), allowance * (1 + abs(factor)))

    best = next((f for f in plain if gap(f) <= min(map(gap, plain)) * _LONGER_GAIN), 1.0)
    return best if gap(best) <= (1 - _CLOSED_BY_SCALE) * gap(1) else 1.0


def _snapped(values: Array, ours: Array, slack: float) -> Array:
    """Arithmetic on rounded figures moves them by a cent or so, which is no difference."""
    return np.where(np.abs(values - ours) <= slack, ours, values)


def _scale(factor: float, figures: dict[Column, list[str]], everyone: list[str]) -> Correction:
    names = sorted({name for some in figures.values() for name in some})
    whose = f"{titles(list(figures))}{for_names([] if len(names) == len(everyone) else names)}"
    if factor == -1:
        return Correction(
            "sign", _STATEMENT, f"The statement gives the opposite sign to {whose}", -1
        )
    text = f"The statement has {factor:,.4g} times our {whose}"
    return Correction("scale", _STATEMENT, text, factor)


def evened(trial: Trial) -> Trial:
    """For an input given by the hour, where the statement follows its shorter periods.

    A figure in proportion to such an input parts from ours by ratios whose mean in each hour is 1.
    """
    alignment, cells = trial.alignment, trial.alignment.cells
    if not cells.length or cells.length >= HOUR:
        return trial
    keys = [*(cells.keys[key] for key in cells.name_keys), Values(np.asarray(cells.starts) // HOUR)]
    _, hours = np.unique(np.broadcast_to(Grouping(keys).ids, cells.size), return_inverse=True)
    changed: dict[str, Array] = {}
    inputs: dict[str, str] = {}
    for figure in alignment.statement.figures:
        if hourly := _hourly_inputs(alignment, figure):
            ours, theirs, _ = alignment.sides[figure.name]
            usable = (np.abs(ours) > 0) & ~np.isnan(theirs)
            sums = np.bincount(hours[usable], theirs[usable] / ours[usable], hours.max() + 1)
            means = sums / np.maximum(np.bincount(hours[usable], minlength=sums.size), 1)
            even = _snapped(ours * means[hours], ours, 4 * alignment.allowance(figure))
            changed[figure.name] = np.where(usable, even, theirs)
            inputs |= hourly
    text = (
        f"{' and '.join(inputs.values())}: given by the hour, where the statement follows each"
        f" {format_duration(cells.length)}. Give the shorter rows"
    )
    correction = Correction("hourly", " ".join(inputs), text)
    even_trial = trial.corrected(alignment.restated(changed), correction)
    return even_trial if even_trial.match.closes(trial.match, _CLOSED_BY_HOURS) else trial


def _hourly_inputs(alignment: Alignment, figure: Column) -> dict[str, str]:
    """The names and titles of the tables, given by the hour, that could have been given finer."""
    run, needed = alignment.run, alignment.needs(figure)
    return {
        name: table.spec.title
        for name, batch in run.dataset.tables.items()
        if (table := run.definitions.get(name))
        and figure.is_money
        and table.spec.given_every
        and not table.spec.period
        and any(
            (name, c.name) in needed
            for c in table
            if c.name in batch.columns and c.kind == "number"
        )
        and np.median(batch.cells(END) - batch.cells("start")) == HOUR
    }

"""The usual causes that show in a statement's own rows, with no need to compute anything again."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...columns import DAY, HOUR, SECOND, Array, Grouping, Values, format_duration
from ...rulebook import END, Column
from ..reconciling.alignment import Alignment
from ..reconciling.causes import titles
from .match import ENOUGH_ROWS
from .slips import both_ways, for_names, given_numbers, means, off_by, takes_any_length, zone_slips
from .trial import Correction, Trial, closest

_STATEMENT = "statement"
_MANY_DIGITS = 10_000
_LONGER_GAIN = 1.2
"""Noise always leaves a longer number a little closer, so it must do better than that."""
_CLOSED_BY_SCALE, _CLOSED_BY_HOURS = 0.8, 0.9
_BORNE_OUT, _MOST = 0.8, 0.5


def reclocked(trial: Trial) -> Trial:
    """With the statement's clock set to where it matches best."""
    alignment = trial.alignment
    length = alignment.cells.length
    if not length or length >= DAY or alignment.cells.edges is not None:
        return trial
    trials = [trial]
    for ahead in both_ways([length, *zone_slips(alignment)]):
        text = f"The statement's clock is {off_by(ahead)}, against that of the inputs"
        if ahead == length:
            text += ", as if it gave the end of each period"
        correction = Correction("clock", _STATEMENT, text, ahead / SECOND)
        trials.append(trial.corrected(alignment.restated({}, -ahead), correction))
    return min(trials, key=lambda one: _rescaled(one).loss)


def mended(trial: Trial) -> Trial:
    """With hourly inputs or a factor allowed for, whichever comes closer."""
    return trial if trial.match.is_reproduced else closest([_evened(trial), _rescaled(trial)])


def _rescaled(trial: Trial) -> Trial:
    """With each figure of each name divided by the factor that parts it from ours, if one does."""
    alignment = trial.alignment
    groups, names = alignment.cells.by_name()
    changed: dict[str, Array] = {}
    scaled: dict[float, dict[Column, list[str]]] = defaultdict(lambda: defaultdict(list))
    factors: dict[int, float] = {}
    figures = alignment.statement.figures
    inputs = [column for column in alignment.statement.columns if column not in figures]
    for figure in sorted(figures, key=lambda f: -np.nansum(np.abs(alignment.sides[f.name].ours))):
        ours, theirs, _ = alignment.sides[figure.name]
        allowance = alignment.allowance(figure)
        is_usable = np.abs(ours * theirs) > 0
        for group in np.unique(groups[is_usable]):
            own = groups == group
            used = own & is_usable
            if any(alignment.sides[c.name].differs[used].mean() > _MOST for c in inputs):
                continue  # The statement's own columns say why it differs.
            factor = _factor(ours[used], theirs[used], allowance, factors.get(group, 1.0))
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

    def misses(factor: float) -> Array:
        return np.asarray(np.abs(theirs - factor * ours))

    def slack(factor: float) -> float:
        """Both sides are rounded, and the factor enlarges our share of that."""
        return allowance * (1 + abs(factor))

    def gap(factor: float) -> float:
        return max(float(np.median(misses(factor))), slack(factor))

    is_closer = misses(likely).sum() < misses(1).sum()
    if is_closer and np.mean(misses(likely) <= slack(likely)) > _BORNE_OUT:
        return likely
    estimate = float(np.median(theirs / ours)) or 1.0
    plain = [float(f"{estimate:.1g}"), 1 / (round(1 / estimate) or 1)]
    if ours.size >= ENOUGH_ROWS:
        plain += [float(f"{estimate:.{digits}g}") for digits in (2, 4)]
    else:
        # Some factor takes any one amount to any other, so a few rows must agree to many digits.
        is_telling = min(np.abs(ours).max(), np.abs(theirs).max()) >= _MANY_DIGITS * allowance
        plain = [f for f in plain if is_telling and misses(f).max() <= slack(f)]
    best = next((f for f in plain if gap(f) <= min(map(gap, plain)) * _LONGER_GAIN), 1.0)
    return best if gap(best) <= (1 - _CLOSED_BY_SCALE) * gap(1) else 1.0


def _snapped(values: Array, ours: Array, slack: float) -> Array:
    """Arithmetic on rounded figures moves them by a cent or so, which is no difference."""
    return np.where(np.abs(values - ours) <= slack, ours, values)


def _scale(factor: float, figures: dict[Column, list[str]], everyone: list[str]) -> Correction:
    names = sorted({name for some in figures.values() for name in some})
    whose = f"{titles(list(figures))}{for_names([] if len(names) == len(everyone) else names)}"
    if factor == -1:
        text = f"The statement gives the opposite sign to {whose}"
        return Correction("sign", _STATEMENT, text, -1)
    text = f"The statement has {factor:,.4g} times our {whose}"
    return Correction("scale", _STATEMENT, text, factor)


def _evened(trial: Trial) -> Trial:
    """For an input given by the hour, where the statement follows its shorter periods.

    A figure in proportion to such an input parts from ours by ratios whose mean in each hour is 1.
    """
    alignment, cells = trial.alignment, trial.alignment.cells
    if not cells.length or cells.length >= HOUR:
        return trial
    keys = [*(cells.keys[key] for key in cells.name_keys), Values(cells.starts // HOUR)]
    hours = np.broadcast_to(Grouping(keys).ids, cells.size)
    changed: dict[str, Array] = {}
    inputs: dict[str, str] = {}
    for figure in alignment.statement.figures:
        if figure.is_money and (hourly := _hourly_inputs(alignment, figure)):
            ours, theirs, _ = alignment.sides[figure.name]
            usable = (np.abs(ours) > 0) & ~np.isnan(theirs)
            ratios = means(hours, theirs / np.where(usable, ours, 1), usable)
            even = _snapped(ours * ratios, ours, 4 * alignment.allowance(figure))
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
    needed = {table.name: table for table in given_numbers(alignment, [figure])}
    return {
        name: needed[name].spec.title
        for name, batch in alignment.run.dataset.tables.items()
        if name in needed
        and takes_any_length(needed[name])
        and np.median(batch.cells(END) - batch.cells("start")) == HOUR
    }

"""The charts that a rulebook declares, over a whole run or over some of its rows."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...columns import DAY, HOUR, Array, counted, format_duration
from ...results import RULEBOOK, ResultTable, Run
from ...rulebook import END, Chart
from ..overview import in_sentence
from .drawing import COLOURS, Picture, Sketch, short_label

_MOST_NAMES = 6
_MOST_POINTS = 300
_FEW_POINTS = 60
_PERIOD_WORDS = {HOUR: "hour", DAY: "day"}


def charts_of(result: Run) -> list[Chart]:
    named = {name: chart for book in result.rulebooks for name, chart in book.text.charts.items()}
    return list(named.values())


def sketches(result: Run) -> list[Sketch]:
    made = [
        _around_lowest(result, chart) if chart.spec.around_lowest else over_time(result, chart)
        for chart in charts_of(result)
    ]
    return [sketch for sketch in made if sketch]


def _moments(instants: Array) -> Array:
    return np.asarray(instants).astype("datetime64[ms]")


def _around_lowest(result: Run, chart: Chart) -> Sketch | None:
    table, _, column = chart.spec.around_lowest.partition(".")
    spans = result.table(table, [column, END])
    if not spans.known(column).any():
        return None
    row = int(np.nanargmin(spans.numbers(column)))
    cell = {name: values.item(row) for name, values in spans.columns.items()}
    names = {key: cell[key] for key in spans.entity_keys}
    sketch = close_up(result, chart, names, (cell["start"], cell[END]))
    if sketch:
        place = ", ".join([*names.values(), f"from {result.zone.short(cell['start'])}"])
        lowest = f"{in_sentence(spans.definitions[column].title)} {cell[column]:.4f}"
        sketch.picture.title = chart.spec.title
        sketch.picture.caption = f"{place}: {lowest}."
    return sketch


def close_up(
    result: Run, chart: Chart, names: Mapping[str, str], during: tuple[int, int]
) -> Sketch | None:
    """Every value of the chart's lines for some names, over a short time."""
    definition, lines = result.definitions[chart.spec.table], chart.spec.lines
    if not set(definition.entity_keys) <= set(names):
        return None
    where = {key: names[key] for key in definition.entity_keys}
    table = result.table(definition.name, lines, where=where, during=during)
    if not any(table.known(line).any() for line in lines):
        return None
    first, *others = (table.definitions[line].title for line in lines)
    picture = Picture(" and ".join([first, *map(in_sentence, others)]))
    times = _moments(table.cells(str(definition.time_key)))
    sketch = Sketch(picture, result.zone.name)
    for line, colour in zip(lines, COLOURS, strict=False):
        column = table.definitions[line]
        sketch.add(
            "plot", times, table.numbers(line), color=colour, linewidth=1.1, label=column.title
        )
        sketch.add("set_ylabel", column.unit)
    return sketch


def over_time(
    result: Run,
    chart: Chart,
    where: Mapping[str, str] | None = None,
    during: tuple[int, int] | None = None,
) -> Sketch | None:
    spec = chart.spec
    table = result.table(spec.table, [*spec.lines, *spec.stacked], where=where, during=during)
    names = [name for name in (*spec.lines, *spec.stacked) if table.known(name).any()]
    if not names:
        return None
    times = table.cells(str(result.definitions[spec.table].time_key))
    own = min(b.period(spec.table) or HOUR for b in result.rulebooks if spec.table in b.tables)
    step = _step_that_fits(own, int(np.ptp(times)))
    starts, buckets = np.unique(result.zone.truncate(times, step), return_inverse=True)
    period = _PERIOD_WORDS.get(step) or format_duration(step)
    picture = Picture(spec.title)
    sketch = Sketch(picture, result.zone.name)
    if spec.stacked:
        _stack(sketch, table, names, starts, buckets, step)
        picture.caption = f"Totals for each {period}."
        if not all(table.known(name).all() for name in names):
            picture.caption += " Rows with no value are left out."
    else:
        key = _lines(sketch, table, names, starts, buckets)
        picture.caption = f"Averages for each {period}. {key}"
    _thresholds(sketch, result, chart)
    return sketch


def _step_that_fits(own: int, duration: int) -> int:
    """The table's own period, an hour or a day: the shortest that gives few enough points."""
    for step in (own, max(own, HOUR)):
        if duration // step <= _MOST_POINTS:
            return step
    return max(own, DAY)


def _thresholds(sketch: Sketch, result: Run, chart: Chart) -> None:
    for name, pattern in zip(chart.spec.thresholds, ("-.", ":", "--"), strict=False):
        parameter = result.rulebooks[-1].parameters.get(name)
        # A threshold that changes with the date has no one level to draw.
        if parameter and not parameter.varies:
            level = float(parameter.values[0][1])  # type: ignore[arg-type]
            label = short_label(parameter.spec.title)
            sketch.add(
                "axhline", level, color="#444444", linestyle=pattern, linewidth=0.9, label=label
            )


def _stack(
    sketch: Sketch, table: ResultTable, names: list[str], starts: Array, buckets: Array, step: int
) -> None:
    edges = np.union1d(starts, table.zone.period_end(starts, step))
    places = np.searchsorted(edges, starts)[buckets]
    below = np.zeros(edges.size)
    for name, colour in zip(names, COLOURS, strict=False):
        above = below + np.bincount(places, table.numbers(name, 0.0), edges.size)
        style = {"color": colour, "linewidth": 0, "label": table.definitions[name].title}
        sketch.add("fill_between", _moments(edges), below, above, step="post", **style)
        below = above
    sketch.add("set_ylabel", table.definitions[names[0]].unit)


def _means(table: ResultTable, name: str, rows: Array, groups: Array, count: int) -> Array:
    rows = rows & table.known(name)
    with np.errstate(all="ignore"):
        totals = np.bincount(groups[rows], table.cells(name)[rows], count)
        return np.asarray(totals / np.bincount(groups[rows], minlength=count))


def _lines(
    sketch: Sketch, table: ResultTable, names: list[str], starts: Array, buckets: Array
) -> str:
    """Draws the names with the lowest means, and says which line is which."""
    key = next(iter(table.entity_keys), RULEBOOK)
    places, labels = table.labels(key)
    overall = _means(table, names[0], np.asarray(True), places, len(labels))
    ranks = np.nan_to_num(overall, nan=np.inf)
    chosen = sorted(range(len(labels)), key=lambda at: (ranks[at], labels[at]))[:_MOST_NAMES]
    main = "o-" if starts.size < _FEW_POINTS else "-"
    for place, colour in zip(sorted(chosen, key=labels.__getitem__), COLOURS, strict=False):
        for name, pattern in zip(names, (main, "--"), strict=False):
            heights = _means(table, name, places == place, buckets, starts.size)
            label = short_label(labels[place]) if name == names[0] else None
            style = {"color": colour, "linewidth": 1.1, "markersize": 2.5, "label": label}
            sketch.add("plot", _moments(starts), heights, pattern, **style)
    notes = [
        f"{style}: {in_sentence(table.definitions[name].title)}."
        for style, name in zip(("Solid", "Dashed"), names, strict=False)
    ]
    if len(chosen) < len(labels):
        notes.append(f"The lowest {len(chosen)} of {counted(len(labels), key)}.")
    return " ".join(notes)

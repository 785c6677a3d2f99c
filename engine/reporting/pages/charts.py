"""Charts as SVG. The same data gives the same bytes."""

from __future__ import annotations

import base64
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

import matplotlib
import numpy as np
from matplotlib import dates
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from ...columns import DAY, HOUR, Array, Zone, counted, format_duration, intern, one_line
from ...comparison import Measure
from ...results import ResultTable, Run, money
from ...rulebook import Chart

_COLOURS = ["#1f5f9e", "#d9791e", "#3f8f5b", "#8a5bb0", "#b23b3b", "#5b6b7a"]
_STYLE: Any = {
    "svg.hashsalt": "pjm-rules",
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.family": "sans-serif",
    "font.size": 8.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#999999",
    "legend.frameon": False,
}
_WIDTH = 8.2
_MOST_NAMES = 6
_MOST_POINTS = 300
_MOST_LABEL = 40


@dataclass
class Picture:
    title: str
    caption: str = ""
    uri: str = ""


@contextmanager
def _axes(picture: Picture, height: float) -> Iterator[Any]:
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of glyphs that only the reader's fonts may have.
        figure = Figure((_WIDTH, height), layout="constrained")
        yield figure.subplots()
        content = io.BytesIO()
        figure.savefig(content, format="svg", metadata={"Date": None, "Creator": None})
    picture.uri = "data:image/svg+xml;base64," + base64.b64encode(content.getvalue()).decode()


def _label(text: str) -> str:
    # Matplotlib leaves a label that starts with _ out of the legend.
    return " " + one_line(text)[:_MOST_LABEL]


def _finish(axes: Any, zone: Zone) -> None:
    locator = dates.AutoDateLocator(tz=ZoneInfo(zone.name))  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator, tz=ZoneInfo(zone.name)))  # type: ignore[no-untyped-call]
    axes.grid(axis="y", color="#e6e6e6")
    axes.set_axisbelow(True)
    axes.legend(loc="upper left", bbox_to_anchor=(1.0, 1.0))


def _moments(instants: Array) -> Array:
    return np.asarray(instants).astype("datetime64[ms]")


def _numbers(table: ResultTable, name: str) -> Array:
    return np.where(table.known(name), table.cells(name), np.nan)


def pictures(result: Run) -> list[Picture]:
    charts = {name: chart for book in result.rulebooks for name, chart in book.text.charts.items()}
    drawn = [
        _close_up(result, c) if c.spec.around_lowest else _over_time(result, c)
        for c in charts.values()
    ]
    return [picture for picture in drawn if picture]


def _close_up(result: Run, chart: Chart) -> Picture | None:
    name, _, column = chart.spec.around_lowest.partition(".")
    spans = result.table(name, [column, "end"])
    if not spans.known(column).any():
        return None
    row = int(np.nanargmin(_numbers(spans, column)))
    who, start, end, book = (
        spans.columns[c].item(row) for c in (spans.keys[0], "start", "end", "rulebook")
    )
    session = next(p for p in result.parts if p.rulebook.id == book).session_for(who)
    frame = session.frame(chart.spec.table)
    rows = np.flatnonzero(
        (frame.keys[spans.keys[0]].data == intern(who))
        & (frame.times >= start)
        & (frame.times < end)
    )
    if rows.size == 0:
        return None
    lowest = f"{spans.definitions[column].title.lower()} {spans.columns[column].item(row):.4f}"
    picture = Picture(chart.spec.title, f"{who}, from {result.zone.short(start)}: {lowest}.")
    with _axes(picture, 2.4) as axes:
        for line, colour in zip(chart.spec.lines, _COLOURS, strict=False):
            values, definition = (
                session.column((frame.name, line)).spread(frame.size).take(rows),
                frame.table.columns[line],
            )
            heights = np.where(values.known, values.data, np.nan)
            axes.plot(
                _moments(frame.times[rows]),
                heights,
                color=colour,
                linewidth=1.1,
                label=definition.title,
            )
            axes.set_ylabel(definition.unit)
        _finish(axes, result.zone)
    return picture


def _over_time(result: Run, chart: Chart) -> Picture | None:
    spec = chart.spec
    table = result.table(spec.table, [*spec.lines, *spec.stacked])
    names = [
        name for name in (*spec.lines, *spec.stacked) if table.size and table.known(name).any()
    ]
    if not names:
        return None
    times = table.cells(str(result.definitions[spec.table].time_key))
    own = min(
        book.period(spec.table) or HOUR for book in result.rulebooks if spec.table in book.tables
    )
    step = next((s for s in (own, HOUR) if s >= own and np.ptp(times) // s <= _MOST_POINTS), DAY)
    starts, buckets = np.unique(result.zone.truncate(times, step), return_inverse=True)
    picture = Picture(spec.title)
    with _axes(picture, 2.5) as axes:
        if spec.stacked:
            _stack(axes, table, names, starts, buckets, step)
            picture.caption = f"All rows together, for each {format_duration(step)}."
        else:
            picture.caption = (
                _lines(axes, table, names, starts, buckets)
                + f" Means of each {format_duration(step)}."
            )
        for name, pattern in zip(spec.thresholds, ("-.", ":", "--"), strict=False):
            # A threshold that changes with the date has no one level to draw.
            if (parameter := result.rulebooks[-1].parameters.get(name)) and not parameter.varies:
                level = float(parameter.values[0][1])  # type: ignore[arg-type]
                axes.axhline(
                    level,
                    color="#444444",
                    linestyle=pattern,
                    linewidth=0.9,
                    label=_label(parameter.spec.title),
                )
        _finish(axes, result.zone)
    return picture


def _stack(
    axes: Any, table: ResultTable, names: list[str], starts: Array, buckets: Array, step: int
) -> None:
    edges = np.union1d(starts, table.zone.period_end(starts, step))
    places, below = np.searchsorted(edges, starts)[buckets], np.zeros(edges.size)
    for name, colour in zip(names, _COLOURS, strict=False):
        above = below + np.bincount(places, np.nan_to_num(_numbers(table, name)), edges.size)
        axes.fill_between(
            _moments(edges),
            below,
            above,
            step="post",
            color=colour,
            linewidth=0,
            label=table.definitions[name].title,
        )
        below = above
    axes.set_ylabel(table.definitions[names[0]].unit)


def _lines(axes: Any, table: ResultTable, names: list[str], starts: Array, buckets: Array) -> str:
    key = next((key for key in table.keys if table.kinds[key] == "text"), "rulebook")
    places, labels = table.labels(key)

    def means(name: str, rows: Array, groups: Array, count: int) -> Array:
        rows = rows & table.known(name)
        with np.errstate(all="ignore"):
            return np.asarray(
                np.bincount(groups[rows], table.cells(name)[rows], count)
                / np.bincount(groups[rows], minlength=count)
            )

    overall = np.nan_to_num(means(names[0], np.asarray(True), places, len(labels)), nan=np.inf)
    chosen = sorted(range(len(labels)), key=lambda place: (overall[place], labels[place]))[
        :_MOST_NAMES
    ]
    for place, colour in zip(sorted(chosen, key=labels.__getitem__), _COLOURS, strict=False):
        for name, pattern in zip(names, ("-", "--"), strict=False):
            heights = means(name, places == place, buckets, starts.size)
            is_main = name == names[0]
            marker = "o" if is_main and starts.size < 60 else None
            label = _label(labels[place]) if is_main else None
            axes.plot(
                _moments(starts),
                heights,
                pattern,
                color=colour,
                linewidth=1.1,
                marker=marker,
                markersize=2.5,
                label=label,
            )
    styles = [
        f"{style}: {table.definitions[n].title.lower()}."
        for style, n in zip(("Solid", "Dashed"), names, strict=False)
    ]
    return " ".join(styles) + f" The lowest {len(chosen)} of {counted(len(labels), key)}." * (
        len(chosen) < len(labels)
    )


def waterfall(measure: Measure) -> Picture:
    before, after = measure.overall["before"] or 0.0, measure.overall["after"] or 0.0
    steps = [step for step in measure.steps if step["difference"]]
    levels = np.cumsum([before, *(step["difference"] for step in steps)])
    margin = max(float(np.ptp(levels)), abs(before) / 100, 1.0) * 0.35
    left = levels.min() - margin
    picture = Picture(
        f"{measure.column.title}, amendment by amendment", "The axis does not start at zero."
    )
    with _axes(picture, 0.42 * (len(steps) + 2) + 0.5) as axes:
        bars = [("Before", left, before, "#5b6b7a", money(before))]
        for step, start, end in zip(steps, levels, levels[1:], strict=False):
            colour = _COLOURS[2] if end > start else _COLOURS[4]
            bars.append((step["name"], start, end, colour, money(step["difference"], True)))
        bars.append(("After", left, after, "#5b6b7a", money(after)))
        for row, (_, start, end, colour, text) in enumerate(bars):
            axes.barh(row, end - start, left=start, height=0.6, color=colour)
            axes.annotate(
                text, (max(start, end), row), (4, 0), textcoords="offset points", va="center"
            )
        axes.vlines(
            levels,
            np.arange(levels.size) + 0.3,
            np.arange(levels.size) + 0.7,
            color="#888888",
            linewidth=0.8,
        )
        axes.set_yticks(range(len(bars)), [_label(bar[0]) for bar in bars])
        axes.set_xlim(left, levels.max() + margin)
        axes.xaxis.set_major_formatter(
            FuncFormatter(lambda amount, _: money(amount).removesuffix(".00"))
        )
        axes.invert_yaxis()
    return picture

"""A diff as a page, with its waterfall."""

from __future__ import annotations

from pathlib import Path
from textwrap import wrap

import numpy as np

from ...comparison import Diff, Measure
from ..overview import in_unit
from ..pages.drawing import COLOURS, Picture, drawing, short_label
from ..pages.rendering import render
from . import changes_text, diff_text
from .passages import marks_of

_LABEL_WIDTH = 38
_RISE, _FALL, _LEVEL = COLOURS[2], COLOURS[4], COLOURS[5]


def diff_page(diff: Diff, templates: Path | None = None) -> str:
    picture = _waterfall(diff.headline) if diff.headline else None
    context = {"diff": diff, "text": diff_text, "changes": changes_text, "waterfall": picture}
    return render("diff.html.j2", templates, **context)


def _label(title: str) -> str:
    return "\n".join(map(short_label, wrap(title, _LABEL_WIDTH, max_lines=2, placeholder=" …")))


def _waterfall(measure: Measure) -> Picture:
    before, after = measure.overall["before"] or 0.0, measure.overall["after"] or 0.0
    steps = [step for step in measure.steps if step["difference"]]
    levels = np.cumsum([before, *(step["difference"] for step in steps)])
    margin = max(float(np.ptp(levels)), abs(before) / 100, 1.0) * 0.35
    left = levels.min() - margin
    picture = Picture(
        f"{measure.column.title}{marks_of(measure.overall)}, amendment by amendment",
        "The axis does not start at zero.",
    )
    with drawing(picture, 0.42 * (len(steps) + 2) + 0.5) as axes:
        bars = [("Before", left, before, _LEVEL, in_unit(measure.column, before))]
        for step, start, end in zip(steps, levels, levels[1:], strict=False):
            colour = _RISE if end > start else _FALL
            amount = in_unit(measure.column, step["difference"], True)
            bars.append((step["title"], start, end, colour, amount))
        bars.append(("After", left, after, _LEVEL, in_unit(measure.column, after)))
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
            lambda amount, _: in_unit(measure.column, amount).removesuffix(".00")
        )
        axes.invert_yaxis()
    return picture

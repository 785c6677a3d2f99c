"""A diff as a page, with its waterfall."""

from __future__ import annotations

from functools import partial
from itertools import pairwise
from pathlib import Path
from textwrap import wrap
from typing import Any

import numpy as np

from ...comparison import Diff, Measure
from ..overview import in_unit
from ..pages.drawing import COLOURS, Picture, short_label
from ..pages.easel import drawn
from ..pages.rendering import render
from . import changes_text, diff_text

_LABEL_WIDTH = 38
_RISE, _FALL, _LEVEL = COLOURS[2], COLOURS[4], COLOURS[5]
_FIRST_NAMES = {
    "one_sided_notes": diff_text.footnotes,
    "change_counts": lambda diff: changes_text.change_counts(diff.changes),
}
"""Users' copies of the template of release 0.1.0 call these."""


def diff_page(diff: Diff, templates: Path | None = None) -> str:
    picture = _waterfall(diff.headline) if diff.headline else None
    text = vars(diff_text) | _FIRST_NAMES
    context = {"diff": diff, "text": text, "changes": changes_text, "waterfall": picture}
    return render("diff.html.j2", templates, **context)


def _label(title: str) -> str:
    return "\n".join(map(short_label, wrap(title, _LABEL_WIDTH, max_lines=2, placeholder=" …")))


def _waterfall(measure: Measure) -> Picture:
    amount = partial(in_unit, measure.column)
    before, after = measure.overall["before"] or 0.0, measure.overall["after"] or 0.0
    steps = [step for step in measure.steps if step["difference"]]
    levels = np.cumsum([before, *(step["difference"] for step in steps)])
    margin = max(float(np.ptp(levels)), abs(before) / 100, 1.0) * 0.35
    left = levels.min() - margin
    bars = [("Before", left, before, _LEVEL, amount(before))]
    for step, (start, end) in zip(steps, pairwise(levels), strict=True):
        colour = _RISE if end > start else _FALL
        bars.append((step["title"], start, end, colour, amount(step["difference"], True)))
    bars.append(("After", left, after, _LEVEL, amount(after)))

    def draw(axes: Any) -> None:
        for row, (_, start, end, colour, text) in enumerate(bars):
            axes.barh(row, end - start, left=start, height=0.6, color=colour)
            tip = (max(start, end), row)
            axes.annotate(text, tip, (4, 0), textcoords="offset points", va="center")
        rows = np.arange(levels.size)
        axes.vlines(levels, rows + 0.3, rows + 0.7, color="#888888", linewidth=0.8)
        axes.set_yticks(range(len(bars)), [_label(bar[0]) for bar in bars])
        axes.set_xlim(left, levels.max() + margin)
        axes.xaxis.set_major_formatter(lambda value, _: amount(value).removesuffix(".00"))
        axes.invert_yaxis()

    uri = drawn(draw, 0.42 * len(bars) + 0.5)
    return Picture(diff_text.waterfall_title(measure), "The axis does not start at zero.", uri)

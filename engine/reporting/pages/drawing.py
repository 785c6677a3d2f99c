"""Pictures as SVG. The same data gives the same bytes."""

from __future__ import annotations

import base64
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ...columns import one_line

COLOURS = ["#1f5f9e", "#d9791e", "#3f8f5b", "#8a5bb0", "#b23b3b", "#5b6b7a"]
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
_MOST_LABEL = 40


@dataclass
class Picture:
    title: str
    caption: str = ""
    uri: str = ""


@contextmanager
def drawing(
    picture: Picture, height: float, box: tuple[float, float, float, float] | None = None
) -> Iterator[Any]:
    """Axes to draw the picture on. Giving their `box` spares a layout pass, half of the time."""
    import matplotlib
    from matplotlib.backends.backend_svg import FigureCanvasSVG
    from matplotlib.figure import Figure

    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of glyphs that only the reader's fonts may have.
        figure = Figure((_WIDTH, height), layout=None if box else "constrained")
        FigureCanvasSVG(figure)
        yield figure.add_axes(box) if box else figure.subplots()
        content = io.BytesIO()
        figure.savefig(content, format="svg", metadata={"Date": None, "Creator": None})
    picture.uri = "data:image/svg+xml;base64," + base64.b64encode(content.getvalue()).decode()


def short_label(text: str) -> str:
    # Matplotlib leaves a label that starts with _ out of the legend.
    return " " + one_line(text)[:_MOST_LABEL]

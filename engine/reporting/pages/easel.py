"""All that uses Matplotlib. It needs nothing else of ours, so it can run as a process of its own.

The same data gives the same bytes.
"""

from __future__ import annotations

import base64
import gc
import io
import pickle
import sys
import warnings
from collections.abc import Callable
from typing import Any
from zoneinfo import ZoneInfo

Strokes = list[tuple[str, tuple[Any, ...], dict[str, Any]]]
"""Calls to the methods of some axes."""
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
_TIME_HEIGHT, _TIME_BOX = 2.4, (0.085, 0.17, 0.69, 0.8)


def drawn(
    draw: Callable[[Any], None], height: float, box: tuple[float, float, float, float] | None = None
) -> str:
    """An SVG, as a URI. Giving the `box` of the axes spares a layout pass, half of the time."""
    import matplotlib
    from matplotlib.backends.backend_svg import FigureCanvasSVG
    from matplotlib.figure import Figure

    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of glyphs that only the reader's fonts may have.
        figure = Figure((_WIDTH, height), layout=None if box else "constrained")
        FigureCanvasSVG(figure)
        draw(figure.add_axes(box) if box else figure.subplots())
        content = io.BytesIO()
        figure.savefig(content, format="svg", metadata={"Date": None, "Creator": None})
    return "data:image/svg+xml;base64," + base64.b64encode(content.getvalue()).decode()


def time_chart(strokes: Strokes, zone: str) -> str:
    from matplotlib import dates

    def draw(axes: Any) -> None:
        for method, arguments, options in strokes:
            getattr(axes, method)(*arguments, **options)
        local = ZoneInfo(zone)
        locator = dates.AutoDateLocator(tz=local)  # type: ignore[no-untyped-call]
        axes.xaxis.set_major_locator(locator)
        axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator, tz=local))  # type: ignore[no-untyped-call]
        axes.grid(axis="y", color="#e6e6e6")
        axes.set_axisbelow(True)
        axes.legend(loc="upper left", bbox_to_anchor=(1.0, 1.0), fontsize=7.5, handlelength=1.4)

    return drawn(draw, _TIME_HEIGHT, _TIME_BOX)


if __name__ == "__main__":
    gc.disable()
    import matplotlib.figure  # noqa: F401  It loads while the charts are being worked out.

    print(*(time_chart(*chart) for chart in pickle.load(sys.stdin.buffer)), flush=True)

"""A diff as a page, and any comparison as the summary that a notebook shows."""

from __future__ import annotations

from pathlib import Path

from ...comparison import Diff, Fit, Reconciliation
from ..terminal import changes_text, diff_text, fit_text, reconcile_text
from . import charts
from .rendering import render


def diff_page(diff: Diff, templates: Path | None = None) -> str:
    picture = charts.waterfall(diff.headline) if diff.headline else None
    return render(
        "diff.html.j2",
        templates,
        diff=diff,
        text=diff_text,
        changes=changes_text,
        waterfall=picture,
    )


def comparison_html(found: Diff | Reconciliation | Fit) -> str:
    if isinstance(found, Diff):
        summary = diff_text.summary(found)
    elif isinstance(found, Fit):
        summary = fit_text.summary(found)
    else:
        summary = reconcile_text.summary(found)
    return render("passages.html.j2", None, summary=summary)

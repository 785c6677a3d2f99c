"""Reports as HTML, Markdown and PDF."""

from .charts import charts_of, close_up, over_time
from .drawing import Picture, drawing_apart
from .rendering import environment, render, report_writer
from .typesetting import LinkedHtml

__all__ = [
    "LinkedHtml", "Picture", "charts_of", "close_up", "drawing_apart", "environment", "over_time",
    "render", "report_writer",
]  # fmt: skip

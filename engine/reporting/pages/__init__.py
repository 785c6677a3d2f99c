"""Reports as HTML, Markdown and PDF."""

from .comparisons import diff_page
from .dispute import dispute_writer
from .rendering import report_writer

__all__ = ["diff_page", "dispute_writer", "report_writer"]

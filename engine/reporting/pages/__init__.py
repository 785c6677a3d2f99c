"""Reports as HTML, Markdown and PDF."""

from .rendering import diff_page, report_writer

__all__ = ["diff_page", "report_writer"]

"""Results to the terminal, files, pages and workbooks."""

from .overview import survey_records

__all__ = ["survey_records"]

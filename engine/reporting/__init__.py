"""Results to the terminal, files, pages and workbooks."""

from .explanation_words import Explanation
from .summary import Summary
from .surveys import survey_records

__all__ = ["Explanation", "Summary", "survey_records"]

"""Results to the terminal, files, pages and workbooks."""

from .explanation_words import Explanation
from .summary import Summary
from .surveys import survey_records
from .targets import FilePath, form_of, template_folder

__all__ = ["Explanation", "FilePath", "Summary", "form_of", "survey_records", "template_folder"]

"""Results to the terminal, files, pages and workbooks."""

from typing import TYPE_CHECKING

from ..on_demand import on_demand
from .summary import Summary

if TYPE_CHECKING:
    from .explanation_words import Explanation
    from .surveys import survey_records
    from .targets import FilePath, form_of, template_folder
else:
    __getattr__ = on_demand(globals(), "targets", "explanation_words", "surveys")

__all__ = ["Explanation", "FilePath", "Summary", "form_of", "survey_records", "template_folder"]

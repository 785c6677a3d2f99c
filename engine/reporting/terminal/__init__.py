"""Results in the terminal."""

from typing import TYPE_CHECKING

from ...on_demand import on_demand
from .console import item, say, section, tell
from .progress import progress_bar
from .run_text import print_remarks, print_survey, print_table
from .summary_text import print_summary

if TYPE_CHECKING:
    from .review_text import print_checks, print_tests
    from .rulebook_text import (
        definition_record,
        definitions_named,
        print_rulebook,
        print_timeline,
        timeline_records,
    )
else:
    __getattr__ = on_demand(globals(), "rulebook_text", "review_text")

__all__ = [
    "definition_record", "definitions_named", "item", "print_checks", "print_remarks",
    "print_rulebook", "print_summary", "print_survey", "print_table", "print_tests",
    "print_timeline", "progress_bar", "say", "section", "tell", "timeline_records",
]  # fmt: skip

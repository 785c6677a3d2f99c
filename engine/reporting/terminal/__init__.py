"""Results in the terminal."""

from .console import item, say, section, tell
from .progress import progress_bar
from .review_text import print_checks, print_tests
from .rulebook_text import (
    definition_record,
    definitions_named,
    print_rulebook,
    print_timeline,
    timeline_records,
)
from .run_text import print_remarks, print_survey, print_table
from .summary_text import print_summary

__all__ = [
    "definition_record", "definitions_named", "item", "print_checks", "print_remarks",
    "print_rulebook", "print_summary", "print_survey", "print_table", "print_tests",
    "print_timeline", "progress_bar", "say", "section", "tell", "timeline_records",
]  # fmt: skip

"""Results in the terminal."""

from .console import progress_bar, say, section, tell
from .diff_text import print_diff
from .explanation_text import explanation_record, print_explanation
from .fit_text import print_fit
from .readings_text import print_readings
from .reconcile_text import print_reconciliation
from .review_text import print_checks, print_tests
from .rulebook_text import (
    definition_record,
    definitions_named,
    print_rulebook,
    print_timeline,
    timeline_records,
)
from .run_text import print_remarks, print_summary, print_survey, print_table, summary_record

__all__ = [
    "definition_record", "definitions_named", "explanation_record", "print_checks", "print_diff",
    "print_explanation", "print_fit", "print_readings", "print_reconciliation", "print_remarks",
    "print_rulebook", "print_summary", "print_survey", "print_table", "print_tests",
    "print_timeline", "progress_bar", "say", "section", "summary_record", "tell",
    "timeline_records",
]  # fmt: skip

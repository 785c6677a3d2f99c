"""Columns of values with their reasons and caveats; time; limits; errors."""

from .arrays import Array
from .arrow import ArrowArray
from .clock import (
    DAY,
    EARLIEST,
    HOUR,
    LATEST,
    MINUTE,
    MONTH,
    OLDEST_YEAR,
    SECOND,
    YEAR,
    Zone,
    day_number,
    day_of,
    format_duration,
    is_months,
    milliseconds,
    parse_duration,
    parse_period,
)
from .errors import (
    Place,
    RulesError,
    closest,
    counted,
    listed,
    one_line,
    printable,
    quoted,
    suggest,
    unknown_name,
)
from .index import (
    TIME_BITS,
    TIME_MASK,
    Grouping,
    Sorted,
    by_runs,
    expand,
    is_sorted,
    run_starts,
    unique,
)
from .threads import cores, each, in_blocks
from .tolerance import slack
from .values import (
    DTYPES,
    Empty,
    Rows,
    Values,
    both,
    concatenate,
    distinct,
    intern,
    interned,
    is_wanting,
    reason,
    reason_kind,
    reason_text,
    select,
    strongest_reason,
)

__all__ = [
    "DAY", "DTYPES", "EARLIEST", "HOUR", "LATEST", "MINUTE", "MONTH", "OLDEST_YEAR", "SECOND",
    "TIME_BITS", "TIME_MASK", "YEAR", "Array", "ArrowArray", "Empty", "Grouping", "Place", "Rows",
    "RulesError", "Sorted", "Values", "Zone", "both", "by_runs", "closest", "concatenate", "cores",
    "counted", "day_number", "day_of", "distinct", "each", "expand", "format_duration", "in_blocks",
    "intern", "interned", "is_months", "is_sorted", "is_wanting", "listed", "milliseconds",
    "one_line", "parse_duration", "parse_period", "printable", "quoted", "reason", "reason_kind",
    "reason_text", "run_starts", "select", "slack", "strongest_reason", "suggest", "unique",
    "unknown_name",
]  # fmt: skip

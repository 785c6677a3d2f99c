"""Columns of values with their reasons and caveats; time; limits; errors."""

from .arrays import (
    NO_ROW,
    Array,
    Rows,
    anywhere,
    both,
    everywhere,
    extremes,
    part_of,
    per_row,
    picked,
    put_back,
    row_numbers,
)
from .arrow import ArrowArray
from .blocks import by_blocks
from .caveats import FIRM, Caveat, Caveats, moved, only, resting_on, united
from .classes import cached_property, lazy_pattern, light_dataclass
from .clock import (
    DAY,
    EARLIEST,
    HOUR,
    LATEST,
    MINUTE,
    MONTH,
    OLDEST,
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
from .codes import distinct, is_among, recode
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
from .paging import new_array, page_out
from .symbols import Lease, intern, interned, renewed_lease
from .threads import begun, each, in_blocks, parts, with_stack_room
from .tolerance import slack
from .values import (
    DTYPES,
    Empty,
    Values,
    concatenate,
    differs,
    doubted,
    is_wanting,
    reason,
    reason_kind,
    reason_text,
    select,
    strongest_reason,
)

__all__ = [
    "DAY", "DTYPES", "EARLIEST", "FIRM", "HOUR", "LATEST", "MINUTE", "MONTH", "NO_ROW", "OLDEST",
    "OLDEST_YEAR", "SECOND", "TIME_BITS", "TIME_MASK", "YEAR", "Array", "ArrowArray", "Caveat",
    "Caveats", "Empty", "Grouping", "Lease", "Place", "Rows", "RulesError", "Sorted", "Values",
    "Zone", "anywhere", "begun", "both", "by_blocks", "by_runs", "cached_property", "closest",
    "concatenate", "counted", "day_number", "day_of", "differs", "distinct", "doubted", "each",
    "everywhere", "expand", "extremes", "format_duration", "in_blocks", "intern", "interned",
    "is_among", "is_months", "is_sorted", "is_wanting", "lazy_pattern", "light_dataclass", "listed",
    "milliseconds", "moved", "new_array", "one_line", "only", "page_out", "parse_duration",
    "parse_period", "part_of", "parts", "per_row", "picked", "printable", "put_back", "quoted",
    "reason", "reason_kind", "reason_text", "recode", "renewed_lease", "resting_on", "row_numbers",
    "run_starts", "select", "slack", "strongest_reason", "suggest", "unique", "united",
    "unknown_name", "with_stack_room",
]  # fmt: skip

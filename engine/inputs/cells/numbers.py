"""Cells to numbers, as people write them: $1,234.50, (12.30), 85%, 1.234,5."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal

import numpy as np
import pyarrow as pa

from ...columns import Array, ArrowArray, arrow, lazy_pattern

POINT, COMMA = ".", ","
_DRESSING = lazy_pattern(r"[\s$'\u2019]|usd")
_PLAIN = lazy_pattern(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?", re.ASCII)
_GROUPED = {
    POINT: re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    COMMA: re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_EITHER = lazy_pattern(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_UNIT = lazy_pattern(r"(?<=[\d.)])\s*((?:[^\W\d]|[%/\u00a2])\D*?)(\)?)$")
_BARE = {POINT: r"^-?\d{1,15}(\.\d+)?$", COMMA: r"^-?\d{1,15}(,\d+)?$"}


def _undressed(text: str) -> tuple[str, str]:
    """The digits with their sign, and the unit that follows them."""
    unit = ""
    if match := _UNIT.search(text):
        text, unit = text[: match.start()] + match[2], match[1]
    digits = _DRESSING.sub("", text.casefold().replace("\u2212", "-").replace("\u2013", "-"))
    if digits == "-" and "$" in text:  # How Excel's Accounting format shows 0.
        digits = "0"
    elif digits.startswith("(") and digits.endswith(")"):
        digits = "-" + digits[1:-1]
    elif digits.endswith("-"):
        digits = "-" + digits[:-1]
    return digits, unit


def decimal_mark(cells: Iterable[str]) -> str:
    """The mark that most cells can only be using; empty if none tells."""
    votes = {POINT: 0, COMMA: 0}
    for cell in cells:
        if POINT in cell or COMMA in cell:
            digits = cell if cell.replace(POINT, "").isdigit() else _undressed(cell)[0]
            if not _EITHER.fullmatch(digits):
                for mark in votes:
                    votes[mark] += _plain(digits, mark) is not None
            if max(votes.values()) > 20:
                break
    return max(votes, key=votes.__getitem__) if any(votes.values()) else ""


def _plain(digits: str, mark: str) -> str | None:
    other = COMMA if mark == POINT else POINT
    if _GROUPED[mark].fullmatch(digits):
        digits = digits.replace(other, "")
    plain = digits.replace(mark, POINT)
    return plain if other not in digits and _PLAIN.fullmatch(plain) else None


def parse_number(text: str, mark: str) -> tuple[Decimal, str]:
    """With its unit, if any. Raises ValueError with what was expected; no `mark` is undecided."""
    digits, unit = _undressed(text)
    if not mark and COMMA in digits and _EITHER.fullmatch(digits):
        raise ValueError("a number that can be read only one way; use --decimal point or comma")
    plain = _plain(digits, mark or POINT)
    if plain is None or re.search(r"\d\s+(\d{1,2}|\d{4,})(?!\d)", text):
        raise ValueError("a number with a decimal comma" if mark == COMMA else "a number")
    return Decimal(plain), unit


def bare_numbers(text: ArrowArray, mark: str) -> Array:
    """All at once, the cells that are only digits and a decimal mark; NaN for the others."""
    bare = arrow.only(text, arrow.matches(text, _BARE[mark]))
    return typed_numbers(bare if mark == POINT else arrow.replaced(bare, COMMA, POINT))


def is_numeric(array: ArrowArray) -> bool:
    kind = array.type
    return bool(
        pa.types.is_floating(kind) or pa.types.is_integer(kind) or pa.types.is_decimal(kind)
    )


def typed_numbers(array: ArrowArray) -> Array:
    """NaN where blank."""
    if array.type == pa.float32() or pa.types.is_decimal(array.type):
        array = arrow.cast(array, pa.string())  # The digits as written, not the float's long tail.
    array = arrow.whole(arrow.cast(array, pa.float64(), safe=False))
    data = arrow.to_numpy(array, np.float64)
    return np.where(arrow.is_null(array), np.nan, data) if array.null_count else data

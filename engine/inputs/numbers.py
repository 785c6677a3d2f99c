"""Cells to numbers, as people write them: $1,234.50, (12.30), 85%, 1.234,5."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import cache

import numpy as np
import pyarrow as pa

from ..columns import Array, ArrowArray, arrow, parse_duration
from .vocabulary import layouts

POINT, COMMA = ".", ","
_DRESSING = re.compile(r"[\s$'\u2019]|usd")
_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?", re.ASCII)
_GROUPED = {
    POINT: re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    COMMA: re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


@cache
def blank_markers() -> frozenset[str]:
    return frozenset(marker.casefold() for marker in ("", *layouts().blanks))


def _undressed(text: str) -> tuple[str, int]:
    """The digits with their sign, and the power of ten that a percent sign stands for."""
    digits = _DRESSING.sub("", text.casefold().replace("\u2212", "-").replace("\u2013", "-"))
    if digits.startswith("(") and digits.endswith(")"):
        digits = "-" + digits[1:-1]
    elif digits.endswith("-"):
        digits = "-" + digits[:-1]
    return digits.removesuffix("%"), -2 * digits.endswith("%")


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


def parse_cell(text: str, mark: str, unit: str) -> float:
    """NaN for a blank; raises ValueError with what was expected. An empty `mark` is undecided."""
    text = text.strip()
    if text.casefold() in blank_markers():
        return np.nan
    if unit == "duration" and text[-1].isalpha():
        return float(parse_duration(text))
    if len(text) > len(unit) and text.casefold().endswith(unit.casefold()):
        text = text[: -len(unit)]
    digits, power = _undressed(text)
    if not mark and COMMA in digits and _EITHER.fullmatch(digits):
        raise ValueError("a number that can be read only one way; use --decimal point or comma")
    plain = _plain(digits, mark or POINT)
    if plain is None or re.search(r"\d\s+(\d{1,2}|\d{4,})(?!\d)", text):
        raise ValueError("a number" + (" with a decimal comma" if mark == COMMA else ""))
    return float(Decimal(plain).scaleb(power))


def is_numeric(array: ArrowArray) -> bool:
    kind = array.type
    return bool(
        pa.types.is_floating(kind) or pa.types.is_integer(kind) or pa.types.is_decimal(kind)
    )


def typed_numbers(array: ArrowArray) -> Array:
    """NaN where blank."""
    if array.type == pa.float32() or pa.types.is_decimal(array.type):
        array = array.cast(pa.string())  # The digits as written, not the float's long tail.
    array = arrow.whole(array.cast(pa.float64(), safe=False))
    data = arrow.to_numpy(array, np.float64)
    return np.where(arrow.is_null(array), np.nan, data) if array.null_count else data

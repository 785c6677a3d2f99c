"""Result files read back as text, so that two of them can be compared cell by cell."""

from __future__ import annotations

import io
import json
from typing import IO, TYPE_CHECKING

from ...columns import RulesError
from ..tables import ResultTable
from ..writing.formats import WRITERS

if TYPE_CHECKING:
    import pandas as pd


def written(table: ResultTable, form: str) -> bytes:
    """What the table's file would hold."""
    file = io.BytesIO()
    WRITERS[form](table, file)
    return file.getvalue()


def cells_in(content: bytes, form: str) -> pd.DataFrame:
    """Empty cells are empty text."""
    try:
        frame = _read(io.BytesIO(content), form)
    except Exception as error:  # Four readers, each with errors of its own for a damaged file.
        raise RulesError(str(error).strip().partition("\n")[0]) from None
    return frame.astype(str).where(frame.notna(), "")


def _read(file: IO[bytes], form: str) -> pd.DataFrame:
    import pandas as pd

    if form == "csv":
        return pd.read_csv(file, dtype=str, keep_default_na=False, index_col=False)
    if form == "json":
        return pd.DataFrame(json.load(file, parse_float=str, parse_int=str), dtype=object)
    if form == "parquet":
        return pd.read_parquet(file)
    return pd.read_excel(file, dtype=str, keep_default_na=False, engine="calamine")

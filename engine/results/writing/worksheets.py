"""A result table as a worksheet, and the workbook around it."""

from __future__ import annotations

import io
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import numpy as np

from ...columns import RulesError, printable
from ..tables import ResultTable
from .cell_texts import chunks, texts
from .drafts import draft_in

SHEET_ROWS = 1_048_575


@contextmanager
def new_workbook(file: IO[bytes]) -> Iterator[Any]:
    """A workbook that is written to the file if the block ends well. It leaves nothing behind."""
    import xlsxwriter

    # XlsxWriter abandons its archive on a failure, and the archive then writes to its file again.
    packed = _Packed()
    with draft_in(Path(tempfile.gettempdir()), mode=0o700) as scratch:
        workbook = xlsxwriter.Workbook(
            packed,
            {
                "strings_to_formulas": False,
                "strings_to_urls": False,
                "constant_memory": True,
                "use_zip64": True,
                "tmpdir": str(scratch),
            },
        )
        try:
            yield workbook
            workbook.close()
        except (OSError, xlsxwriter.exceptions.FileCreateError) as error:
            cause = error if isinstance(error, OSError) else error.args[0]
            where = f"in the temporary folder {scratch.parent}"
            raise OSError(cause.errno, f"{cause.strerror or cause} ({where})") from None
        finally:
            # Windows cannot remove a file that is open.
            for sheet in workbook.worksheets():
                with suppress(OSError):
                    sheet.row_data_fh.close()
    file.write(packed.getbuffer())


class _Packed(io.BytesIO):
    def close(self) -> None:
        """Stays open for an abandoned archive, whichever of the two is collected first."""


def sheet_rows(table: ResultTable) -> Iterator[list[Any]]:
    """Numbers, flags and None as they are; everything else as text."""
    if table.size > SHEET_ROWS:
        raise RulesError(
            f"{table.name} has {table.size:,} rows, more than a worksheet holds; use CSV or Parquet"
        )
    for chunk in chunks(table):
        columns = [
            np.where(chunk.known(name), chunk.cells(name).astype(object), None).tolist()  # type: ignore[call-overload]
            if kind in ("number", "flag")
            else [text or None for text in texts(chunk, name, printable).to_pylist()]
            for name, kind in table.kinds.items()
        ]
        yield from map(list, zip(*columns, strict=True))


def write_cell(sheet: Any, row: int, column: int, value: Any, style: Any = None) -> None:
    # The general `write` would take text such as {=1+1} for a formula.
    if isinstance(value, str):
        sheet.write_string(row, column, value, style)
    elif value is not None:
        sheet.write(row, column, value, style)


def write_xlsx(table: ResultTable, file: IO[bytes]) -> None:
    with new_workbook(file) as workbook:
        sheet = workbook.add_worksheet(table.name[:31])
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, len(table.columns), 24)
        sheet.write_row(0, 0, list(table.columns), workbook.add_format({"bold": True}))
        for row, cells in enumerate(sheet_rows(table), 1):
            for column, value in enumerate(cells):
                write_cell(sheet, row, column, value)

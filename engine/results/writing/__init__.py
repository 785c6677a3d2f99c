"""Tables as files, written whole or not at all."""

from .drafts import draft_in
from .files import Writer, text_writer, write_file, write_folder
from .formats import WRITERS, write_csv
from .worksheets import new_workbook, sheet_rows, write_cell

__all__ = [
    "WRITERS", "Writer", "draft_in", "new_workbook", "sheet_rows", "text_writer", "write_cell",
    "write_csv", "write_file", "write_folder",
]  # fmt: skip

"""Runs saved as evidence."""

from .hashes import changed, column_digests
from .manifest import Manifest, Reading, SavedTable
from .opening import Announce, SavedRun, log_it, open_run
from .result_files import cells_in, written
from .saving import save_run
from .stored_rules import released_library

__all__ = [
    "Announce", "Manifest", "Reading", "SavedRun", "SavedTable", "cells_in", "changed",
    "column_digests", "log_it", "open_run", "released_library", "save_run", "written",
]  # fmt: skip

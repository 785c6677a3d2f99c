"""Runs saved as evidence."""

from .hashes import changed, column_digests, rulebook_hashes
from .manifest import Manifest, SavedTable
from .opening import Announce, SavedRun, log_it, open_run
from .result_files import cells_in, written
from .saving import save_run

__all__ = [
    "Announce", "Manifest", "SavedRun", "SavedTable", "cells_in", "changed", "column_digests",
    "log_it", "open_run", "rulebook_hashes", "save_run", "written",
]  # fmt: skip

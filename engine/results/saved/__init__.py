"""Runs saved as evidence."""

from .manifest import (
    Manifest,
    Saved,
    column_digests,
    read_manifest,
    relative,
    rulebook_hashes,
    save_run,
)

__all__ = [
    "Manifest", "Saved", "column_digests", "read_manifest", "relative", "rulebook_hashes",
    "save_run",
]  # fmt: skip

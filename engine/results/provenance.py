"""The files of rules that a run rests on."""

from __future__ import annotations

from .run import Run

LAYOUTS = "layouts.yaml"


def rulebook_hashes(result: Run) -> dict[str, str]:
    """The layouts, and each file of each rulebook that was applied."""
    documents = {LAYOUTS: result.dataset.layouts}
    for rulebook in result.rulebooks:
        documents |= rulebook.documents
    return {name: document.sha256 for name, document in documents.items()}

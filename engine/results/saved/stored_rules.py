"""The copies of its rules that a run holds: where each goes, and the library that they make."""

from __future__ import annotations

import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ...columns import RulesError
from ...evaluation import RulebookSelection
from ...rulebook import FIRST_RELEASE, Document, Library, Rulebook
from ..provenance import LAYOUTS
from ..writing.drafts import draft_in
from .manifest import BASIS, Stored, is_inside

STORED_LAYOUTS = f"{BASIS}/{LAYOUTS}"
SHIPPED, OWN, NAMED = (f"{BASIS}/{name}" for name in ("rulebooks", "own-rulebooks", "named"))


def rulebooks_of(choice: RulebookSelection) -> list[Rulebook]:
    """Not only those applied: the others settle the timeline and how files are read."""
    named = choice.rulebook.lineage if choice.rulebook else []
    return [*choice.library.rulebooks.values(), *named]


def shelf_of(rulebook: Rulebook, library: Library) -> str:
    listed = library.rulebooks.get(rulebook.id)
    if listed is None or listed.folder != rulebook.folder:
        return NAMED
    return SHIPPED if rulebook.is_installed else OWN


def rule_copies(choice: RulebookSelection) -> dict[str, Document]:
    """Every file of the rulebooks, by the path of its copy."""
    copies: dict[str, Document] = {}
    for rulebook in rulebooks_of(choice):
        owners = choice.library.rulebooks | {book.id: book for book in rulebook.lineage}
        for name, document in rulebook.documents.items():
            if not is_inside(name) or "//" in name:
                raise RulesError(
                    f"{document.name} cannot be saved with the run: list it in its rulebook by"
                    " its path within the rulebook's folder"
                )
            owner = owners.get(name.partition("/")[0])
            shelf = shelf_of(owner, choice.library) if owner else SHIPPED
            copies.setdefault(f"{shelf}/{name}", document)
    return copies


def parents_by_path(choice: RulebookSelection) -> dict[str, str]:
    return {
        book.id: book.parent.id
        for book in rulebooks_of(choice)
        if book.parent and book.header.extends != book.parent.id
    }


def own_shelves(folder: Path, stored: Stored) -> list[Path]:
    has_own = any(path.startswith(f"{OWN}/") for path in stored.files)
    return [folder / OWN] if has_own else []


@contextmanager
def released_library(folders: Sequence[Path]) -> Iterator[Library]:
    """Its files last as long as the block; what is loaded from them lasts longer."""
    with draft_in(Path(tempfile.gettempdir()), mode=0o700) as root:
        with zipfile.ZipFile(FIRST_RELEASE) as archive:
            archive.extractall(root)
        library = Library(folders, root)
        yield library
        show_under(Path(FIRST_RELEASE.stem), root, library.rulebooks.values())


def show_under(shown: Path, root: Path, rulebooks: Iterable[Rulebook]) -> None:
    """Explanations name a file as the user knows it, not by its whole path."""
    for document in (d for book in rulebooks for d in book.documents.values()):
        path = document.path.resolve()
        if path.is_relative_to(root.resolve()):
            document.name = (shown / path.relative_to(root.resolve())).as_posix()

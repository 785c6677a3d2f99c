"""The file that a user names for a report, and the folder of templates for it."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ..columns import RulesError
from .overview import series

FilePath = str | os.PathLike[str]
REPORT_FORMS = ("html", "md", "pdf", "xlsx")
_OTHER_SUFFIXES = {"htm": "html", "markdown": "md"}


def form_of(path: Path, forms: Sequence[str] = REPORT_FORMS) -> str:
    suffix = path.suffix.lower().lstrip(".")
    if (form := _OTHER_SUFFIXES.get(suffix, suffix)) not in forms:
        endings = series([f".{form}" for form in forms], "or", len(forms))
        raise RulesError(f"{path}: the name of a report ends in {endings}")
    return form


def template_folder(name: FilePath | None) -> Path | None:
    if name is not None and not os.path.isdir(name):
        raise RulesError(f"{name}: there is no such folder of templates")
    return None if name is None else Path(name)

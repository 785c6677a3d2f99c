"""The files of a new rulebook, and the JSON Schemas that editors check them against."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Sequence
from datetime import date, timedelta
from pathlib import Path
from string import Template

from .files import HEADER
from .library import Library
from .models import FORMAT, AmendmentSpec, HeaderSpec
from .precompiled import PACKAGE
from .specs import Spec


def schemas() -> dict[str, str]:
    from .spec_schemas import json_schema

    models: dict[str, type[Spec]] = {"rulebook": HeaderSpec, "amendment": AmendmentSpec}
    return {
        f"{name}.schema.json": json.dumps(json_schema(model), indent=1) + "\n"
        for name, model in models.items()
    }


def samples(name: str) -> dict[str, str]:
    files = sorted(path for path in (PACKAGE / "examples" / name).iterdir() if path.is_file())
    return {path.name: path.read_text("utf-8") for path in files}


def starting_point(home: Path, parent_name: str, folders: Sequence[Path]) -> dict[str, str]:
    """A proposal that changes nothing yet."""
    library = Library(folders)
    parent, name = library.find(parent_name).checked(), home.resolve().name
    extends = (
        parent.id
        if parent.is_installed
        else Path(os.path.relpath(parent.folder, home.resolve())).as_posix()
    )
    first, last = parent.dates
    own_id = re.sub(r"[^A-Za-z0-9._-]+", "-", name).strip("._-")[:70] or "my-rules"
    fields = {
        "format": FORMAT,
        "id": f"{own_id}-amended" if own_id in (*library.rulebooks, parent.id) else own_id,
        "extends": json.dumps(extends),
        "parent": parent.id,
        "day": last + timedelta(days=1) if last != date.max else date(first.year + 2, 1, 1),
    }
    folder = PACKAGE / "templates" / "rulebook"
    files = {
        file: Template((folder / file).read_text("utf-8")).safe_substitute(fields)
        for file in (HEADER, "changes.yaml")
    }
    return files | schemas()

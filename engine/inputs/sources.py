"""What a user names as inputs: paths, `TABLE=FILE`, or DataFrames by table."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, cast

from ..columns import RulesError, unknown_name
from .dataset import Source
from .recognise import Schema, Target

Inputs = Mapping[str, Any] | Iterable[str | os.PathLike[str] | Source] | str | os.PathLike[str]


def sources_of(inputs: Inputs, schema: Schema) -> list[Source]:
    if isinstance(inputs, Mapping):
        return [
            Source(_content(name, one), _target(name, schema))
            for name, content in inputs.items()
            for one in (content if isinstance(content, list | tuple) else [content])
        ]
    is_one = isinstance(inputs, str) or hasattr(inputs, "iloc") or not isinstance(inputs, Iterable)
    sources = []
    for argument in cast(Iterable[Any], [inputs] if is_one else inputs):
        if isinstance(argument, Source):
            sources.append(argument)
            continue
        if hasattr(argument, "iloc"):
            raise RulesError('a DataFrame needs the name of its table, as in {"telemetry": frame}')
        if not isinstance(argument, str | os.PathLike):
            raise RulesError(f"expected a path as an input, found {type(argument).__name__}")
        name, equals, path = os.fspath(argument).partition("=")
        if equals and not os.path.exists(argument) and name.replace(".", "_").isidentifier():
            sources.append(Source(Path(path).expanduser(), _target(name, schema)))
        else:
            sources.append(Source(Path(argument)))
    return sources


def _content(name: str, content: Any) -> Any:
    if isinstance(content, str | os.PathLike):
        return Path(content)
    if hasattr(content, "iloc") and hasattr(content, "to_frame") and content.ndim == 1:
        content = content.to_frame(name.partition(".")[2] or content.name)
    if not hasattr(content, "iloc") or not hasattr(content, "columns"):
        raise RulesError(f"{name}: expected a DataFrame or a path, found {type(content).__name__}")
    import pandas as pd

    # Tables are computed later, by when the caller may have changed the frame. From version 3
    # pandas itself copies on such a write.
    return content.copy(deep=pd.__version__.startswith("2."))


def _target(name: str, schema: Schema) -> Target:
    table, _, column = name.partition(".")
    if table not in schema.tables:
        raise unknown_name("table", table, schema.tables)
    columns = {
        n: c.name for c in schema.tables[table] for n in (c.name, *c.spec.also) if not c.spec.of
    }
    if column and column not in columns:
        raise unknown_name(f"column of {table}", column, columns)
    return Target(table, columns.get(column, ""))

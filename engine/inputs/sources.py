"""What a user names as inputs: paths, `TABLE=FILE`, or DataFrames by table."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import field, replace
from pathlib import Path
from typing import Any, cast

from ..columns import RulesError, light_dataclass, unknown_name
from .recognition.schema import Schema, Target


@light_dataclass(frozen=True)
class Source:
    """One thing the user gave: a path or a DataFrame."""

    content: Path | Any
    target: Target = field(default_factory=Target)
    without: tuple[str, ...] = ()
    """What a folder holds of these tables, or `table.column`s, is replaced by another source."""


Named = Mapping[str, Any]
Inputs = Named | Iterable[str | os.PathLike[str] | Source | Named] | str | os.PathLike[str]


def sources_of(inputs: Inputs, schema: Schema) -> list[Source]:
    """A table that a mapping names replaces what the folders beside it hold of that table."""
    is_one = isinstance(inputs, str | Mapping) or hasattr(inputs, "iloc")
    arguments = [inputs] if is_one or not isinstance(inputs, Iterable) else inputs
    sources, replaced = [], []
    for argument in cast(Iterable[Any], arguments):
        if not isinstance(argument, Mapping):
            sources.append(_source(argument, schema))
            continue
        for name, content in argument.items():
            target = _target(name, schema)
            contents = content if isinstance(content, list | tuple) else [content]
            sources += [Source(_content(name, one), target) for one in contents]
            replaced.append(f"{target.table}.{target.column}".removesuffix("."))
    return [
        replace(source, without=tuple(replaced))
        if replaced and _is_plain_folder(source)
        else source
        for source in sources
    ]


def _is_plain_folder(source: Source) -> bool:
    return not source.target.table and os.path.isdir(source.content)


def _source(argument: Any, schema: Schema) -> Source:
    if isinstance(argument, Source):
        if argument.target.table:
            _target(f"{argument.target.table}.{argument.target.column}", schema)
        return argument
    if hasattr(argument, "iloc"):
        raise RulesError('a DataFrame needs the name of its table, as in {"telemetry": frame}')
    if not isinstance(argument, str | os.PathLike):
        raise RulesError(f"expected a path as an input, found {type(argument).__name__}")
    name, equals, path = os.fspath(argument).partition("=")
    if equals and not os.path.exists(argument) and name.replace(".", "_").isidentifier():
        return Source(Path(path).expanduser(), _target(name, schema))
    return Source(Path(argument))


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

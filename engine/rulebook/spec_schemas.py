"""Specs as pydantic sees them: what validates a file, and the JSON Schema of one."""

from __future__ import annotations

from functools import cache, reduce
from operator import or_
from types import UnionType
from typing import Annotated, Any, NotRequired, Union, cast, get_args, get_origin, get_type_hints

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    TypeAdapter,
    WithJsonSchema,
    with_config,
)
from typing_extensions import TypedDict

from .specs import Checked, Key, Spec


def json_schema(spec: type[Spec]) -> dict[str, Any]:
    return TypeAdapter(_checked(spec)).json_schema()


def core_schema(spec: type[Spec]) -> Any:
    """Plain data and our own functions, which pydantic's core can run without the rest of it."""
    return _bare(TypeAdapter(_checked(spec)).core_schema)


def _bare(schema: Any) -> Any:
    if isinstance(schema, dict):
        return {key: _bare(part) for key, part in schema.items() if key not in ("cls", "metadata")}
    return [_bare(part) for part in schema] if isinstance(schema, list) else schema


def _checked(hint: Any) -> Any:
    """A type hint in pydantic's own terms."""
    origin, parts = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return Annotated[(_checked(parts[0]), *_validators(parts[1]))]
    if origin in (list, dict, tuple):
        return origin[tuple(map(_checked, parts))]
    if origin in (Union, UnionType):
        return reduce(or_, map(_checked, parts))
    return _entry(hint) if Spec in getattr(hint, "__mro__", ()) else hint


def _validators(how: Checked) -> list[Any]:
    return [
        *([AfterValidator(how.after)] if how.after else []),
        *([BeforeValidator(how.before)] if how.before else []),
        *([WithJsonSchema(how.written_as)] if how.written_as else []),
    ]


@cache
def _entry(spec: Any) -> Any:
    hints = get_type_hints(spec, include_extras=True)
    fields = {name: _field(_checked(hints[name]), key) for name, key in spec.fields.items()}
    entry = cast(Any, TypedDict)(spec.__name__, fields)
    entry.__doc__ = spec.__doc__
    entry = with_config(ConfigDict(extra="forbid"))(entry)
    written = Union[entry, str] if spec.shorthand else entry  # noqa: UP007
    return Annotated[entry, AfterValidator(spec.saying), BeforeValidator(spec.prepared, written)]


def _field(hint: Any, key: Key) -> Any:
    default = vars(key.default) if isinstance(key.default, Spec) else key.default
    shown = {} if default is ... else {"default": default}
    field = Annotated[
        hint, Field(description=key.description, alias=key.alias, json_schema_extra=shown)
    ]
    return NotRequired[field] if shown else field

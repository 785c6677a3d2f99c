"""Dataclasses for the modules that every command loads."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def light_dataclass(cls: type[T], /) -> type[T]: ...
@overload
def light_dataclass(
    *, eq: bool = True, frozen: bool = False, kw_only: bool = False, slots: bool = False
) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(field_specifiers=(field,))
def light_dataclass(
    cls: Any = None, /, *, eq: bool = True, frozen: bool = False, **options: Any
) -> Any:
    """As `dataclass`, which compiles up to six methods for each class at every start.

    Here only `__init__` is compiled, and it is the type checker that holds a class frozen.
    """

    def made(cls: Any) -> Any:
        # Without a docstring, one would be made from the signature.
        cls.__doc__ = cls.__doc__ or cls.__name__
        shared: dict[str, Any] = {"__repr__": _shown}
        if eq:
            shared |= {"__eq__": _equal, "__hash__": _hash if frozen else None}
        for name in shared.keys() - vars(cls).keys():
            setattr(cls, name, shared[name])
        return dataclass(cls, eq=False, repr=False, **options)

    return made if cls is None else made(cls)


def _compared(self: Any) -> tuple[Any, ...]:
    return tuple(getattr(self, one.name) for one in fields(self) if one.compare)


def _equal(self: Any, other: object) -> Any:
    return _compared(self) == _compared(other) if type(other) is type(self) else NotImplemented


def _hash(self: Any) -> int:
    return hash(_compared(self))


def _shown(self: Any) -> str:
    parts = (f"{one.name}={getattr(self, one.name)!r}" for one in fields(self) if one.repr)
    return f"{type(self).__qualname__}({', '.join(parts)})"

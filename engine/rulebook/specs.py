"""The entries of a YAML file, as classes. pydantic checks them, and is loaded only to do so."""

from __future__ import annotations

from collections.abc import Callable, KeysView
from typing import Any, ClassVar, NamedTuple, Self, dataclass_transform

from ..columns import light_dataclass


class Key(NamedTuple):
    description: str = ""
    default: Any = ...
    alias: str | None = None
    """What files call it, if that is no name for Python."""


def says(description: str, default: Any = None, alias: str | None = None) -> Any:
    """A key of an entry. A default of `...` means that it must be given."""
    return Key(description, default, alias)


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Spec:
    """It holds only what was said. Any other key has the default that stands on the class."""

    fields: ClassVar[dict[str, Key]] = {}
    shorthand: ClassVar[str] = ""
    """The key whose text may be written in place of the whole entry."""

    def __init_subclass__(cls) -> None:
        cls.fields = dict(cls.fields)
        for name in cls.__annotations__:
            written = vars(cls).get(name, ...)
            cls.fields[name] = written if isinstance(written, Key) else Key(default=written)
            setattr(cls, name, cls.fields[name].default)

    def __init__(self, **said: Any) -> None:
        vars(self).update(said)

    @classmethod
    def saying(cls, said: dict[str, Any]) -> Self:
        return cls(**said)

    @classmethod
    def prepared(cls, written: Any) -> Any:
        """What is checked in place of an entry as it is written."""
        return {cls.shorthand: written} if cls.shorthand and isinstance(written, str) else written

    @property
    def said(self) -> KeysView[str]:
        return vars(self).keys()

    def but(self, **changes: Any) -> Self:
        return self.saying(vars(self) | changes)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(
            getattr(self, name) == getattr(other, name) for name in {*vars(self), *vars(other)}
        )

    def __repr__(self) -> str:
        said = ", ".join(f"{name}={value!r}" for name, value in vars(self).items())
        return f"{type(self).__name__}({said})"


@light_dataclass(frozen=True, eq=False)
class Checked:
    """Annotates a type with how its values are checked."""

    before: Callable[[Any], Any] | None = None
    after: Callable[[Any], Any] | None = None
    written_as: dict[str, Any] | None = None
    """For editors: the JSON Schema of what a file may hold."""

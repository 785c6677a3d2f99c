"""Dataclasses, cached properties and patterns that cost less than the standard ones."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from operator import attrgetter
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")

if TYPE_CHECKING:
    from functools import cached_property as cached_property

    lazy_pattern = re.compile
else:

    class cached_property:
        """Python 3.11's own holds one lock for all instances, so that threads take turns."""

        def __init__(self, compute):
            self._compute, self.__doc__ = compute, compute.__doc__

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            return vars(instance).setdefault(self._compute.__name__, self._compute(instance))

    class lazy_pattern:
        """It is compiled when it is first used, as few are in any one run."""

        def __init__(self, pattern, flags=0):
            self.pattern, self._flags = pattern, flags

        def __getattr__(self, name):
            compiled = re.compile(self.pattern, self._flags)
            return vars(self).setdefault(name, getattr(compiled, name))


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

    Here classes share their methods, and it is the type checker that holds a class frozen.
    One with other options, such as `slots`, gets the usual `__init__`.
    """

    def made(cls: Any) -> Any:
        # Without a docstring, one would be made from the signature.
        cls.__doc__ = cls.__doc__ or cls.__name__
        shared: dict[str, Any] = {"__repr__": _shown}
        if not options:
            shared["__getstate__"] = _state
        if eq:
            shared |= {"__eq__": _equal, "__hash__": _hash if frozen else None}
        for name in shared.keys() - vars(cls).keys():
            setattr(cls, name, shared[name])
        cls = dataclass(cls, init=bool(options), eq=False, repr=False, **options)
        if not options:
            cls.__init__ = _initializer(cls)
        return cls

    return made if cls is None else made(cls)


@cache
def _setting(count: int) -> CodeType:
    """The code of an `__init__` with so many fields, which are yet to be given their names."""
    names = [f"_{number}" for number in range(count)]
    steps = [*(f"self.{name} = {name}" for name in names), "finish and finish(self)"]
    module = compile(f"def __init__(self, {', '.join(names)}): {'; '.join(steps)}", "", "exec")
    return next(code for code in module.co_consts if isinstance(code, CodeType))


def _initializer(cls: Any) -> Any:
    own, after = fields(cls), getattr(cls, "__post_init__", None)
    made = [(one.name, one.default_factory) for one in own if one.default_factory is not MISSING]

    def finish(self: Any) -> None:
        for name, make in made:
            if getattr(self, name) is MISSING:
                setattr(self, name, make())
        if after:
            after(self)

    names = tuple(one.name for one in own)
    code = _setting(len(names)).replace(co_varnames=("self", *names), co_names=(*names, "finish"))
    defaults = (one.default for one in own if (one.default, one.default_factory) != (MISSING,) * 2)
    return FunctionType(code, {"finish": finish if made else after}, argdefs=tuple(defaults))


@cache
def _getter(cls: Any) -> Callable[[Any], tuple[Any, ...]]:
    return attrgetter("__class__", *(one.name for one in fields(cls) if one.compare))


def _compared(self: Any) -> tuple[Any, ...]:
    return _getter(self.__class__)(self)


def _equal(self: Any, other: object) -> Any:
    return _compared(self) == _compared(other) if type(other) is type(self) else NotImplemented


def _hash(self: Any) -> int:
    return hash(_compared(self))


def _state(self: Any) -> dict[str, Any]:
    """A default that stands on the class need not be pickled, or loaded again."""
    defaults = vars(type(self))
    return {k: v for k, v in vars(self).items() if defaults.get(k, MISSING) is not v}


def _shown(self: Any) -> str:
    parts = (f"{one.name}={getattr(self, one.name)!r}" for one in fields(self) if one.repr)
    return f"{type(self).__qualname__}({', '.join(parts)})"

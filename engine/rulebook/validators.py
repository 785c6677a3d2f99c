"""pydantic's validators, ready made, so that checking a file takes little of pydantic to load."""

from __future__ import annotations

import sys
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from typing import Any

from .precompiled import compiled

_CORE = "pydantic_core"
_EXTENSION = f"{_CORE}._pydantic_core"


def load_core_alone() -> None:
    """Its compiled part loads in a tenth of the time. It is for a process that is all ours."""
    if _EXTENSION not in sys.modules:
        with suppress(AttributeError, ImportError):
            package: Any = find_spec(_CORE)
            spec: Any = PathFinder.find_spec(_EXTENSION, package.submodule_search_locations)
            spec.loader.exec_module(extension := module_from_spec(spec))
            sys.modules[_EXTENSION] = extension


def core() -> Any:
    return sys.modules.get(_EXTENSION) or import_module(_CORE)


@cache
def validator_of(model: Any) -> Any:
    def schema() -> Any:
        from .spec_schemas import core_schema

        return core_schema(model)

    return core().SchemaValidator(compiled(f"{model.__name__}-{core().__version__}", schema))

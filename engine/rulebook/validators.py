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


@cache
def core() -> Any:
    """Its compiled part will do, which loads in a tenth of the time of the whole."""
    if _CORE not in sys.modules:
        with suppress(AttributeError, ImportError):
            package: Any = find_spec(_CORE)
            spec: Any = PathFinder.find_spec(_EXTENSION, package.submodule_search_locations)
            spec.loader.exec_module(extension := module_from_spec(spec))
            return sys.modules.setdefault(_EXTENSION, extension)
    return import_module(_CORE)


@cache
def validator_of(model: Any) -> Any:
    def schema() -> Any:
        from .spec_schemas import core_schema

        return core_schema(model)

    return core().SchemaValidator(compiled(f"{model.__name__}-{core().__version__}", schema))

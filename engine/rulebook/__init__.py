"""YAML to a validated, consolidated rulebook, and the choice of one by date."""

from typing import TYPE_CHECKING

from ..on_demand import on_demand
from .definitions import (
    END,
    EVERY,
    PLACEHOLDER,
    TIME_KEYS,
    Chart,
    Column,
    Definition,
    Parameter,
    Ref,
    Table,
)
from .document import Document, Route, Spot
from .files import FIRST_RELEASE, HEADER
from .library import Folder, Folders, Library, Named, is_day, parse_day
from .literals import (
    CURRENCIES,
    describe_bounds,
    kind_of,
    parse_bounds,
    parse_constant,
    parse_moment,
)
from .models import FORMAT, Day, ExampleSpec, Names, RowSource, Scalar
from .precompiled import INSTALLED, PACKAGE, compiled
from .rulebook import Rulebook
from .schedule import scheduled
from .specs import Checked, Spec
from .timeline import Era, uncovered
from .validation.analysis import reachable
from .validators import load_core_alone

if TYPE_CHECKING:
    from .amounts import terms_of
    from .description import describe, describe_in_force, describe_value, sort_of
    from .scaffold import samples, starting_point
else:
    __getattr__ = on_demand(globals(), "description", "amounts", "scaffold")

__all__ = [
    "CURRENCIES", "END", "EVERY", "FIRST_RELEASE", "FORMAT", "HEADER", "INSTALLED", "PACKAGE",
    "PLACEHOLDER", "TIME_KEYS", "Chart", "Checked", "Column", "Day", "Definition", "Document",
    "Era", "ExampleSpec", "Folder", "Folders", "Library", "Named", "Names", "Parameter", "Ref",
    "Route", "RowSource", "Rulebook", "Scalar", "Spec", "Spot", "Table", "compiled", "describe",
    "describe_bounds", "describe_in_force", "describe_value", "is_day", "kind_of",
    "load_core_alone", "parse_bounds", "parse_constant", "parse_day", "parse_moment", "reachable",
    "samples", "scheduled", "sort_of", "starting_point", "terms_of", "uncovered",
]  # fmt: skip

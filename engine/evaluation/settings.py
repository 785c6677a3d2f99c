"""What a user may set: a rulebook's parameters and readings, and the scope of the inputs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..columns import RulesError, listed, quoted, unknown_name
from ..rulebook import Rulebook

SCOPE = "scope"
SCOPES = ("own", "market", "unstated")
"""The names in the inputs are one participant's; are all that there are; may be either."""


def is_scope(name: str, value: Any) -> bool:
    """Any other value is for a rulebook that has a parameter of that name."""
    return name == SCOPE and value in SCOPES


def split_scope(
    settings: Mapping[str, Any], default: str = "unstated"
) -> tuple[str, dict[str, Any]]:
    """The scope, and the settings that are the rulebook's."""
    rest = {name: value for name, value in settings.items() if not is_scope(name, value)}
    return settings.get(SCOPE, default) if SCOPE not in rest else default, rest


def check_settings(settings: Mapping[str, Any], rulebooks: Sequence[Rulebook]) -> None:
    for name, value in split_scope(settings)[1].items():
        if any(book.can_set(name) for book in rulebooks):
            continue
        if name == SCOPE:
            raise RulesError(
                f"cannot set scope to {quoted(value)}: the choices are {listed(SCOPES)}"
            )
        known = [known for book in rulebooks for known in (*book.parameters, *book.readings)]
        raise unknown_name("parameter or reading", name, dict.fromkeys([*known, SCOPE]))

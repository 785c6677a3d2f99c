"""The arguments and options that most commands take."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

TABLE_FORMATS = ("table", "csv", "json", "parquet", "xlsx")
Decorator = Callable[[Any], Any]
PATH = click.Path(path_type=Path)


def rulebook_ids(_context: Any, _parameter: Any, typed: str) -> list[str]:
    folders = Path(__file__).parents[2].glob("rulebooks/*/rulebook.yaml")
    return sorted(file.parent.name for file in folders if file.parent.name.startswith(typed))


def named_values(
    _context: Any, parameter: click.Parameter, values: tuple[str, ...]
) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for name, equals, value in (text.partition("=") for text in values):
        if not equals or not name.strip():
            raise click.BadParameter(
                f"expected {parameter.metavar}, found {name + equals + value!r}"
            )
        if pairs.setdefault(name.strip(), value.strip()) != value.strip():
            raise click.BadParameter(f"{name!r} is given twice")
    return pairs


def combined(*decorators: Decorator) -> Decorator:
    def apply(command: Any) -> Any:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def format_option(*choices: str) -> Decorator:
    return click.option(
        "--format", "form", type=click.Choice(choices), help="The form of the output."
    )


def inputs_argument(required: bool = True) -> Decorator:
    return click.argument(
        "inputs",
        metavar="INPUT..." if required else "[INPUT...]",
        nargs=-1,
        required=required,
        type=click.Path(readable=False),
    )


own_rulebooks = click.option(
    "--rulebooks",
    metavar="DIR",
    multiple=True,
    type=PATH,
    envvar="PJM_RULEBOOKS",
    help="A folder of your own rulebooks, which join the timeline.",
)

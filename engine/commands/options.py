"""The options of the commands that compute, and the run that they describe."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .arguments import combined, inputs_argument, named_values, rulebook_ids
from .reading import read_options, reading_options

if TYPE_CHECKING:
    from ..results import Run

work_options = combined(
    click.option(
        "--set",
        "settings",
        metavar="NAME=VALUE",
        multiple=True,
        callback=named_values,
        help="Set a parameter or a reading.",
    ),
    reading_options,
    click.option("--scheduler", metavar="ADDRESS", help="Compute on this Dask scheduler."),
)
run_options = combined(
    inputs_argument(),
    click.option(
        "--rulebook",
        metavar="ID",
        shell_complete=rulebook_ids,
        help="One rulebook, by id or folder, for all rows.",
    ),
    click.option("--on", metavar="DATE", help="The rules of this date for all rows."),
    work_options,
)
templates_option = click.option(
    "--templates",
    metavar="DIR",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of templates that override ours.",
)


@contextmanager
def working(options: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """The keyword arguments that `evaluate` and `diff` share."""
    from ..reporting.terminal import progress_bar

    with ExitStack() as stack:
        executor = None
        if options["scheduler"]:
            from ..evaluation import connect

            executor = stack.enter_context(connect(options["scheduler"]))
        yield {
            "parameters": options["settings"],
            "rulebooks": options["rulebooks"],
            "reading": read_options(options),
            "executor": executor,
            "progress": stack.enter_context(progress_bar()),
        }


@contextmanager
def running(options: dict[str, Any], checks: bool = True) -> Iterator[Run]:
    """Compute inside the block and print after it, once the progress bar has gone."""
    from ..api import evaluate
    from ..reporting.terminal import print_remarks

    with working(options) as shared:
        result = evaluate(options["inputs"], options["rulebook"], options["on"], **shared)
        yield result
        warnings = result.warnings if checks else []
    print_remarks(result, warnings)

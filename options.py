"""The options that several commands share, and what is done with them."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .engine.errors import RulesError, quoted

if TYPE_CHECKING:
    from .engine.evaluation.result import Result
    from .engine.evaluation.tables import ResultTable

TABLE_FORMATS = ("table", "csv", "json", "parquet", "xlsx")
Decorator = Callable[[Any], Any]
PATH = click.Path(path_type=Path)


def rulebook_ids(_context: Any, _parameter: Any, typed: str) -> list[str]:
    folders = Path(__file__).parent.glob("rulebooks/*/rulebook.yaml")
    return sorted(file.parent.name for file in folders if file.parent.name.startswith(typed))


def _pairs(_context: Any, parameter: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for name, equals, value in (text.partition("=") for text in values):
        if not equals or not name.strip():
            raise click.BadParameter(
                f"expected {parameter.metavar}, found {quoted(name + equals + value)}"
            )
        if pairs.setdefault(name.strip(), value.strip()) != value.strip():
            raise click.BadParameter(f"{quoted(name)} is given twice")
    return pairs


def _options(*decorators: Decorator) -> Decorator:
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
reading_options = _options(
    own_rulebooks,
    click.option("--timezone", metavar="ZONE", help="The zone of times that name none [Eastern]."),
    click.option(
        "--column",
        "columns",
        metavar="NAME=HEADING",
        multiple=True,
        callback=_pairs,
        help="Read one of your headings as one of our columns.",
    ),
    click.option("--date-order", type=click.Choice(["mdy", "dmy"]), help="How to read 03/04/2025."),
    click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark."),
    click.option("--encoding", metavar="NAME", help="The encoding of text files."),
)
work_options = _options(
    click.option(
        "--set",
        "settings",
        metavar="NAME=VALUE",
        multiple=True,
        callback=_pairs,
        help="Set a parameter or a reading.",
    ),
    reading_options,
    click.option("--scheduler", metavar="ADDRESS", help="Compute on this Dask scheduler."),
)
run_options = _options(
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


def read_options(options: dict[str, Any]) -> Any:
    from .engine.inputs.options import ReadOptions

    return ReadOptions(**{name: options[name] for name in ReadOptions.__dataclass_fields__})


@contextmanager
def working(options: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """The keyword arguments that `evaluate` and `diff` share."""
    from .engine.reporting.console import progress_bar

    with ExitStack() as stack:
        executor = None
        if options["scheduler"]:
            from .engine.evaluation.cluster import connect

            executor = stack.enter_context(connect(options["scheduler"]))
        yield {
            "parameters": options["settings"],
            "rulebooks": options["rulebooks"],
            "reading": read_options(options),
            "executor": executor,
            "progress": stack.enter_context(progress_bar()),
        }


@contextmanager
def running(options: dict[str, Any], checks: bool = True) -> Iterator[Result]:
    """Compute inside the block and print after it, once the progress bar has gone."""
    from .engine.evaluation.run import evaluate
    from .engine.reporting.run_text import print_remarks

    with working(options) as shared:
        result = evaluate(options["inputs"], options["rulebook"], options["on"], **shared)
        yield result
        warnings = result.warnings if checks else []
    print_remarks(result, warnings)


def emit(table: ResultTable, form: str | None) -> None:
    from .engine.reporting import formats, run_text

    if form in (None, "table"):
        run_text.print_table(table)
    elif form == "csv":
        formats.write_csv(table, sys.stdout.buffer, for_spreadsheets=False)
    elif form != "json" and sys.stdout.isatty():
        raise RulesError(f"{form} is not text: send it to a file with > FILE, or use --out")
    else:
        formats.WRITERS[str(form)](table, sys.stdout.buffer)


def emit_json(content: Any) -> None:
    click.echo(json.dumps(content, indent=1))

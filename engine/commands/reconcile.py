"""`rules reconcile`."""

from __future__ import annotations

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .arguments import PATH, TABLE_FORMATS, format_option
from .options import run_options, running, templates_option
from .output import emit, emit_json
from .process import FOUND_SOMETHING

if TYPE_CHECKING:
    from ..comparison import Fit, Reconciliation

_PAGES = ("html", "md", "pdf")


@click.command("reconcile")
@run_options
@click.option(
    "--against",
    metavar="FILE",
    required=True,
    type=click.Path(),
    help="The statement, or TABLE=FILE.",
)
@click.option(
    "--tolerance",
    metavar="DOLLARS",
    type=click.FloatRange(0, 1e12),
    default=0.005,
    help="Pass over differences up to this [under a cent].",
)
@click.option(
    "--period",
    metavar="LENGTH",
    help='How long the rows of the statement last, such as "1 h" or "1 month" [told by spacing].',
)
@click.option("--fit", "fitting", is_flag=True, help="Find the readings that match it best.")
@click.option(
    "--amendment",
    "--out",
    "amendment",
    metavar="DIR",
    type=PATH,
    help="With --fit, write the readings as a rulebook to keep.",
)
@click.option(
    "--table",
    metavar="NAME",
    help="causes or differences; with --fit, readings or corrections too.",
)
@format_option(*TABLE_FORMATS)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=PATH,
    help="Write a report (.html, .md, .pdf) or the table (.csv, .json, .parquet, .xlsx).",
)
@templates_option
def reconcile_command(
    against: str,
    tolerance: float,
    period: str | None,
    fitting: bool,
    amendment: Path | None,
    table: str | None,
    form: str | None,
    output: Path | None,
    templates: Path | None,
    **options: Any,
) -> None:
    """Compare our figures with a statement's, and say why they differ.

    \b
    Examples:
      rules reconcile samples --against statement.csv
      rules reconcile samples --against statement.csv -o dispute.html
      rules reconcile samples --against statement.csv --fit --amendment as-billed
    """
    from ..comparison import Fit, fit, reconcile
    from ..reporting.terminal import tell

    if amendment and not fitting:
        raise click.UsageError("--amendment needs --fit")
    if output and _suffix(output) not in (*_PAGES, *TABLE_FORMATS[1:]):
        raise click.UsageError("--output ends in .html, .md, .pdf, .csv, .json, .parquet or .xlsx")
    with running(options) as result:
        found = (fit if fitting else reconcile)(result, against, tolerance, period)
        as_given = found.before if isinstance(found, Fit) else found
        for warning in as_given.warnings:
            result.dataset.log.warn(warning)
        if output:
            _write(found, output, table, templates)
    _print(found, table, form)
    if output:
        tell("note", f"wrote {output}")
    if amendment and isinstance(found, Fit):
        _keep(found, amendment)
    sys.exit(0 if found.agrees else FOUND_SOMETHING)


def _suffix(path: Path) -> str:
    return path.suffix.lower().lstrip(".")


def _print(found: Reconciliation | Fit, table: str | None, form: str | None) -> None:
    from ..comparison import Fit
    from ..reporting.terminal import print_fit, print_reconciliation

    if table:
        emit(found.result_table(table), form)
    elif form in (None, "table"):
        print_fit(found) if isinstance(found, Fit) else print_reconciliation(found)
    elif form == "json" and isinstance(found, Fit):
        emit_json(found.to_dict())
    else:
        emit(found.result_table(found.main_table), form)


def _write(
    found: Reconciliation | Fit, output: Path, table: str | None, templates: Path | None
) -> None:
    from ..results.writing import WRITERS, Writer, write_file

    write: Writer
    if _suffix(output) in _PAGES:
        from ..reporting.pages import dispute_writer

        write = dispute_writer(found, _suffix(output), templates)
    else:
        write = partial(WRITERS[_suffix(output)], found.result_table(table or found.main_table))
    write_file(output, write, [file.path for file in found.files])


def _keep(found: Fit, folder: Path) -> None:
    from ..reporting.terminal import tell

    if not found.fits:
        return tell("note", f"{folder} was not written, since no choice of readings fits")
    for home in found.write_amendment(folder):
        tell("note", f"wrote {home}; use it with --rulebook {home}")
    return None

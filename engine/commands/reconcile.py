"""`rules reconcile`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .options import (
    PATH,
    TABLE_FORMATS,
    format_option,
    output_option,
    run_options,
    templates_option,
)
from .output import emit, emit_json
from .process import FOUND_SOMETHING
from .running import running

if TYPE_CHECKING:
    from ..comparison import Fit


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
    metavar="AMOUNT",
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
@output_option("Write a report (.html, .md, .pdf) or the table (.csv, .json, .parquet, .xlsx).")
@templates_option
def reconcile_command(
    against: str,
    tolerance: float,
    period: str | None,
    fitting: bool,
    amendment: Path | None,
    table: str | None,
    form: str,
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
    from ..reporting.comparisons import Fit, Reconciliation, print_fit, print_reconciliation
    from ..reporting.terminal import tell

    if amendment and not fitting:
        raise click.UsageError("--amendment needs --fit")
    if output:
        Reconciliation.form_of(output)  # A wrong name is refused before the work, not after it.
    with running(options) as result:
        found = (Fit if fitting else Reconciliation).of(result, against, tolerance, period)
        for warning in (found.after if isinstance(found, Fit) else found).warnings:
            result.dataset.log.warn(warning)
    if output:
        tell("note", f"wrote {found.report(output, table=table, templates=templates)}")
    if isinstance(found, Fit) and amendment:
        _keep(found, amendment)
    if isinstance(found, Fit) and form == "json" and not table:
        emit_json(found.to_dict())
    elif table or form != "table":
        emit(found.result_table(table or found.main_table), form)
    elif isinstance(found, Fit):
        print_fit(found, is_kept=amendment is not None)
    else:
        print_reconciliation(found)
    sys.exit(0 if found.agrees else FOUND_SOMETHING)


def _keep(found: Fit, folder: Path) -> None:
    from ..reporting.terminal import tell

    if not found.fits:
        tell("note", f"{folder} was not written, since no choice of readings fits")
        return
    for home in found.write_amendment(folder):
        tell("note", f"wrote {home}; use it with --rulebook {home}")

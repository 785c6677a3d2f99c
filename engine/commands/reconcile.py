"""`rules reconcile`."""

from __future__ import annotations

import sys
from typing import Any

import click

from .arguments import TABLE_FORMATS, format_option
from .options import run_options, running
from .output import emit
from .process import FOUND_SOMETHING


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
    help="How long the statement's rows last, such as '1 h' or '1 month' [told by their spacing].",
)
@format_option(*TABLE_FORMATS)
def reconcile_command(
    against: str, tolerance: float, period: str | None, form: str | None, **options: Any
) -> None:
    """Compare our figures with a statement's.

    \b
    Example:
      rules reconcile samples --against statement.csv
    """
    from ..comparison import reconcile
    from ..reporting.terminal import print_reconciliation

    with running(options) as result:
        found = reconcile(result, against, tolerance, period)
        differences = found.differences
        for warning in found.warnings:
            result.dataset.log.warn(warning)
    print_reconciliation(found) if form in (None, "table") else emit(differences, form)
    sys.exit(FOUND_SOMETHING if differences.size else 0)

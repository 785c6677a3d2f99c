"""`rules readings`."""

from __future__ import annotations

from typing import Any

import click

from .arguments import TABLE_FORMATS, format_option
from .options import run_options, running
from .output import emit


@click.command("readings")
@run_options
@format_option(*TABLE_FORMATS)
def readings_command(form: str | None, **options: Any) -> None:
    """Rank the open questions by the money that their other answers move.

    \b
    Example:
      rules readings samples
    """
    from ..comparison import rank_readings
    from ..reporting.comparisons import print_readings

    with running(options) as result:
        ranking = rank_readings(result)
    if form in (None, "table"):
        print_readings(ranking, result)
    else:
        emit(ranking, form)

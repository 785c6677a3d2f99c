"""`rules readings`."""

from __future__ import annotations

from typing import Any

import click

from .options import TABLE_FORMATS, format_option, run_options
from .output import emit
from .running import running


@click.command("readings")
@run_options
@format_option(*TABLE_FORMATS)
def readings_command(form: str, **options: Any) -> None:
    """Rank the open questions by the money that their other answers move.

    \b
    Example:
      rules readings samples
    """
    from ..comparison import rank_readings
    from ..reporting.comparisons import print_readings

    with running(options) as result:
        ranking = rank_readings(result)
    if form == "table":
        print_readings(ranking, result)
    else:
        emit(ranking, form)

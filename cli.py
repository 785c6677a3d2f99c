"""The `rules` command."""

from __future__ import annotations

import click

from . import __version__
from .engine.commands import COMMANDS, Commands, exit_status, run_and_exit


@click.group(
    cls=Commands,
    commands=COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="pjm-rules")
def rules() -> None:
    """Settle, compare and audit PJM Regulation under the rules of each day.

    An INPUT is a folder, a file, TABLE=FILE or TABLE.COLUMN=FILE. The exit status is 0 when done,
    1 when a check, test, verification or reconciliation found something, and 2 for bad input.

    \b
    Example:
      rules init samples
      rules eval samples
    """


def run(arguments: list[str] | None = None) -> int:
    return exit_status(rules, arguments)


def main() -> None:
    run_and_exit(rules)

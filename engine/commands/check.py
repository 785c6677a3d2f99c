"""`rules check`."""

from __future__ import annotations

import sys
from pathlib import Path

import click

from .options import own_rulebooks, rulebook_argument
from .process import FOUND_SOMETHING


@click.command("check")
@rulebook_argument("rulebook", "[ID]", required=False)
@own_rulebooks
def check_command(rulebook: str | None, rulebooks: tuple[Path, ...]) -> None:
    """Check a rulebook's names, units, citations, examples and dates; with no ID, all of them.

    \b
    Example:
      rules check my-rules
    """
    from ..reporting.terminal import print_checks

    sys.exit(0 if print_checks(rulebook, rulebooks) else FOUND_SOMETHING)

"""`rules test`."""

from __future__ import annotations

import sys
from pathlib import Path

import click

from .options import own_rulebooks, rulebook_argument
from .process import FOUND_SOMETHING


@click.command("test")
@rulebook_argument("rulebook", "[ID]", required=False)
@own_rulebooks
def test_command(rulebook: str | None, rulebooks: tuple[Path, ...]) -> None:
    """Run a rulebook's worked examples, and say what they miss; with no ID, all of them.

    \b
    Example:
      rules test 2025-phase1
    """
    from ..reporting.terminal import print_tests

    sys.exit(0 if print_tests(rulebook, rulebooks) else FOUND_SOMETHING)

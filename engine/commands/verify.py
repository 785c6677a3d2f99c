"""`rules verify`."""

from __future__ import annotations

import sys
from pathlib import Path

import click

from .arguments import PATH
from .process import FOUND_SOMETHING


@click.command("verify")
@click.argument("folder", metavar="DIR", type=PATH)
def verify_command(folder: Path) -> None:
    """Recompute a saved run and confirm it, or name what differs.

    \b
    Example:
      rules eval samples --out run && rules verify run
    """
    from ..columns import counted
    from ..comparison import verify
    from ..reporting.terminal import progress_bar, say

    with progress_bar() as progress:
        found = verify(folder, progress)
    manifest = found.manifest
    if found.differences:
        say("\n".join([f"{folder} does not verify:", *(f"  {line}" for line in found.differences)]))
        sys.exit(FOUND_SOMETHING)
    say(
        f"Verified: {counted(len(manifest.inputs), 'input')} and"
        f" {counted(len(manifest.rulebooks), 'rulebook file')} are unchanged, and they give the"
        f" same {counted(len(manifest.results), 'result table')}."
    )

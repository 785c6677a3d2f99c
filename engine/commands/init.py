"""`rules init`."""

from __future__ import annotations

from pathlib import Path

import click

from .options import PATH, own_rulebooks, rulebook_ids


@click.command("init")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--extends",
    metavar="ID",
    shell_complete=rulebook_ids,
    help="Write a rulebook that amends this one.",
)
@click.option(
    "--sample",
    type=click.Choice(["market", "credits", "charges", "reserve"]),
    default="market",
    show_default=True,
    help="Which samples to write.",
)
@own_rulebooks
def init_command(
    folder: Path, extends: str | None, sample: str, rulebooks: tuple[Path, ...]
) -> None:
    """Write synthetic sample inputs, or a rulebook, to start from.

    \b
    Examples:
      rules init samples
      rules init battery --sample credits
      rules init my-rules --extends 2025-phase1
    """
    from ..columns import counted
    from ..reporting.terminal import say
    from ..results.writing import text_writer, write_folder
    from ..rulebook import samples, starting_point

    if extends:
        texts = starting_point(folder, extends, rulebooks)
        next_step = f"Edit {folder / 'changes.yaml'}, then: rules check {folder}"
    else:
        texts = samples(sample)
        next_step = f"They are synthetic. Next: rules eval {folder}"
    write_folder(folder, {name: text_writer(text) for name, text in texts.items()})
    say(f"Wrote {counted(len(texts), 'file')} in {folder}. {next_step}")

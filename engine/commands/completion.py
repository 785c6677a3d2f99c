"""`rules completion`."""

from __future__ import annotations

import click


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def completion_command(shell: str) -> None:
    """Print the script that completes commands, options and ids in a shell.

    \b
    Example:
      eval "$(rules completion bash)"
    """
    from click.shell_completion import shell_complete

    shell_complete(
        click.get_current_context().find_root().command,
        {},
        "rules",
        "_RULES_COMPLETE",
        f"{shell}_source",
    )

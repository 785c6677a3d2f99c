"""`rules serve`."""

from __future__ import annotations

from typing import Any

import click

from .options import run_options
from .running import running


@click.command("serve")
@run_options
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8765,
    help="The port on 127.0.0.1; 0 takes any that is free [8765].",
)
def serve_command(port: int, **options: Any) -> None:
    """Explore a run in a browser, from the month down to the input line.

    \b
    Example:
      rules serve samples
    """
    from ..reporting.explorer import explorer_server, listening_socket
    from ..reporting.terminal import say

    if options["scheduler"]:
        raise click.UsageError("the explorer computes here, as you click; leave out --scheduler")
    with listening_socket(port) as listener:
        with running(options) as result:
            server = explorer_server(result, listener)
        say(f"Exploring at http://{server.host}:{server.port}/ (Ctrl+C stops)")
        server.serve_forever()

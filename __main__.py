"""What the installed command runs, and `python -m pjm_rules`."""

import atexit
import gc
import os
import sys


def main() -> None:
    """It is `cli.main`, less the work that only matters to a caller who carries on."""
    gc.set_threshold(600_000)
    statuses: list[int] = []
    # The first to be registered runs last, once the libraries have cleaned up.
    atexit.register(_leave, statuses)
    from . import cli

    try:
        cli.main()
    except SystemExit as stop:
        statuses.append(int(stop.code or 0))
        raise


def _leave(statuses: list[int]) -> None:
    """Spares Python freeing each object."""
    if statuses:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(statuses[0])


if __name__ == "__main__":
    main()

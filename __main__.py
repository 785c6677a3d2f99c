"""What the installed command runs, and `python -m pjm_rules`."""

import atexit
import gc
import os


def main() -> None:
    """It is `cli.main`, less the work that only matters to a caller who carries on."""
    gc.set_threshold(600_000)
    statuses: list[int] = []
    # Registered first, it runs after the libraries have cleaned up, and spares freeing each object.
    atexit.register(lambda: statuses and os._exit(statuses[0]))
    from . import cli

    try:
        cli.main()
    except SystemExit as stop:
        statuses.append(int(stop.code or 0))
        raise


if __name__ == "__main__":
    main()

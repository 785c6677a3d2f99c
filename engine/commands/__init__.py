"""One file for each command. Each imports what it needs as it runs, so that `--help` is quick."""

from collections import UserDict
from importlib import import_module

import click

from .process import Commands, exit_status, run_and_exit

_NAMES = (
    "eval diff readings explain report serve reconcile verify inspect list show check test init"
    " completion"
)


class _OnDemand(UserDict[str, click.Command]):
    def __getitem__(self, name: str) -> click.Command:
        command: click.Command = self.data[name] or getattr(
            import_module(f".{name}", __name__), f"{name}_command"
        )
        return command


COMMANDS = _OnDemand.fromkeys(_NAMES.split())

__all__ = ["COMMANDS", "Commands", "exit_status", "run_and_exit"]

"""One file for each command, and the options and the process that they share."""

from .catalogue import COMMANDS
from .process import Commands, exit_status, run_and_exit

__all__ = ["COMMANDS", "Commands", "exit_status", "run_and_exit"]

"""One file for each command. Each imports what it needs as it runs, so that `--help` is quick."""

from .check import check_command
from .completion import completion_command
from .diff import diff_command
from .eval import eval_command
from .explain import explain_command
from .init import init_command
from .inspect import inspect_command
from .list import list_command
from .process import Commands, exit_status, run_and_exit
from .readings import readings_command
from .reconcile import reconcile_command
from .report import report_command
from .serve import serve_command
from .show import show_command
from .test import test_command
from .verify import verify_command

COMMANDS = [
    eval_command,
    diff_command,
    readings_command,
    explain_command,
    report_command,
    serve_command,
    reconcile_command,
    verify_command,
    inspect_command,
    list_command,
    show_command,
    check_command,
    test_command,
    init_command,
    completion_command,
]

__all__ = ["COMMANDS", "Commands", "exit_status", "run_and_exit"]

import ast
import os
import re
import subprocess
import sys

import pytest

from pjm_rules import cli
from support import ROOT

MAIN = [sys.executable, "-m", "pjm_rules"]


@pytest.mark.parametrize("command", cli.rules.commands)
def test_each_command_has_an_example_in_its_help(rules, command):
    assert f"rules {command}" in rules(command, "--help").out.partition("Example")[2]


def test_the_shell_completes_rulebook_ids(rules):
    assert "_RULES_COMPLETE" in rules("completion", "bash").out
    asked = {"_RULES_COMPLETE": "bash_complete", "COMP_WORDS": "rules show 2025", "COMP_CWORD": "2"}
    done = subprocess.run(MAIN, env=os.environ | asked, capture_output=True, text=True, check=False)
    assert done.stdout == "plain,2025-phase1\n"


def test_no_message_advises_what_fails_in_powershell_or_cmd():
    shell_specific = re.compile(
        r" && |> FILE|pip install '|\b[A-Z_]{6,}=1\b|--[a-z-]+ (\S+=)?('|\{quoted)"
    )
    texts = [
        (path.name, ast.unparse(node)[2:-1] if isinstance(node, ast.JoinedStr) else node.value)
        for path in (ROOT / "cli.py", *ROOT.glob("engine/**/*.py"))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.JoinedStr)
        or (isinstance(node, ast.Constant) and isinstance(node.value, str))
    ]
    assert [(file, text) for file, text in texts if shell_specific.search(text)] == []

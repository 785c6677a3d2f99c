import errno
import os
import signal
import subprocess
import sys

import pytest

from runs import contents, posix_only, save_own_run
from support import SAMPLES

MAIN = [sys.executable, "-c", "from pjm_rules.__main__ import main; main()"]


def complaints(stderr):
    lines = stderr.decode().splitlines()
    return [line for line in lines if line and not line.startswith(("note:", "warning:"))]


@pytest.mark.parametrize("arguments", [["--help"], ["eval", str(SAMPLES)]])
def test_slow_libraries_are_not_imported_needlessly(arguments):
    code = (
        "import atexit, sys; from pjm_rules.cli import main\n"
        f"atexit.register(lambda: print(*sys.modules)); sys.argv[1:] = {arguments}; main()"
    )
    # The first start after a change compiles the rulebooks.
    subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    imported = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "click" in imported
    slow = {"pandas", "sympy", "pydantic", "pydantic_core", "pyarrow.compute", "numpy.ma"}
    assert not slow & set(imported)


@pytest.mark.parametrize(("arguments", "status"), [(["list"], 0), (["show", "nothing"], 2)])
def test_the_quick_exit_keeps_the_status_and_lets_libraries_clean_up(arguments, status):
    code = (
        "import atexit; from pjm_rules import __main__, cli; real = cli.main\n"
        "cli.main = lambda: (atexit.register(print, 'cleaned'), real())\n"
        "__main__.main()"
    )
    command = [sys.executable, "-c", code, *arguments]
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    done = subprocess.run(command, env=buffered, capture_output=True, text=True)
    assert (done.returncode, done.stdout.split()[-1]) == (status, "cleaned")
    assert "2025-phase1" in done.stdout + done.stderr


@posix_only
def test_an_output_that_was_closed_beforehand_gives_no_traceback():
    done = subprocess.run([*MAIN, "list"], stderr=subprocess.PIPE, preexec_fn=lambda: os.close(1))
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize(
    "arguments",
    [
        ["eval", SAMPLES, "--table", "samples", "--format", "csv"],
        ["eval", SAMPLES, "--table", "samples", "--format", "xlsx"],
        ["show", "2025-phase1"],
    ],
)
def test_a_closed_pipe_ends_quietly(arguments):
    with subprocess.Popen(
        [*MAIN, *arguments], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (complaints(process.stderr.read()), process.wait()) == ([], 141)


@posix_only
def test_ctrl_c_ends_cleanly():
    command = [*MAIN, "eval", SAMPLES, "--table", "samples", "--format", "csv"]
    restore = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **restore
    ) as process:
        process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        assert (complaints(process.communicate()[1]), process.returncode) == (["interrupted"], 130)


def test_progress_shows_on_a_terminal_only():
    pty = pytest.importorskip("pty")
    code = (
        "import time; from pjm_rules.engine.reporting.terminal import progress_bar\n"
        "with progress_bar() as report: time.sleep(0.6); report('Reading rows', 5, 10)"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stderr == b""
    )
    ours, theirs = pty.openpty()
    subprocess.run(
        [sys.executable, "-c", code], stderr=theirs, check=True, env=os.environ | {"TERM": "xterm"}
    )
    assert b"Reading rows" in os.read(ours, 10_000)


def test_a_closed_pipe_on_windows_ends_quietly(rules, monkeypatch):
    def refuse(_text):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys.stdout, "write", refuse)
    done = rules("list")
    assert (done.status, done.err) == (141, "")


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
@posix_only
def test_a_signal_while_saving_leaves_the_earlier_run_and_nothing_else(rules, write, name):
    work = save_own_run(rules, write)
    before = contents(work)
    code = (
        f"import os, signal; signal.signal(signal.{name}, signal.SIG_DFL)\n"
        "from pjm_rules.engine.results.writing import WRITERS\n"
        f"WRITERS['csv'] = lambda _, file: (file.write(b'a'), signal.raise_signal(signal.{name}))\n"
    )
    command = [*MAIN[:-1], code + MAIN[-1], "eval", "work/in", "--out", "work/run"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 128 + getattr(signal, name)
    assert done.stderr.splitlines()[-1] == f"terminated by {name}"
    assert contents(work) == before


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["--table", "samples", "--format", "xlsx", "--out", "run"], "samples.xlsx: cannot be"),
        (["--table", "samples", "--format", "parquet", "--out", "run"], "samples.parquet: cannot"),
        (["--table", "samples", "--format", "csv"], "File too large"),
    ],
)
def test_a_full_disk_ends_in_one_line_and_leaves_nothing(tmp_path, arguments, named):
    resource = pytest.importorskip("resource")
    with (tmp_path / "output").open("wb") as output:
        done = subprocess.run(
            [MAIN[0], "-B", *MAIN[1:], "eval", SAMPLES, *arguments],
            stdout=output,
            stderr=subprocess.PIPE,
            cwd=tmp_path,
            env=os.environ | {"TMPDIR": str(tmp_path), "PYTHONUNBUFFERED": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000)),
            check=False,
        )
    (line,) = complaints(done.stderr)
    assert (done.returncode, named in line) == (2, True)
    assert os.listdir(tmp_path) == ["output"]

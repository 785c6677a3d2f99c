import errno
import io
import os
import stat
import sys
import tempfile
import time
from pathlib import Path

import pytest

from pjm_rules.engine import RulesError
from pjm_rules.engine.columns import Zone
from pjm_rules.engine.results import ResultTable
from pjm_rules.engine.results.saved import cells_in, written
from pjm_rules.engine.results.writing import (
    WRITERS,
    draft_in,
    new_workbook,
    text_writer,
    write_file,
    write_folder,
)
from runs import contents, posix_only

OLD = {"a.csv": b"old", "b.csv": b"old", "deep/c.yaml": b"old"}
NEW = {name: text_writer("new") for name in ("a.csv", "b.csv", "fresh/d.yaml")}


@pytest.fixture
def run(write, tmp_path):
    for name, content in OLD.items():
        write(f"run/{name}", content)
    return tmp_path / "run"


def lock(monkeypatch, is_locked):
    """As Windows does, refuses to move or remove a file that another program holds."""

    def guarded(act):
        def attempt(path, *more, **options):
            if is_locked(path):
                raise PermissionError(errno.EACCES, "The file is in use", str(path))
            return act(path, *more, **options)

        return attempt

    for name in ("rename", "replace", "unlink"):
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name)))


def test_a_file_that_is_open_elsewhere_is_named_and_nothing_changes(run, monkeypatch):
    lock(monkeypatch, lambda path: path == run / "b.csv")
    with pytest.raises(RulesError, match=r"b\.csv: cannot be written: .* close it"):
        write_folder(run, NEW, OLD)
    assert contents(run) == OLD
    assert sorted(path.name for path in run.iterdir()) == ["a.csv", "b.csv", "deep"]


def test_earlier_results_that_cannot_be_put_back_are_kept_and_pointed_to(run, monkeypatch):
    def is_held(path):
        return path.name == "d.yaml" or (path.name == "a.csv" and ".earlier" in path.parent.name)

    lock(monkeypatch, is_held)
    with pytest.raises(RulesError, match=r"earlier a\.csv could not be put back") as failure:
        write_folder(run, NEW, OLD)
    monkeypatch.undo()
    write_file(run / "later.txt", text_writer("sweeps up drafts"))
    aside = Path(str(failure.value).rpartition("see ")[2])
    assert (aside / "a.csv").read_bytes() == (run / "b.csv").read_bytes() == b"old"


@posix_only
def test_a_replaced_file_keeps_its_mode(run):
    for name in ("a.csv", "b.csv"):
        (run / name).chmod(0o600)
    write_file(run / "a.csv", text_writer("new"))
    write_folder(run, NEW, OLD)
    assert {stat.S_IMODE((run / name).stat().st_mode) for name in ("a.csv", "b.csv")} == {0o600}


def test_a_read_only_file_is_not_replaced(run):
    (run / "b.csv").chmod(0o400)
    with pytest.raises(RulesError, match="read-only"):
        write_file(run / "b.csv", text_writer("new"))
    with pytest.raises(RulesError, match=r"b\.csv: .* read-only"):
        write_folder(run, NEW, OLD)
    assert contents(run) == OLD


@posix_only
def test_a_draft_is_swept_up_once_its_process_has_gone(write, tmp_path):
    abandoned = write(".pjm-rules-0.tmp/half.csv", "a,b")
    foreign = write(".0123.tmp/theirs.csv", "a,b")
    with draft_in(tmp_path) as live:
        (live / "under way.csv").touch()
        write_file(tmp_path / "report.md", text_writer(""))
        assert (abandoned.exists(), foreign.exists(), live.exists()) == (False, True, True)


def test_on_windows_a_draft_is_swept_up_by_its_age(write, tmp_path, monkeypatch):
    young, old = write(".pjm-rules-1.tmp/a.csv", ""), write(".pjm-rules-2.tmp/a.csv", "")
    for path in (old, old.parent):
        os.utime(path, (time.time() - 86_400,) * 2)
    monkeypatch.setattr(sys, "platform", "win32")
    write_file(tmp_path / "report.md", text_writer(""))
    assert (young.exists(), old.exists()) == (True, False)


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
def test_a_workbook_that_fails_leaves_no_temporary_file(tmp_path, monkeypatch, failure):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with pytest.raises(type(failure)), new_workbook(io.BytesIO()) as workbook:
        workbook.add_worksheet().write_column(0, 0, [1, 2, 3])
        assert contents(tmp_path)
        raise failure
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("form", WRITERS)
def test_every_format_writes_the_caveats_and_any_name(form):
    kinds = {"resource": "text", "credit": "number", "caveat": "text", "reason": "text"}
    rows = [("<r>A&B</r>", 1.5, 'credit: assumes "x", y', ""), ("Zoë", None, "", "credit: none")]
    cells = cells_in(written(ResultTable.of_records("t", Zone("UTC"), kinds, rows), form), form)
    assert list(cells) == list(kinds)
    assert cells.to_numpy().tolist() == [[str(cell or "") for cell in row] for row in rows]

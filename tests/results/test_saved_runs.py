import json
import shutil
from pathlib import Path

import pytest

from pjm_rules.engine.results.writing import formats
from support import HEADER, ROOT, intervals, table


@pytest.fixture
def saved(rules, write):
    write("work/in/intervals.csv", intervals("2025-10-14", 3).to_csv(index=False))
    write("work/mine/a.yaml", "title: T\nparameters: {forfeit_score: {value: 0.3, cite: M11 1}}\n")
    write("work/mine/rulebook.yaml", HEADER)
    assert (
        rules(
            "eval", "work/in", "--rulebook", "work/mine", "--set", "cent=0.1", "--out", "work/run"
        ).status
        == 0
    )
    return Path("work")


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_run_verifies_after_it_is_moved_with_its_inputs(rules, saved):
    assert table((saved / "run/intervals.csv").read_text())["mileage_credit"].tolist() == [1.9] * 3
    assert str(saved.resolve()) not in (saved / "run/manifest.json").read_text()
    saved.rename("elsewhere")
    assert rules("verify", "elsewhere/run").status == 0


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        (
            "in/intervals.csv",
            "0.9",
            "0.8",
            ["input ../in/intervals.csv has changed", "differs in score"],
        ),
        ("mine/a.yaml", "0.3", "0.95", ["rulebook file mine/a.yaml has changed", "forfeited"]),
        (
            "run/intervals.csv",
            "22.50",
            "32.50",
            ["result file intervals.csv has changed", "line 2 has capability_credit '32.50'"],
        ),
        ("run/manifest.json", '"0.1"', '"0.01"', ["mileage_credit"]),
    ],
)
def test_verify_names_what_changed(rules, saved, file, old, new, named):
    edit(saved / file, old, new)
    done = rules("verify", saved / "run")
    assert done.status == 1
    assert [text for text in named if text not in done.out] == []


def test_verify_names_an_input_that_is_missing_or_new(rules, saved):
    (saved / "in/intervals.csv").rename(saved / "in/intervals-2.csv")
    done = rules("verify", saved / "run")
    assert "intervals.csv is missing" in done.out
    assert "intervals-2.csv is new" in done.out


@pytest.mark.parametrize("form", ["json", "parquet", "xlsx"])
def test_a_run_replaces_an_earlier_one_and_leaves_other_files_alone(rules, saved, form):
    (saved / "run/notes.txt").write_text("mine")
    assert rules("eval", saved / "in", "--out", saved / "run", "--format", form).status == 0
    assert {Path(name).suffix for name in contents(saved / "run")} == {f".{form}", ".json", ".txt"}
    assert rules("verify", saved / "run").status == 0
    again = rules(
        "eval", saved / f"run/intervals.{form}", "--table", "intervals", "--format", "csv"
    )
    assert table(again.out)["clearing_credit"].tolist() == [24.38] * 3


def test_a_run_that_fails_leaves_the_earlier_one_whole(rules, saved, monkeypatch):
    before = contents(saved / "run")

    def fill_the_disk(table, file):
        if table.name == "findings":
            raise OSError(28, "No space left on device")

    monkeypatch.setitem(formats.WRITERS, "csv", fill_the_disk)
    assert "No space left" in rules("eval", saved / "in", "--out", saved / "run").err
    assert rules("eval", saved / "in", "--out", saved / "new").status == 2
    assert contents(saved / "run") == before
    assert sorted(path.name for path in saved.iterdir()) == ["in", "mine", "run"]


def test_results_never_overwrite_inputs(rules, saved):
    before = contents(saved / "in")
    for source in (saved / "in", saved / "in/intervals.csv"):
        assert rules("eval", source, "--out", saved / "in").status == 2
    assert contents(saved / "in") == before


@pytest.mark.parametrize(
    ("text", "cause"),
    [('{"format": 2}', "has format 2"), ("{", "damaged"), ('{"format": 1}', "damaged")],
)
def test_a_manifest_that_cannot_be_read_is_bad_input(rules, saved, text, cause):
    (saved / "run/manifest.json").write_text(text)
    done = rules("verify", saved / "run")
    assert (done.status, cause in done.err) == (2, True)


def test_the_run_and_the_rulebook_of_format_1_still_open(rules):
    shutil.copytree(ROOT / "tests/fixtures/format-1", "old")
    assert json.loads(Path("old/run/manifest.json").read_text())["format"] == 1
    assert rules("test", "old/rulebook").status == 0
    # An installed rulebook may have been corrected since; the inputs and the results stand.
    found = rules("verify", "old/run").out.splitlines()[1:]
    assert [line for line in found if not line.strip().startswith("rulebook file ")] == []

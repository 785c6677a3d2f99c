import dataclasses
import shutil
from datetime import timedelta
from pathlib import Path

import pandas as pd
import pytest

from pjm_rules.engine import ReadOptions, Result, RulesError, evaluate, load_rulebook, verify
from pjm_rules.engine.results.saved import Reading, open_run, save_run
from pjm_rules.engine.results.writing import WRITERS
from runs import AMENDMENT, contents, edit, edit_manifest, manifest_of, posix_only, save_own_run
from support import HEADER, intervals, table


@pytest.fixture
def saved(rules, write):
    return save_own_run(rules, write)


def credits(run):
    return open_run(run, Result)["intervals"]["clearing_credit"].tolist()


def test_a_run_verifies_after_it_is_moved_with_its_inputs(rules, saved):
    assert table((saved / "run/intervals.csv").read_text())["mileage_credit"].tolist() == [1.9] * 3
    assert str(saved.resolve()) not in (saved / "run/manifest.json").read_text()
    saved.rename("elsewhere")
    assert rules("verify", "elsewhere/run").status == 0


def test_a_run_with_its_inputs_needs_nothing_outside_its_folder(rules, write):
    work = save_own_run(rules, write, "--with-inputs")
    (work / "run").rename("handed over")
    shutil.rmtree(work)
    done = rules("verify", "handed over")
    assert (done.status, done.err, len(done.out.splitlines())) == (0, "", 1)
    assert credits("handed over") == [24.4] * 3


def test_inputs_of_the_same_name_are_all_copied(rules, write):
    for folder, resource in (("north/logs", "A"), ("south/logs", "B"), ("south/logs/late", "C")):
        write(f"{folder}/intervals.csv", intervals("2025-10-14", 1, resource).to_csv(index=False))
    rules("eval", "north/logs/intervals.csv", "south/logs", "--out", "run", "--with-inputs")
    shutil.rmtree("north")
    shutil.rmtree("south")
    assert open_run("run", Result)["intervals"]["resource"].tolist() == ["A", "B", "C"]


@pytest.mark.parametrize("copied", [[], ["--with-inputs"]])
@pytest.mark.parametrize("named", [[], ["--profile", "in/profile.yaml"]])
def test_a_run_keeps_the_profile_that_it_was_read_with(rules, write, named, copied):
    write("in/intervals.csv", intervals("2025-10-14", 1).to_csv(index=False))
    profile = write("in/profile.yaml", "settings: {cent: 0.1}\n")
    rules("eval", "in", "--out", "run", *named, *copied)
    profile.write_text("settings: {cent: 1}\n")
    assert credits("run") == [24.4]
    assert verify("run")


@pytest.mark.parametrize("how", [["--rulebook", "own/mine"], ["--rulebooks", "own/mine"]])
def test_a_rulebook_that_extends_another_by_its_path_is_stored_with_it(rules, write, how):
    write("intervals.csv", intervals("2030-01-01", 1, score=0.28).to_csv(index=False))
    write("far/away/a.yaml", AMENDMENT)
    write("far/away/rulebook.yaml", HEADER.replace("mine", "base"))
    write("own/mine/a.yaml", "title: Nothing more\n")
    dated = HEADER.replace("proposal", "in_force\nfrom: 2030-01-01")
    write("own/mine/rulebook.yaml", dated.replace("2025-phase1", "../../far/away"))
    assert rules("eval", "intervals.csv", *how, "--out", "run").status == 0
    shutil.rmtree("far")
    shutil.rmtree("own")
    assert credits("run") == [0.0]
    assert verify("run")


def test_a_run_made_from_frames_and_python_values_is_saved_whole(tmp_path):
    frame = intervals("2025-10-14", 2, resource=["007", 8]).set_index("start")
    rulebook = load_rulebook("2025-phase1").with_settings({"cent": 0.1})
    parameters = {"interval_length": timedelta(minutes=5)}
    result = evaluate({"intervals": frame}, rulebook, parameters=parameters)
    save_run(result, tmp_path / "run")
    pd.testing.assert_frame_equal(
        open_run(tmp_path / "run", Result)["intervals"], result["intervals"]
    )
    assert credits(tmp_path / "run") == [24.4] * 2
    assert verify(tmp_path / "run")


def test_a_frame_that_replaced_a_folders_table_still_does(write, tmp_path):
    rows = intervals("2025-10-14", 1)
    write("in/intervals.csv", rows.drop(columns=["rmccp", "rmpcp"]).to_csv(index=False))
    write("in/prices.csv", rows[["start", "rmccp", "rmpcp"]].to_csv(index=False))
    doubled = rows[["start"]].assign(rmccp=60, rmpcp=4)
    evaluate([tmp_path / "in", {"prices": doubled}]).save(tmp_path / "run")
    assert credits(tmp_path / "run") == [48.75]
    assert verify(tmp_path / "run")


@pytest.mark.parametrize("copied", [False, True])
def test_each_sub_folder_is_read_again_by_its_own_profile(write, tmp_path, copied):
    for name, zone in (("A", "UTC"), ("B", "America/Chicago")):
        rows = intervals("2025-10-14", 1, name).assign(start="2025-10-14 12:00")
        write(f"in/{name}/intervals.csv", rows.to_csv(index=False))
        write(f"in/{name}/profile.yaml", f"timezone: {zone}\n")
    evaluate(tmp_path / "in").save(tmp_path / "run", with_inputs=copied)
    (tmp_path / "in/A/profile.yaml").unlink()
    assert open_run(tmp_path / "run", Result)["intervals"]["start"].dt.hour.tolist() == [8, 13]


def test_the_manifest_holds_every_option_of_reading():
    stored_as_files = {"profile", "layouts", "folder_profiles"}
    options = {field.name for field in dataclasses.fields(ReadOptions)}
    assert options - stored_as_files == set(Reading.model_fields)


@pytest.mark.parametrize("form", ["json", "parquet", "xlsx"])
def test_a_run_replaces_an_earlier_one_and_leaves_other_files_alone(rules, write, form):
    run = save_own_run(rules, write, "--with-inputs") / "run"
    (run / "notes.txt").write_text("mine")
    assert rules("eval", "work/in", "--out", run, "--format", form).status == 0
    assert {path.suffix for path in run.iterdir()} == {f".{form}", ".json", ".txt", ""}
    assert sorted(path.name for path in (run / "basis").iterdir()) == ["layouts.yaml", "rulebooks"]
    assert rules("verify", run).status == 0
    again = rules("eval", run / f"intervals.{form}", "--table", "intervals", "--format", "csv")
    assert table(again.out)["clearing_credit"].tolist() == [24.38] * 3


def test_a_run_that_fails_leaves_the_earlier_one_whole(rules, saved, monkeypatch):
    before = contents(saved / "run")

    def fill_the_disk(table, file):
        if table.name == "findings":
            raise OSError(28, "No space left on device")

    monkeypatch.setitem(WRITERS, "csv", fill_the_disk)
    assert "No space left" in rules("eval", saved / "in", "--out", saved / "run").err
    assert rules("eval", saved / "in", "--out", saved / "new/deeper").status == 2
    assert contents(saved / "run") == before
    assert sorted(path.name for path in saved.iterdir()) == ["in", "mine", "run"]


def test_results_never_overwrite_inputs(rules, write):
    work = save_own_run(rules, write, "--with-inputs")
    before = contents(work)
    for source in (work / "in", work / "in/intervals.csv"):
        assert rules("eval", source, "--out", work / "in").status == 2
    assert rules("eval", "--run", work / "run", "--out", work / "run").status == 2
    assert contents(work) == before


@pytest.mark.parametrize(
    ("text", "cause"),
    [('{"format": 3}', "has format 3"), ("{", "damaged"), ('{"format": 2}', "damaged")],
)
def test_a_manifest_that_cannot_be_read_is_bad_input(rules, saved, text, cause):
    (saved / "run/manifest.json").write_text(text)
    done = rules("verify", saved / "run")
    assert (done.status, cause in done.err) == (2, True)


def test_an_input_aimed_at_a_column_of_no_table_is_damage(rules, saved):
    edit_manifest(saved / "run", sources=[{"path": "../in", "column": "score"}])
    assert "damaged: sources.0 names a column and no table" in rules("verify", saved / "run").err


@pytest.mark.parametrize(
    "path", ["../in/intervals.csv", "..\\in\\intervals.csv", "C:a.csv", "/a.csv"]
)
def test_a_manifest_cannot_make_us_replace_a_file_outside_its_folder(rules, saved, path):
    original = manifest_of(saved / "run")
    results = {"intervals": original["results"]["intervals"] | {"file": path}}
    stored = original["stored"] | {"files": {path: ""}}
    other = Path("other.csv")
    other.write_text(intervals("2025-10-15", 1).to_csv(index=False))
    for fields in ({"results": results}, {"stored": stored}):
        edit_manifest(saved / "run", **original | fields)
        done = rules("eval", other, "--out", saved / "run")
        assert (done.status, "outside" in done.err) == (2, True)
    assert (saved / "in/intervals.csv").exists()


@posix_only
def test_a_link_inside_a_run_is_neither_trusted_nor_written_through(rules, saved):
    (saved / "run/basis").rename("outside")
    (saved / "run/basis").symlink_to(Path("outside").resolve())
    before = contents(Path("outside"))
    assert "stored file basis/layouts.yaml is missing" in verify(saved / "run").differences
    assert "leads out of" in rules("eval", saved / "in", "--out", saved / "run").err
    assert contents(Path("outside")) == before


def test_a_rulebook_slipped_in_beside_the_stored_ones_is_refused(saved):
    shutil.copytree(saved / "mine", saved / "run/basis/rulebooks/mine")
    with pytest.raises(RulesError, match="not one of the files that the run stored"):
        open_run(saved / "run", Result)


@posix_only
def test_what_a_run_names_outside_its_folder_is_listed_before_it_is_read(rules, write):
    work = save_own_run(rules, write, "--with-inputs")
    copy, original = work / "run/basis/inputs/in/intervals.csv", work / "in/intervals.csv"
    copy.unlink()
    copy.symlink_to(original.resolve())

    def object_to(line):
        raise PermissionError(line)

    original.write_text("not a table")
    with pytest.raises(PermissionError) as listed:
        open_run(work / "run", Result, announce=object_to)
    assert f"{original.resolve().parent} (intervals.csv)" in str(listed.value)


def test_stored_rules_may_have_been_given_windows_line_endings(saved):
    edit(saved / "run/basis/named/mine/a.yaml", "\n", "\r\n")
    assert verify(saved / "run")

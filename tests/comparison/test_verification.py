import json
import shutil
from pathlib import Path

import pytest

from pjm_rules.engine import Result, open_run, verify
from pjm_rules.engine.evaluation import RulebookSelection, Workers
from pjm_rules.engine.inputs import ReadOptions, no_progress
from pjm_rules.engine.results.saved import save_run
from pjm_rules.engine.results.writing import WRITERS
from pjm_rules.engine.rulebook import INSTALLED, Library
from runs import FIXTURES, edit, edit_manifest, manifest_of, rehash, save_own_run
from support import intervals


@pytest.fixture
def saved(rules, write):
    return save_own_run(rules, write)


def kinds(found):
    return {section.kind for section in found.sections if section.is_fault}


@pytest.mark.parametrize(
    ("file", "old", "new", "kind", "named"),
    [
        (
            *("in/intervals.csv", "0.9", "0.8", "altered input"),
            ["input ../in/intervals.csv has changed", "differs in score", "-$7.50"],
        ),
        (
            *("run/basis/named/mine/a.yaml", "0.3", "0.95", "altered rules"),
            ["stored file basis/named/mine/a.yaml has changed", "forfeited"],
        ),
        (
            *("run/intervals.csv", "22.50", "32.50", "altered result"),
            ["result file intervals.csv has changed", "line 2 has capability_credit '32.50'"],
        ),
        ("run/manifest.json", '"0.1"', '"0.01"', "altered result", ["manifest", "mileage_credit"]),
    ],
)
def test_verify_tells_what_was_altered(rules, saved, file, old, new, kind, named):
    edit(saved / file, old, new)
    done = rules("verify", saved / "run")
    assert done.status == 1
    assert [text for text in named if text not in done.out] == []
    assert kinds(verify(saved / "run")) - {"recomputed"} == {kind}


def test_verify_names_an_input_that_is_missing_or_new(saved):
    (saved / "in/intervals.csv").rename(saved / "in/intervals-2.csv")
    assert verify(saved / "run").differences == [
        "input ../in/intervals.csv is missing",
        "input ../in/intervals-2.csv is new",
    ]


@pytest.mark.parametrize("version", ["0.2.0", "0.1.9"])
@pytest.mark.parametrize("form", WRITERS)
def test_an_edited_result_is_found_though_its_hash_was_mended(rules, write, form, version):
    run = save_own_run(rules, write, "--format", form) / "run"
    rules("eval", "work/in", "--rulebook", "work/mine", "--format", form, "--out", "other")
    shutil.copy(f"other/intervals.{form}", run)
    rehash(run)
    edit_manifest(run, version=version)
    found = verify(run)
    assert kinds(found) == {"altered result"}
    assert "mileage_credit: +$0.06, from $5.64 to $5.70 in 3 rows" in str(found)


@pytest.mark.parametrize("content", ["", "resource\nA\n", "\0\xff"])
def test_a_result_that_is_no_longer_its_table_is_altered(saved, content):
    (saved / "run/intervals.csv").write_text(content)
    rehash(saved / "run")
    assert kinds(verify(saved / "run")) == {"altered result"}


def test_a_change_of_ones_own_rules_is_priced_and_the_run_still_verifies(rules, saved):
    edit(saved / "mine/a.yaml", "0.3", "0.95")
    done = rules("verify", saved / "run", "--format", "json")
    found = json.loads(done.out)
    assert (done.status, found["verified"]) == (0, True)
    assert {
        "cause": "rules",
        "figure": "intervals.clearing_credit",
        "rows": 3,
        "before": 73.2,
        "after": 0,
        "difference": -73.2,
        "rules": ["forfeit_score"],
    } in found["amounts"]
    assert "'0.3' is now '0.95'" in rules("verify", saved / "run").out


def save_under_earlier_rules(write, topic):
    """The shipped rules have since lost this topic file."""
    shutil.copytree(INSTALLED, "earlier")
    write("earlier/2025-phase1/since.yaml", topic)
    with Path("earlier/2025-phase1/rulebook.yaml").open("a") as header:
        header.write("  - since.yaml\n")
    given = intervals("2025-10-14", 2, score=[0.9, 0.3])
    source = write("intervals.csv", given.to_csv(index=False))
    choice = RulebookSelection.of(Library(root="earlier"))
    save_run(Result.of(source, choice, ReadOptions(), Workers(no_progress)), "run")


def test_a_correction_of_the_shipped_rules_names_only_the_rule_that_moves_money(rules, write):
    # Scores were supplied, so the latency reaches the credits only in the formulas.
    changes = "forfeit_score: {value: 0.5, cite: M11 1}, latency: {value: 20 s, cite: M12 1}"
    save_under_earlier_rules(write, f"title: T\nparameters: {{{changes}}}\n")
    found = verify("run")
    assert found.verified
    # The second interval earns 10 x 0.3 x 30 / 12.
    moved = "capability_credit: +$7.50, from $0.00 to $7.50 in 1 row, through forfeit_score\n"
    assert moved in str(found)
    assert "others: latency" in found.notes


def test_a_comment_in_the_shipped_rules_is_only_noted(rules, write):
    save_under_earlier_rules(write, "# A comment.\ntitle: Nothing\n")
    found = verify("run")
    assert (found.verified, found.amounts) == (True, [])
    assert "2025-phase1/since.yaml" in found.notes[-1]


def test_a_figure_that_todays_engine_gives_differently_is_not_called_altered(rules, saved):
    edit_manifest(saved / "run", version="0.1.9", settings={})
    done = rules("verify", saved / "run")
    assert (done.status, kinds(verify(saved / "run"))) == (1, {"engine"})
    assert "saved by 0.1.9, and today's engine gives other figures" in done.out
    assert "mileage_credit: -$0.06, from $5.70 to $5.64" in done.out
    assert "ltered" not in done.out


@pytest.mark.parametrize(
    "run", ["format-1/run", *(f"release-0.1.0/{form}" for form in WRITERS), "format-2/run"]
)
def test_the_runs_of_earlier_releases_verify(rules, run):
    done = rules("verify", FIXTURES / run)
    assert (done.status, done.out.split(":")[0]) == (0, "Verified"), done.out


def test_a_run_of_format_2_opens_with_its_profile_columns_and_settings():
    crossings = open_run(FIXTURES / "format-2/run")["crossings"].dropna(subset="toll")
    # 8 and 4 axles at $1.25, less a tenth; 05:00 UTC is midnight.
    assert crossings["toll"].tolist() == [9.0, 4.5]
    assert crossings["start"].dt.hour.tolist() == [0, 0]


def test_a_row_that_holds_no_figure_may_go_with_a_new_engine(rules, write):
    write("resources.csv", "resource\nA\n")
    write("intervals.csv", intervals("2025-10-14", 1).to_csv(index=False))
    rules("eval", "resources.csv", "intervals.csv", "--table", "resources", "--out", "run")
    results = manifest_of(Path("run"))["results"]
    blanks = "," * (len(results["resources"]["columns"]) - 2)
    with Path("run/resources.csv").open("a") as file:
        file.write(f"A,2018-five-minute{blanks}\n")
    results["resources"]["rows"] += 1
    edit_manifest(Path("run"), version="0.1.9", results=results)
    rehash(Path("run"))
    assert verify("run")


def test_the_rulebook_of_format_1_still_passes_its_examples(rules):
    assert rules("test", FIXTURES / "format-1/rulebook").status == 0


@pytest.fixture
def old(rules):
    shutil.copytree(FIXTURES / "format-1", "old")
    assert manifest_of(Path("old/run"))["format"] == 1
    return Path("old")


@pytest.mark.parametrize(
    ("file", "kind"),
    [("inputs/intervals.csv", "altered input"), ("run/intervals.csv", "altered result")],
)
def test_an_edit_to_a_run_of_format_1_is_still_found(old, file, kind):
    edit(old / file, "0.96", "0.97")
    rehash(old / "run")
    assert kinds(verify(old / "run")) - {"recomputed"} == {kind}


def test_a_correction_that_a_run_of_format_1_cannot_undo_is_not_called_altered(old):
    edit(old / "rulebook/bonus.yaml", "2030-01-01: 6", "2030-01-01: 7.2")
    found = verify(old / "run")
    assert kinds(found) == {"rules"}
    assert "intervals.bonus: +$1.00, from $5.00 to $6.00 in 1 row" in str(found)
    assert "fixture/bonus.yaml" in str(found)

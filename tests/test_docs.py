"""The manual says what the product does.

The blocks of a page run in order in one folder, which starts with a copy of `examples`. A block
after `<!-- file: NAME -->` is saved there. In a console block, `...` stands for any lines, and a
command with nothing below it need only succeed.
"""

import re
import runpy
import shlex
import shutil
from difflib import SequenceMatcher
from itertools import groupby

import pytest

from support import ROOT, assert_current, table

BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)
COMMAND = re.compile(r"^\$ rules (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
GAP = "..."


def likest(line, printed, first):
    """Where the line, or its nearest rewording, is printed from `first` on."""
    places = range(first, len(printed))
    return max(places, key=lambda n: SequenceMatcher(None, line, printed[n]).ratio(), default=first)


def excerpt(shown, printed):
    """The printed lines, with gaps where the page has them."""
    runs = [list(run) for _, run in groupby(shown, lambda line: line == GAP)]
    lines, end = [], 0
    for run in runs:
        if run[0] == GAP:
            lines.append(GAP)
            continue
        start = 0 if run is runs[0] else likest(run[0], printed, end)
        end = len(printed) if run is runs[-1] else likest(run[-1], printed, start) + 1
        lines += printed[start:end]
    return lines


def test_an_excerpt_follows_what_is_printed_between_its_gaps():
    printed = ["Title", "", "Credit $2", "Bonus $1", "Total $3", "", "Notes"]
    assert excerpt([GAP, "Credit $1", "Total $1", GAP], printed) == [GAP, *printed[2:5], GAP]
    assert excerpt(["Title", GAP, "Notes"], printed) == ["Title", GAP, "Notes"]
    assert excerpt(["Title"], printed) == printed


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if "```console" in page.read_text("utf-8")],
    ids=lambda p: p.name,
)
def test_the_commands_of_a_page_give_what_it_shows(rules, write, page):
    def replayed_command(found):
        command, shown = found.groups()
        done = rules(*shlex.split(command))
        assert done.status <= (1 if shown else 0), done.out + done.err
        lines = [f"$ rules {command}", *excerpt(shown.splitlines(), done.out.splitlines())]
        return "".join(f"{line}\n" for line in lines)

    def replayed_block(found):
        file, language, text = found.groups()
        if file:
            write(file, text)
        elif language == "python":
            exec(text, {})
        elif language == "console":
            assert COMMAND.sub("", text) == "", "a console block holds only `rules` commands"
            return f"```console\n{COMMAND.sub(replayed_command, text)}```"
        return found[0]

    shutil.copytree(ROOT / "examples", "examples")
    assert_current(page, BLOCK.sub(replayed_block, page.read_text("utf-8")))


def test_the_job_of_charges_runs_on_the_real_billing_export(rules, tmp_path, shared):
    rules("init", "utility", "--sample", "charges")
    shutil.copy(shared / "data/reg_zone_prelim_bill.csv", tmp_path / "utility")
    rows = table(rules("eval", "utility", "--table", "accounts", "--format", "csv").out)

    bill = table((tmp_path / "utility/reg_zone_prelim_bill.csv").read_text())
    hour = bill.set_index("datetime_beginning_ept").loc["11/4/2025 1:00:00 PM"]
    share = 1600 / hour["total_pjm_rt_load_mwh"]
    assert rows["capability_charge"][0] == round(share * hour["total_pjm_rmccp_cr"], 2)
    assert rows["mileage_charge"][0] == round(share * hour["total_pjm_rmpcp_cr"], 2)
    assert rows["total_charge"].count() == 2 and "caveat" not in rows


def test_the_reference_pages_are_current():
    for path, text in runpy.run_path(str(ROOT / "scripts/make_reference.py"))["pages"]().items():
        assert path.read_text("utf-8") == text, "run `make generate`"


@pytest.mark.parametrize("sample", ["market", "credits", "charges", "reserve"])
def test_the_samples_say_that_they_are_synthetic(sample):
    assert "Synthetic" in (ROOT / "examples" / sample / "README.md").read_text("utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"{page.name})" not in readme] == []

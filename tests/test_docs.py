"""The manual says what the product does."""

import re
import runpy
import shlex

import pytest

from support import ROOT, SAMPLES

BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/first-evaluation.md", "docs/amendment.md"])
def test_the_commands_of_a_page_give_what_it_shows(rules, write, page):
    ran = 0
    for file, language, text in BLOCK.findall((ROOT / page).read_text("utf-8")):
        if file:
            write(file, text)
        elif language == "python":
            exec(text, {})
        for session in text.split("$ rules ")[1:] if language == "console" else ():
            command, *shown = session.splitlines()
            done = rules(*shlex.split(command))
            assert done.status < 2, done.err
            assert [line for line in shown if line not in ("...", *done.out.splitlines())] == []
            ran += 1
    assert ran >= 5


def test_the_reference_pages_are_current():
    for path, text in runpy.run_path(str(ROOT / "scripts/make_reference.py"))["pages"]().items():
        assert path.read_text("utf-8") == text, "run `make generate`"


def test_the_samples_say_that_they_are_synthetic():
    assert "Synthetic" in (SAMPLES / "README.md").read_text()


def test_every_link_leads_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        targets = re.findall(r"\]\(([^)#]+)[^)]*\)", page.read_text("utf-8"))
        assert [target for target in targets if not (page.parent / target).exists()] == []

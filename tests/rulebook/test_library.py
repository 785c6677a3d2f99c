import pytest

from pjm_rules.engine import RulesError
from pjm_rules.engine.rulebook import Library

BASE = """\
title: Base
tables: {days: {title: Days, keys: [start], period: 1 day}}
parameters: {fee: {title: Fee, value: 2, unit: CHF, cite: Old 1}}
units: {CHF: {currency: "Fr. "}}
rules:
  days: {due: {title: Due, formula: fee, unit: CHF, cite: Old 2, show: always, summary: total}}
"""


def header(name, rest):
    return f"format: 1\nid: {name}\ntitle: T\nstatus: proposal\n{rest}\n"


@pytest.fixture
def root(write, tmp_path):
    write("root/base/base.yaml", BASE)
    write("root/base/rulebook.yaml", header("base", "headline: days.due\namendments: [base.yaml]"))
    return tmp_path / "root"


def borrower(write, root, entry):
    folder = write("mine/rulebook.yaml", header("mine", f"amendments: [{entry}]")).parent
    return Library(root=root).find(folder)


def test_a_library_rooted_elsewhere_holds_only_what_is_there(root):
    assert list(Library(root=root).rulebooks) == ["base"]


def test_a_declared_currency_is_money_and_the_headline_is_inherited(root, write):
    folder = write("mine/rulebook.yaml", header("mine", "extends: base")).parent
    mine = Library(root=root).find(folder).checked()
    (headline,) = map(mine.column, mine.headline)
    assert (headline.label, headline.is_money, headline.currency) == ("days.due", True, "Fr. ")


@pytest.mark.parametrize(
    ("cite", "expected"),
    [("New 9", ["New 9", "New 9"]), ("{Old 1: New 3, Old 2: New 4}", ["New 3", "New 4"])],
)
def test_a_lent_file_takes_the_borrowers_citations_and_keeps_the_lenders(
    root, write, cite, expected
):
    mine = borrower(write, root, f"{{from: base, file: base.yaml, cite: {cite}}}")
    assert [mine.parameters["fee"].spec.cite, mine.labelled("days.due").spec.cite] == expected
    assert Library(root=root).find("base").parameters["fee"].spec.cite == "Old 1"


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("{from: base, file: base.yaml, cite: {Old 1: New 3}}", "citation 'Old 2'"),
        ("{from: bass, file: base.yaml}", "unknown rulebook 'bass'"),
        ("{from: .., file: base.yaml}", "an id is letters"),
        ("{from: base, file: ../../mine/rulebook.yaml}", "lies inside its rulebook's folder"),
        ("../root/base/base.yaml", "write {from: ID, file: NAME}"),
    ],
)
def test_a_file_is_lent_only_by_a_rulebook_of_the_library(root, write, entry, cause):
    with pytest.raises(RulesError, match=r"rulebook\.yaml:5") as raised:
        borrower(write, root, entry)
    assert cause in str(raised.value)


def test_a_copy_of_a_rulebooks_documents_is_a_library_that_loads_it(root, write, tmp_path):
    write("first/rulebook.yaml", header("one", "amendments: [{from: base, file: base.yaml}]"))
    folder = write("second/rulebook.yaml", header("two", "extends: ../first")).parent
    documents = Library(root=root).find(folder).documents
    assert list(documents) == ["one/rulebook.yaml", "base/base.yaml", "two/rulebook.yaml"]
    for name, document in documents.items():
        write(f"copy/{name}", document.text)
    copied = Library(root=tmp_path / "copy", parents={"two": "one"}).find("two").documents
    assert [d.sha256 for d in copied.values()] == [d.sha256 for d in documents.values()]

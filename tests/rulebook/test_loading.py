import json

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ruamel.yaml import YAML

from pjm_rules.engine import RulesError, load_rulebook
from pjm_rules.engine.examples import missing_examples
from pjm_rules.engine.rulebook.review.problems import lint
from pjm_rules.engine.rulebook.scaffold import schemas
from support import HEADER, ROOT

RULE = (
    "title: T\nrules:\n  intervals:\n    x:\n      title: X\n      unit: MW\n      cite: M11 1\n   "
    "   formula: {}\n"
)


@pytest.fixture
def book(write):
    def make(amendment, header=HEADER):
        write("mine/a.yaml", amendment)
        return write("mine/rulebook.yaml", header).parent

    return make


def test_an_unknown_name_is_underlined_with_a_suggestion(book):
    with pytest.raises(RulesError) as raised:
        load_rulebook(book(RULE.format("2 * asigned_mw")))
    heading, text, underline = str(raised.value).splitlines()
    assert heading.endswith("a.yaml:8:20: unknown name 'asigned_mw' in intervals.x")
    assert text == "  8 |       formula: 2 * asigned_mw"
    assert underline == "    |                    ^^^^^^^^^^ did you mean 'assigned_mw'?"


@pytest.mark.parametrize(
    ("amendment", "cause"),
    [
        (RULE.format("x + 1"), "cycle: intervals.x -> intervals.x"),
        (RULE.format("score > 1"), "expected a number, found a condition"),
        (RULE.format("samples.error"), "matches several rows"),
        (RULE.format("Max('__import__(1)', 0)"), "expected"),
        ("title: T\nrulez: {}\n", "unknown key 'rulez'"),
        ("title: T\ntitle: U\n", "duplicate key 'title'"),
        ("title: T\nrules: {intervals: {x: {formula: Max(score, 0)}}}\n", "splits a formula"),
        ("title: !!python/object/apply:os.system [x]\n", "tags are not allowed"),
        ("title: &a [x]\nnote: [*a, *a]\n", "anchors"),
        ("title: " + "[" * 50 + "]" * 50, "nested more than"),
        ("title: T\n#" + "x" * 1_000_000, "larger than the limit"),
        ("title: T\nrepeal: [forfeit_score]\n", "was repealed by mine/a but is still used"),
        ("title: T\nparameters: {cent: {dated: {2030-01-01: 1}}}\n", "gap"),
        (
            (
                "title: T\nparameters: {requirement_schedule: {calendar: [{hours_ending: 1-23,"
                " value: 1}]}}"
            ),
            "gap at Jan 1, hour ending 24",
        ),
        (
            (
                "title: T\nparameters: {requirement_schedule: {calendar: [{value: 1},"
                " {hours_ending: 3, value: 2}]}}"
            ),
            "overlaps",
        ),
    ],
    ids=lambda value: value[-24:],
)
def test_a_fault_names_its_file_and_its_cause(book, amendment, cause):
    with pytest.raises(RulesError, match=r"\.yaml") as raised:
        load_rulebook(book(amendment))
    assert cause in str(raised.value)


def test_a_newer_format_is_refused(book):
    with pytest.raises(RulesError, match="format 1"):
        load_rulebook(book("title: T\n", HEADER.replace("format: 1", "format: 2")))


def test_a_rulebook_cannot_read_files_outside_its_folder(book, write):
    write("other.yaml", "title: T\n")
    with pytest.raises(RulesError, match="inside its rulebook's folder"):
        load_rulebook(book("title: T\n", HEADER.replace("a.yaml", "../other.yaml")))


@pytest.mark.parametrize(
    ("amendment", "problem"),
    [
        (RULE.format("assigned_mw * rmccp").replace("MW", "$"), "multiply by a duration"),
        (RULE.format("assigned_mw + rmccp"), "a.yaml:8:30: units do not agree"),
        (RULE.format("assigned_mw").replace("MW", "kW"), "gives MW, not kW"),
        (RULE.format("assigned_mw").replace("MW", "9**9**9"), "unknown unit"),
        (
            RULE.format("assigned_mw").replace("      cite: M11 1\n", ""),
            "a.yaml:4:5: x has no citation",
        ),
        (RULE.format("assigned_mw").replace("M11", "M99"), "names none of the sources"),
        (RULE.format("assigned_mw"), "a.yaml:4:5: no example reaches intervals.x"),
        (
            "title: T\nparameters: {spare: {title: S, unit: MW, value: 1, cite: M11 1}}",
            "'spare' is unused",
        ),
    ],
    ids=lambda value: value[-24:],
)
def test_check_finds_what_would_run_but_be_wrong(book, rules, amendment, problem):
    done = rules("check", book(amendment))
    assert done.status == 1
    assert problem in done.out


@pytest.mark.parametrize(
    "table",
    [
        "intervals: {margin: reach}",
        "intervals: {combines: [reach]}",
        "samples: {fill: reach}",
        "samples: {bulk: reach}",
    ],
)
def test_a_parameter_that_gives_a_table_a_length_is_in_use(book, table):
    reach = "{title: R, unit: duration, value: 1 min, cite: M11 1}"
    folder = book(f"title: T\nparameters: {{reach: {reach}}}\ntables: {{{table}}}\n")
    assert lint(load_rulebook(folder)) == []


def test_the_lengths_of_supplied_rows_cannot_follow_a_parameter(book):
    with pytest.raises(RulesError, match=r"a\.yaml:2:33: 'given_every' cannot name a parameter"):
        load_rulebook(book("title: T\ntables: {prices: {given_every: [interval_length]}}\n"))


def test_test_names_a_failing_example_and_the_branches_that_none_reaches(book, rules):
    example = (
        "examples:\n- {name: Low, table: intervals, given: {score: 0.1, assigned_mw: 2}, expect:"
        " {x: 3}}\n"
    )
    done = rules(
        "test", book(RULE.format("Piecewise((0, score > 0.5), (assigned_mw, True))") + example)
    )
    assert done.status == 1
    assert "intervals.x is 2 in row 1, not 3" in done.out
    assert "no example reaches the branch 'score > 0.5' of intervals.x" in done.out


def test_dates_may_neither_overlap_nor_leave_a_gap(book, rules, write):
    dated = HEADER.replace("proposal", "in_force\nfrom: 2010-01-01\nuntil: 2012-12-31")
    assert (
        "no rulebook covers 2013-01-01 to 2015-04-08"
        in rules("check", book("title: T\n", dated)).out
    )
    write("other/a.yaml", "title: T\n")
    write("other/rulebook.yaml", dated.replace("id: mine", "id: other").replace("2010", "2012"))
    done = rules("list", "--rulebooks", ".")
    assert (done.status, "overlap" in done.err) == (2, True)


def test_every_rulebook_file_names_a_current_schema_and_meets_it():
    for name, text in schemas().items():
        assert (
            json.loads((ROOT / "rulebooks" / name).read_text())["properties"].keys()
            == json.loads(text)["properties"].keys()
        )
    for path in (ROOT / "rulebooks").glob("*/*.yaml"):
        schema = path.parent / path.read_text().splitlines()[0].partition("$schema=")[2]
        yaml = YAML(typ="safe")
        yaml.constructor.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)
        jsonschema.validate(json.loads(json.dumps(yaml.load(path))), json.loads(schema.read_text()))


SOURCE = (
    (ROOT / "rulebooks/2025-phase1/mileage.yaml")
    .read_text()
    .replace("repeal: [rega_mileage_floor, hours.mileage_ratio]", "")
)
WORDS = [
    "",
    "null",
    "[]",
    "{}",
    "0",
    "-1",
    "x",
    "true",
    "'",
    ":",
    "1 h",
    "samples.time",
    "score",
    "[a, b]",
    "{a: b}",
    "time",
    "curve",
]


@given(
    st.lists(
        st.tuples(st.integers(0, SOURCE.count("\n") - 1), st.sampled_from(WORDS), st.booleans()),
        min_size=1,
        max_size=2,
    )
)
def test_a_damaged_rulebook_runs_or_gives_our_own_error(tmp_path_factory, edits):
    lines = SOURCE.splitlines()
    for number, word, keeps_key in edits:
        lines[number] = f"{lines[number].partition(':')[0]}: {word}" if keeps_key else word
    folder = tmp_path_factory.mktemp("damaged")
    (folder / "a.yaml").write_text("\n".join(lines))
    (folder / "rulebook.yaml").write_text(HEADER)
    try:
        rulebook = load_rulebook(folder)
        assert isinstance(lint(rulebook) + missing_examples(rulebook), list)
    except RulesError as error:
        assert ".yaml" in str(error)

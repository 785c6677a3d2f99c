"""What a summary says, in every output. The shop's postage is 2 a unit of weight."""

import json

import openpyxl
import pandas as pd
import pytest

from pjm_rules.engine import evaluate
from pjm_rules.engine.reporting.overview import TextTable, said_together
from pjm_rules.engine.reporting.terminal.console import draw
from support import intervals

FIRM = "A,tea,2025-03-03 10:00,100,1,"
UNWEIGHED = "A,tea,2025-03-03 11:00,50,,"
UNSENT = "A,tea,2025-03-03 11:00,50,0,"
UNAGREED = "B,jam,2025-03-03 11:00,10,3,false"
WAIT = """
    wait:
      title: Wait
      formula: weight * pace
      unit: duration
      cite: Code 4
      show: always
      summary: total
"""


def words(text):
    return " ".join(text.split())


def totals(rules, inputs):
    return json.loads(rules("eval", *inputs, "--format", "json").out)["totals"]


@pytest.fixture
def output(rules, tmp_path):
    def text_of(form, inputs):
        if form == "terminal":
            return words(rules("eval", *inputs).out)
        if form == "notebook":
            return words(evaluate(inputs[0], "shop")._repr_html_())
        assert rules("report", *inputs, "-o", f"r.{form}").status == 0
        if form == "xlsx":
            sheet = openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"]
            return " ".join(str(cell) for row in sheet.values for cell in row if cell)
        return words((tmp_path / f"r.{form}").read_text("utf-8").replace("\\", ""))

    return text_of


FORMS = ["terminal", "notebook", "html", "md", "xlsx"]


@pytest.mark.parametrize("form", FORMS)
def test_every_output_stars_what_is_left_out_and_says_how_much_is_provisional(shop, output, form):
    text = output(form, shop(FIRM, UNSENT, UNAGREED))
    assert "Bill*†" in text
    assert "Goods*" not in text and "Goods†" not in text
    assert "1 of 3 rows has no value, because nothing was sent" in text
    assert "† Bill: CHF 16.00 of it is provisional, in 1 of 3 rows" in text
    assert "the agreed rate" in text


@pytest.mark.parametrize("row", [UNWEIGHED, UNSENT])
def test_a_sum_is_never_below_its_own_part(rules, shop, row):
    found = totals(rules, shop(FIRM, row))
    assert [found[f"sales.{n}"]["value"] for n in ("goods", "postage", "bill")] == [150, 2, 152]
    assert [found[f"sales.{n}"]["rows_left_out"] for n in ("goods", "postage", "bill")] == [0, 1, 1]
    assert found["sales.bill"]["from_parts_of_rows_left_out"] == 50


def test_the_workbook_adds_the_known_parts_too(rules, shop, tmp_path):
    rules("report", *shop(FIRM, UNWEIGHED), "-o", "r.xlsx")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    formula = next(row[1] for row in book["Summary"].values if row[0] == "Bill*")
    ranges = [part.partition("!")[2] for part in formula[len("=SUM(") : -1].split(",")]
    cached = openpyxl.load_workbook(tmp_path / "r.xlsx", data_only=True)["sales"]
    assert sum(cell.value or 0 for one in ranges for (cell,) in cached[one]) == 152


def test_a_provisional_share_is_plain_data_too(rules, shop):
    bill = totals(rules, shop(FIRM, UNAGREED))["sales.bill"]
    assert (bill["value"], bill["provisional"]) == (118, {"rows": 1, "amount": 16})
    assert bill["caveats"] == [
        {"assumption": "the rate stands", "remedy": "the agreed rate", "rows": 1}
    ]


def test_a_firm_and_complete_run_has_no_marks_and_no_dollars(shop, output):
    text = output("terminal", shop(FIRM))
    assert "Bill CHF 102.00" in text
    assert not set("*†$") & set(text)


def test_with_no_headline_named_the_widest_sum_leads_and_not_the_newest_column(shop, output):
    assert "**Bill: CHF 102.00**" in output("md", shop(FIRM))


def test_only_the_days_in_doubt_are_marked(shop, output):
    text = output("md", shop(FIRM, "A,tea,2025-03-04 10:00,10,3,false"))
    assert "| 2025-03-03 | CHF 100.00 | CHF 2.00 | CHF 102.00 |" in text
    assert "| 2025-03-04 | CHF 10.00 | CHF 6.00† | CHF 16.00† |" in text


def test_explain_names_the_assumption_and_marks_the_operand(rules, shop):
    out = words(rules("explain", "sales.bill", *shop(UNAGREED)).out)
    assert "Bill: CHF 16.00 (provisional)" in out
    assert "Assumes that the rate stands. To settle it: the agreed rate." in out
    assert "sales.postage = CHF 6.00†" in out


def test_explain_reaches_a_row_by_any_key_and_says_which_is_missing(rules, shop):
    inputs = shop(FIRM, "A,jam,2025-03-03 10:00,7,1,")
    advice = "choose one with --resource and --where product=NAME and --at"
    assert advice in rules("explain", "sales.bill", *inputs).err
    inputs += ["--resource", "A", "--at", "2025-03-03 10:00"]
    assert "choose one with --where product=NAME" in rules("explain", "sales.bill", *inputs).err
    done = rules("explain", "sales.bill", *inputs, "--where", "product=tea")
    assert done.out.startswith("Bill: CHF 102.00") and "first of" not in done.err


def test_an_owner_sees_what_performance_cost_and_where(rules, write):
    # At a score of 1 five minutes earn 10 x 30 / 12 = $25, and 10 x 1.2 x 2 / 12 = $2 for mileage.
    rows = intervals("2025-10-14", 12, score=[1] * 6 + [0.5] * 5 + [0.2], mileage_ratio=1.2)
    out = words(rules("eval", write("intervals.csv", rows.to_csv(index=False))).out)
    assert "What performance cost" in out
    assert "$94.50" in out  # 5 x $13.50, and all $27 of the forfeited interval.
    assert "Costliest stretches: A, 2025-10-14 00:30 EDT ($94.50" in out
    assert "charge" not in out.lower() and "accounts" not in out


def test_a_utility_sees_its_charges_and_nothing_of_credits(rules, write, shared):
    write("accounts.csv", "account,start,load_mw\nCo-op,2025-10-28 00:00,1200\n")
    out = rules("eval", "accounts.csv", shared / "data/reg_zone_prelim_bill.csv").out
    assert "Total charge" in out
    assert not any(word in out for word in ("credit", "score", "offers", "Not computed"))


def test_a_last_value_is_starred_only_for_rows_after_it(rules, write):
    starts = intervals("2025-10-14", 3, step="30min")["start"]
    for scores, left_out in (([None, None, 0.8], 0), ([0.8, None, None], 2)):
        rows = pd.DataFrame({"resource": "A", "start": starts, "historic_score": scores})
        found = totals(rules, [write("commitments.csv", rows.to_csv(index=False))])
        assert found["commitments.historic_score"]["rows_left_out"] == left_out


def test_wide_letters_and_long_titles_keep_the_columns_in_line(capsys):
    draw(TextTable(["", "n"], [["電池", "1"], ["word " * 30, "22"]], (1,)))
    head, wide, first, second = capsys.readouterr().out.splitlines()
    assert len(head) == len(wide) + 2 == len(first) == 100
    assert (first + " " + second).count("word") == 30


def test_several_series_of_one_name_have_no_one_last_value(rules, shop, tmp_path):
    book = tmp_path / "shop/rules.yaml"
    last = "dimensionless, show: always, summary: last}"
    book.write_text(book.read_text().replace("dimensionless}", last))
    inputs = shop(FIRM, "A,jam,2025-03-03 10:00,7,5,", "B,jam,2025-03-03 10:00,1,9,", UNAGREED)
    assert totals(rules, inputs)["sales.weight"]["by_name"] == {"A": None, "B": 3}


def test_a_total_of_durations_is_in_hours(shop, output, tmp_path):
    book = tmp_path / "shop/rules.yaml"
    pace = "parameters:\n  pace: {title: Pace, value: 30 min, unit: duration, cite: Code 4}"
    book.write_text(book.read_text().replace("parameters:", pace) + WAIT)
    # Weights of 1 and 3, at half an hour each.
    assert "Wait 0.50 h 1.50 h 2.00 h" in output("terminal", shop(FIRM, UNAGREED))


def test_phrases_that_differ_in_one_word_are_said_together():
    phrases = [
        "signals for any gap",
        "a list of events",
        "telemetry for any gap",
        "signals for any day",
    ]
    assert said_together(phrases) == [
        "signals and telemetry for any gap",
        "a list of events",
        "signals for any day",
    ]

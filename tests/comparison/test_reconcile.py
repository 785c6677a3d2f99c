import hashlib

import pandas as pd
import pytest

from pjm_rules.engine import evaluate
from support import HEADER, ROOT, intervals, table, times


@pytest.fixture
def against(rules, write):
    write("in/intervals.csv", intervals("2025-10-14", 24).to_csv(index=False))

    def reconcile(statement, *options):
        write("statement.csv", statement)
        return rules("reconcile", "in", "--against", "statement.csv", *options)

    return reconcile


@pytest.mark.parametrize(
    "statement",
    [
        intervals("2025-10-14", 24, clearing_credit=24.38).to_csv(index=False),
        (
            "resource,start,score,capability_credit\nA,2025-10-14 00:00,0.9,270\nA,2025-10-14"
            " 01:00,0.9,270\n"
        ),
        (
            "Unit,Date,Hour Ending,Capability Credit"
            " ($)\nA,10/14/2025,1,$270.00\nA,10/14/2025,2,$270.00\nTotal,,,$540.00\n"
        ),
        "date,clearing_credit\n2025-10-14,585.12\n",
        "start,end,clearing_credit\n2025-10-01,2025-11-01,585.12\n",
        "start,end,clearing_credit\n2025-10-01,2025-10-31 23:59:59,585.12\n",
        "start,clearing_credit\n2025-10-01,585.12\n2025-11-01,0\n",
        "start,end,clearing_credit\n2025-10-14 00:00,2025-10-14 02:00,585.12\n",
    ],
    ids=["five-minute", "hourly", "hour ending", "daily", "month", "last second", "months", "span"],
)
def test_a_statement_that_agrees_at_any_period_exits_0(against, statement):
    done = against(statement)
    assert (done.status, "agrees" in done.out) == (0, True), done.out + done.err


def test_differences_come_largest_first_with_the_input_that_explains_them(against):
    rows = intervals("2025-10-14", 24, capability_credit=22.5).astype({"rmccp": float})
    rows.loc[3, ["score", "capability_credit"]] = [0.8, 20.0]
    rows.loc[7, ["rmccp", "capability_credit"]] = [20, 15.0]
    rows.loc[9, "capability_credit"] = 22.49
    done = against(rows.to_csv(index=False), "--format", "csv")
    found = table(done.out).query("figure == 'capability_credit'")
    assert done.status == 1
    assert found["difference"].tolist() == [7.5, 2.5, 0.01]
    assert found["explained_by"].fillna("").tolist() == [
        "rmccp (ours 30, statement 20)",
        "score (ours 0.9, statement 0.8)",
        "",
    ]
    assert "$10.00 at stake" in against(rows.to_csv(index=False), "--tolerance", "0.01").out


def test_rows_on_one_side_only_are_listed_and_at_stake(against):
    statement = "resource,start,capability_credit\nA,2025-10-14 01:00,270\nA,2025-10-14 02:00,300\n"
    assert table(against(statement, "--format", "csv").out)["status"].tolist() == [
        "only on the statement",
        "only in ours",
    ]
    assert against(statement).out.startswith("2 differences, with $570.00 at stake.\n")


def test_a_figure_that_one_side_lacks_is_not_taken_as_zero():
    ours = evaluate({"intervals": intervals("2025-10-14", 2, rmccp=[30, None])})
    found = ours.reconcile(intervals("2025-10-14", 2, capability_credit=[20, 100]))
    # $22.50 against $20, and $100 that we cannot check.
    assert (found.at_stake, found.net) == (102.5, 2.5)
    assert "$2.50 below ours where both have a figure" in found._repr_html_()


@pytest.mark.parametrize(
    ("hours", "is_listed", "is_firm"),
    [(range(25), False, True), ([0, 24], True, True), ([0, 24], False, False), ([0], True, False)],
    ids=["every hour", "assignments say so", "a gap", "a start"],
)
def test_a_period_that_the_inputs_cover_in_part_is_provisional(tmp_path, hours, is_listed, is_firm):
    starts = times("2025-11-02", 25, "1h")[list(hours)]  # The clocks go back on this day.
    rows = intervals("2025-11-02", 300)
    inputs = {"intervals": rows[(rows.index // 12).isin(hours)]}
    if is_listed:
        spans = {"start": starts, "end": starts + pd.Timedelta("1h"), "assigned_mw": 10}
        inputs["assignments"] = pd.DataFrame({"resource": "A", **spans})
    bill = {"start": ["2025-11-02"], "end": "2025-11-03", "capability_credit": 7000}
    found = evaluate(inputs).reconcile(pd.DataFrame(bill))
    assert found.net == 270 * len(hours) - 7000
    assert ("caveat" not in found["causes"]) == is_firm
    page = found.report(tmp_path / "d.html").read_text()
    assert (f"${270 * len(hours):,}.00†" not in page) == is_firm


def test_a_statement_with_nothing_to_compare_is_refused(against):
    done = against("resource,start,assigned_mw\nA,2025-10-14 01:00,10\n")
    assert (done.status, "a statement needs one of" in done.err) == (2, True)


@pytest.mark.parametrize("heading", ["date", "start"])
def test_a_day_is_a_day_though_we_have_nothing_at_its_midnight(rules, write, heading):
    write("in/intervals.csv", intervals("2025-10-14 13:00", 12).to_csv(index=False))
    write("day.csv", f"{heading},capability_credit\n2025-10-14,260\n")
    done = rules("reconcile", "in", "--against", "day.csv")
    assert "1 difference, with $10.00 at stake" in done.out


def test_hours_that_only_the_statement_has_are_no_difference_at_0(against):
    hours = "".join(f"2025-10-14 0{hour}:00,{270 * (hour < 2)}\n" for hour in range(5))
    assert against("start,capability_credit\n" + hours).status == 0


def test_an_input_that_differs_where_the_money_agrees_is_pointed_out(against):
    done = against("date,assigned_mw,capability_credit\n2025-10-14,5,540\n")
    assert (done.status, "5 against 10" in done.err) == (0, True)


def test_a_statement_of_charges_finds_its_table(against, write):
    write("in/intervals.csv", intervals("2025-10-14", 12).to_csv(index=False))
    write("in/accounts.csv", "account,start,load_mw\nX,2025-10-14 00:00,100\n")
    done = against("account,start,capability_charge\nX,2025-10-14 00:00,260\n")
    assert "$10.00 at stake" in done.out, done.out + done.err


def test_rows_of_several_days_that_overlap_are_refused(against):
    rows = "A,2025-10-01,2025-11-01,1\nB,2025-10-10,2025-10-20,1\n"
    done = against("resource,start,end,capability_credit\n" + rows)
    assert (done.status, "the same periods" in done.err) == (2, True)


def with_lower_scores():
    """In three intervals a score of 0.8 earns $20.00, where ours of 0.9 earns $22.50."""
    rows = intervals("2025-10-14", 24, capability_credit=22.5)
    rows.loc[[3, 4, 5], ["score", "capability_credit"]] = [0.8, 20.0]
    return rows


def test_it_leads_with_causes_and_their_money(against):
    rows = with_lower_scores()
    rows.loc[7, ["assigned_mw", "capability_credit"]] = [12, 27.0]
    lines = against(rows.to_csv(index=False)).out.splitlines()
    assert lines[0] == "4 differences, with $12.00 at stake: the statement is $3.00 below ours."
    causes = [line.strip() for line in lines if " in " in line and line.endswith("0")]
    assert causes == [
        "Performance score differs in 3 intervals: $7.50",
        "Assigned regulation differs in 1 interval: $4.50",
    ]
    found = table(against(rows.to_csv(index=False), "--table", "causes", "--format", "csv").out)
    assert found[["columns", "periods", "difference"]].values.tolist() == [
        ["score", 3, 7.5],
        ["assigned_mw", 1, -4.5],
    ]


def test_a_statement_that_rounds_before_it_computes_is_told_apart():
    ours = evaluate({"intervals": intervals("2025-10-14", 2, score=0.9042)})
    (cause,) = ours.reconcile(intervals("2025-10-14", 2, capability_credit=22.5)).causes
    # 25 x 0.9042 = $22.61 in each.
    assert (cause.what, cause.at_stake) == ("The statement rounds before it computes", 0.22)


@pytest.mark.parametrize("name", ["dispute.html", "dispute.md"])
def test_the_report_holds_the_causes_the_rule_and_the_files(against, tmp_path, name):
    done = against(with_lower_scores().to_csv(index=False), "-o", name)
    page = (tmp_path / name).read_text().replace("\\", "")
    digest = hashlib.sha256((tmp_path / "statement.csv").read_bytes()).hexdigest()
    assert done.status == 1
    for wanted in (
        "differs in 3 intervals: $7.50",
        "$540.00",
        "$532.50",
        "assigned_mw * score",
        digest,
    ):
        assert wanted in page


def test_an_unlisted_row_of_nothing_stars_no_total(tmp_path):
    rows = intervals("2025-10-14", 2, score=[0.9, 0.1])  # $22.50, and a forfeit.
    found = evaluate({"intervals": rows}).reconcile(
        intervals("2025-10-14", 1, capability_credit=20)
    )
    assert ">$22.50<" in (page := found.report(tmp_path / "d.html").read_text())
    assert "$22.50*" not in page


def test_a_name_stays_text_in_the_report_and_the_notebook(tmp_path):
    rows = intervals("2025-10-14", 2, resource="<script>x</script>")
    found = evaluate({"intervals": rows}).reconcile(rows.assign(capability_credit=1))
    for page in (found.report(tmp_path / "d.html").read_text(), found._repr_html_()):
        assert "<script>" not in page
        assert "&lt;script&gt;" in page


def test_a_statement_is_not_compared_with_itself(against, write):
    statement = "resource,start,capability_credit\nA,2025-10-14 00:00,99\n"
    write("in/copy.csv", statement)
    done = against(statement)
    assert (done.status, "also among the inputs" in done.err) == (2, True)
    assert "the inputs supply capability_credit" in against(statement.replace("99", "99.00")).err


def test_the_report_never_replaces_the_statement(against):
    done = against(with_lower_scores().to_csv(index=False), "-o", "statement.csv")
    assert (done.status, "is one of the inputs" in done.err) == (2, True)


def test_a_difference_on_a_provisional_figure_says_so(against, write):
    rule = "Provisional(Round(assigned_mw * score * rmccp / 12, cent), 'all is well', 'a receipt')"
    write(
        "mine/a.yaml",
        f'title: T\nrules: {{intervals: {{capability_credit: {{formula: "{rule}"}}}}}}',
    )
    write("mine/rulebook.yaml", HEADER)
    command = (with_lower_scores().to_csv(index=False), "--rulebook", "mine")
    shown = against(*command).out
    assert "in 3 intervals: $7.50†" in shown
    assert "which hold $7.50 of what is at stake. To settle it: a receipt." in shown
    assert (
        table(against(*command, "--format", "csv").out)["caveat"][0] == "assumes that all is well"
    )


def test_a_settlement_report_is_a_statement(against):
    text = (
        "Regulation Credits\nCustomer Account:,Synthetic\n"
        "EPT Interval Ending,GMT Interval Ending,Unit ID,Unit Name,"
        "PJM-Assigned Reg MW,Self-Scheduled Reg MW,"
        "Performance Score,RMCCP Credit ($),RMPCP Credit ($)\n"
    )
    for end in times("2025-10-14 00:05", 24, "5min"):
        figures = "0.8,20.00,1.67" if end.minute == 30 else "0.9,22.50,1.88"
        text += f"{end:%m/%d/%Y %H:%M},{end.tz_convert('UTC'):%m/%d/%Y %H:%M},1,A,6,4,{figures}\n"
    done = against(text + "End of Report\n")
    assert "Performance score differs in 2 intervals: $5.42" in done.out, done.out + done.err


def test_a_statement_without_an_added_key_is_of_all_its_values():
    ours = evaluate({"intervals": intervals("2025-10-14", 2)}, ROOT / "examples" / "up-and-down")
    keys = intervals("2025-10-14", 2)[["resource", "start"]]
    assert ours.reconcile(keys.assign(capability_credit=45)).agrees
    each = pd.concat(
        [
            keys.assign(product="up", capability_credit=22.5),
            keys.assign(product="down", capability_credit=20),
        ]
    )
    assert ours.reconcile(each)["differences"]["resource"].tolist() == ["A, down"] * 2


def test_one_account_s_charges_are_explained_by_its_load():
    hour = {"start": times("2025-10-14", 1, "1h")}
    market = {"total_load_mw": 1000, "total_assigned_mw": 500, "total_self_scheduled_mw": 0}
    inputs = {
        "accounts": pd.DataFrame(hour | {"account": "X", "load_mw": 100}),
        "hours": pd.DataFrame(hour | market | {"capability_credits": 15_000}),
        "prices": pd.DataFrame(hour | {"rmccp": 30}),
    }
    # A tenth of the load bears $1,500 of $15,000; the statement takes 120 MW for it.
    statement = pd.DataFrame(hour | {"load_mw": 120, "capability_charge": 1800})
    (cause,) = evaluate(inputs).reconcile(statement).causes
    assert ([column.name for column in cause.columns], cause.net) == (["load_mw"], -300)


def test_a_credit_that_another_only_depends_on_is_at_stake_in_its_own_right():
    result = evaluate({"intervals": intervals("2025-10-14", 3, loc_credit=0)})
    columns = ["resource", "start", "capability_credit", "mileage_credit", "loc_credit"]
    statement = result["intervals"][columns][:2].assign(capability_credit=[22.5, 12.5])
    # $10 in the second interval, and the third's $22.50 + $1.88.
    assert result.reconcile(statement).at_stake == 34.38
    with_total = statement.assign(total_credit=[24.38, 14.38])
    assert result.reconcile(with_total).at_stake == 34.38

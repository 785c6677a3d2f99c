import pytest

from support import intervals, table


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
    assert "$570.00 at stake" in against(statement).out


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

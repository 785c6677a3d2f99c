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
    ],
    ids=["five-minute", "hourly", "hour ending", "daily"],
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

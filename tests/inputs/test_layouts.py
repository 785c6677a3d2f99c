"""PJM's own layouts, imitated with made-up numbers, and telemetry as historians export it."""

import numpy as np
import openpyxl
import pandas as pd
import pytest

from pjm_rules.engine import RulesError, evaluate
from support import intervals, steady, times


def starts(frame):
    return [f"{start:%H:%M%z}" for start in frame["start"]]


def test_a_data_miner_export_is_filtered_to_regulation_in_the_rto(write):
    header = "datetime_beginning_utc,datetime_beginning_ept,"
    header += "locale,service,reg_ccp,reg_pcp,row_is_current\n"
    rows = [
        "PJM_RTO,REG,20,1,True",
        "PJM_RTO,SR,,,True",
        "MAD,REG,99,9,True",
        "PJM_RTO,REG,77,7,False",
    ]
    text = header + "".join(f"10/14/2025 5:00:00 PM,10/14/2025 1:00:00 PM,{row}\n" for row in rows)
    prices = evaluate(write("export.csv", text))["prices"]
    assert (starts(prices), prices["rmccp"].tolist()) == (["13:00-0400"], [20])


def test_a_gridstatus_frame_passes_straight_in():
    begins = times("2025-10-14", 2, "5min")
    frame = pd.DataFrame(
        {"Interval Start": begins, "Interval End": begins + pd.Timedelta("5min")}
        | {"Capability Clearing Price": [12, 24], "Performance Clearing Price": 1}
    )
    supplied = intervals("2025-10-14", 2).drop(columns=["rmccp", "rmpcp"])
    assert evaluate({"prices": frame, "intervals": supplied})["intervals"][
        "capability_credit"
    ].tolist() == [9, 18]


def test_a_settlement_report_has_hours_ending_and_a_starred_hour(write):
    hours = ["11/05/2017 01", "11/05/2017 02", "11/05/2017 02*", "11/05/2017 03", "11/05/2017 24"]
    text = "Summary\nMonth:,November\nEPT Hour Ending,Subzone,SRMCP ($/MWh)\n"
    text += "".join(f"{hour},MAD,1\n" for hour in hours) + "End of Report\n"
    found = starts(evaluate(write("r.csv", text))["reserve_market"])
    assert found == ["00:00-0400", "01:00-0400", "01:00-0500", "02:00-0500", "23:00-0500"]


def test_24_00_is_the_next_midnight(write):
    prices = evaluate(write("prices.csv", "start,rmccp\n2025-10-14 23:00,1\n2025-10-14 24:00,2\n"))[
        "prices"
    ]
    assert prices["start"][1].isoformat() == "2025-10-15T00:00:00-04:00"


def test_the_signal_workbook_names_its_signals_by_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, level in (("Traditional", 0.1), ("Dynamic", 0.9)):
        sheet = book.create_sheet(title)
        for row in ([None, "8/14/2017"], ["23:59:58", level], ["0:00:00", -level]):
            sheet.append(row)
    book.save(tmp_path / "08 2017.xlsx")
    signals = evaluate(tmp_path / "08 2017.xlsx").select("signals", ["rega", "regd"])
    assert signals[["rega", "regd"]].to_numpy().tolist() == [[0.1, 0.9], [-0.1, -0.9]]
    assert signals["time"][1].day == 15


def test_a_signal_posting_that_does_not_name_its_signal_asks(write):
    with pytest.raises(RulesError, match=r"signals\.rega=FILE"):
        evaluate(write("08 2017.csv", ",8/14/2017\n16:00:00,1\n16:00:02,0.9\n"))


@pytest.mark.parametrize("order", [1, -1])
def test_the_repeated_hour_is_told_from_row_order(write, order):
    rows = [
        f"2025-11-02 {hour}:00,{price}\n" for price, hour in enumerate(["00", "01", "01", "02"])
    ]
    prices = evaluate(write("prices.csv", "start,rmccp\n" + "".join(rows[::order])))["prices"]
    assert prices["rmccp"].tolist() == [0, 1, 2, 3]


def test_it_is_refused_where_order_cannot_tell(write):
    with pytest.raises(RulesError, match="2025-11-02 01:00:00 happens twice"):
        evaluate(write("prices.csv", "start,rmccp\n2025-11-02 01:00,1\n"))


def test_finer_prices_win_and_their_gap_stays_a_gap():
    hourly = pd.DataFrame({"start": times("2025-10-14", 1, "1h"), "rmccp": 12})
    finer = pd.DataFrame({"start": times("2025-10-14 00:55", 4, "5min"), "rmccp": 24}).drop(index=2)
    supplied = intervals("2025-10-14 00:50", 5).drop(columns="rmccp")
    result = evaluate({"prices": [hourly, finer], "intervals": supplied})
    assert result["intervals"]["rmccp"].fillna(-1).tolist() == [12, 24, 24, -1, 24]
    assert any("do not cover" in warning for warning in result.warnings)


@pytest.mark.parametrize("seconds", [1, 2, 4, 10])
def test_telemetry_at_any_rate_in_any_order_with_jitter_and_no_resource_column(write, seconds):
    frame = steady("2025-10-14", 1800 // seconds, step=f"{seconds}s").drop(columns="resource")
    frame["time"] += pd.to_timedelta(np.random.default_rng(0).integers(-200, 200, len(frame)), "ms")
    shuffled = frame.sample(frac=1, random_state=0)
    write("in/a.csv", shuffled[::2].to_csv(index=False))
    folder = write("in/b.csv", shuffled[1::2].to_csv(index=False)).parent
    assert evaluate(folder)["intervals"]["score"].tolist() == [0.75] * 6


@pytest.mark.parametrize("marker", ["Bad", "I/O Timeout", "", "-9999", "NaN"])
def test_a_bad_value_marker_is_a_gap(write, marker):
    frame = steady("2025-10-14", 180, response=["4"] * 100 + [marker] + ["4"] * 79)
    result = evaluate(write("telemetry.csv", frame.to_csv(index=False)))
    assert result.select("commitments", ["scored_samples"])["scored_samples"].tolist() == [100]


@pytest.mark.parametrize(
    ("columns", "hint"),
    [
        ({"response": 4000.0}, "in kW"),
        ({"assigned": 10_000.0}, "in kW"),
        ({"response": -6.0}, "opposite sign"),
    ],
)
def test_a_likely_mistake_is_warned_of(columns, hint):
    assert hint in evaluate({"telemetry": steady("2025-10-14", 180, **columns)}).warnings[0]


def test_inspect_shows_the_table_span_step_and_gaps(rules, write):
    write(
        "x.csv",
        steady("2025-10-14", 20).drop(index=[5, 6]).drop(columns="assigned_mw").to_csv(index=False),
    )
    done = rules("inspect", "x.csv")
    assert "x.csv -> telemetry, 18 rows" in done.out
    assert "to 2025-10-14T00:03:10-04:00, every 10 s, 1 gap, the longest 30 s" in done.out
    assert "needs the column 'assigned_mw'" in done.err

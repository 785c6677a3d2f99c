import pandas as pd
import pytest

from pjm_rules.engine import RulesError, evaluate
from support import intervals, steady


@pytest.mark.parametrize("step", ["15min", "30min", "1h"])
def test_intervals_that_are_further_apart_than_they_last_get_a_warning(step):
    result = evaluate({"intervals": intervals("2025-10-14", 4, step=step)})
    assert result["intervals"]["capability_credit"].tolist() == [22.5] * 4
    assert any("add an 'end' column" in warning for warning in result.warnings)


def test_half_hours_with_ends_settle_under_hourly_rules():
    rows = intervals("2017-06-01", 2, step="30min")
    rows["end"] = rows["start"] + pd.Timedelta("30min")
    assert evaluate({"intervals": rows})["intervals"]["capability_credit"].tolist() == [270]


@pytest.mark.parametrize("inputs", [[pd.DataFrame()], pd.Series([1.0]), [None], 7])
def test_inputs_that_are_not_paths_or_named_frames_are_refused(inputs):
    with pytest.raises(RulesError):
        evaluate(inputs)


def test_periods_and_a_series_are_read():
    index = pd.period_range("2025-10-14", periods=2, freq="5min")
    rows = intervals("2025-10-14", 2).drop(columns="rmccp").assign(start=index)
    result = evaluate({"intervals": rows, "prices.rmccp": pd.Series([30, 60], index)})
    assert result.select("intervals", "capability_credit")["capability_credit"].tolist() == [
        22.5,
        45,
    ]


def test_a_report_among_the_inputs_is_not_read_as_one(rules, write):
    write("in/telemetry.csv", steady("2025-10-14", 180).to_csv(index=False))
    first = rules("eval", "in").out
    for _ in range(2):
        assert rules("report", "in", "-o", "in/report.xlsx").status == 0
    assert rules("eval", "in").out == first


def test_a_missing_key_of_a_derived_table_is_named(rules, write):
    write("offers.csv", "start,resource,offer_mw,loc_per_mw\n2025-10-14 13:00,A,400,0\n")
    assert "offers.supplier" in rules("eval", "offers.csv").out


def test_changing_a_frame_afterwards_does_not_change_the_run():
    rows = intervals("2025-10-14", 2)
    result = evaluate({"intervals": rows})
    rows.loc[0, "score"] = 0.5
    assert result["intervals"]["capability_credit"].tolist() == [22.5, 22.5]

import pandas as pd
import pytest

from pjm_rules.engine import RulesError, diff, evaluate
from support import intervals, steady, times


@pytest.mark.parametrize(("day", "hours"), [("2026-03-08", 23), ("2025-11-02", 25)])
def test_days_of_23_and_25_hours_settle_every_interval_once(day, hours):
    telemetry = steady(day, hours * 360)
    telemetry["time"] = telemetry["time"].dt.tz_localize(None)
    prices = pd.DataFrame({"start": times(day, hours, "1h"), "rmccp": 24})
    result = evaluate({"telemetry": telemetry, "prices": prices})
    assert result["intervals"]["capability_credit"].tolist() == [15.0] * hours * 12
    assert len(result["days"]) == 1


def test_a_run_over_the_cutover_loses_and_doubles_no_interval():
    rows = evaluate({"telemetry": steady("2025-09-30 23:00", 720)})["intervals"]
    assert rows["start"].tolist() == list(times("2025-09-30 23:00", 24, "5min"))
    assert rows["rulebook"].tolist() == ["2018-five-minute"] * 12 + ["2025-phase1"] * 12
    # Before it, correlation and delay are 1 and precision is 1 - 2/6.
    assert rows["score"].tolist() == pytest.approx([8 / 9] * 12 + [0.75] * 12)


def test_windows_look_ahead_across_the_cutover():
    samples = evaluate({"telemetry": steady("2025-09-30 23:00", 720)}).select(
        "samples", ["correlation"]
    )
    assert samples["correlation"][:360].tolist() == [1] * 360


def test_history_carries_from_one_rulebook_to_the_next():
    scores = pd.DataFrame(
        {"resource": "A", "start": times("2017-01-08 22:00", 4, "1h"), "score": 0.3}
    )
    resources = pd.DataFrame({"resource": ["A"], "qualification_score": [0.8]})
    rows = evaluate({"commitments": scores, "resources": resources})["commitments"]
    assert rows["historic_score"].tolist() == [0.795, 0.79, 0.785, 0.78]
    assert rows["rulebook"].nunique() == 2


def test_the_last_hourly_historic_score_opens_phase_1():
    starts = ["2025-09-30 22:00", "2025-09-30 23:00", "2025-10-01 00:00", "2025-10-01 00:30"]
    scores = pd.DataFrame({"resource": "A", "start": starts, "score": 0.3})
    resources = pd.DataFrame(
        {"resource": ["A"], "qualification_score": [0.8], "signal_type": "RegD"}
    )
    rows = evaluate({"commitments": scores, "resources": resources})["commitments"]
    assert rows["historic_score"].tolist() == pytest.approx(
        [0.795, 0.79, (199 * 0.79 + 0.3) / 200, (198 * 0.79 + 0.6) / 200]
    )


def test_historic_mileage_reaches_back_under_the_earlier_rulebook():
    signal = times("2025-09-01", 31 * 288, "5min")
    signals = pd.DataFrame({"time": signal, "rega": [0, 0.5] * (len(signal) // 2)})
    supplied = intervals("2025-10-01 10:00", 1).drop(columns="mileage_ratio")
    rows = evaluate({"signals": signals, "intervals": supplied})["intervals"]
    # Every five minutes moves 0.5; only the very first step is lacking from the 30 days.
    assert rows["mileage_ratio"].tolist() == pytest.approx([6 / (6 - 0.5 / 720)])


def test_tests_are_judged_by_the_rules_of_their_own_day():
    days = ["2025-09-28 10:00", "2025-09-29 10:00", "2025-10-02 10:00", "2025-10-03 10:00"]
    log = pd.DataFrame({"resource": ["A", "A", "B", "B"], "start": days, "score": 0.8})
    assert evaluate({"tests": log})["tests"]["qualifies"].tolist() == [False, False, False, True]


def test_an_assignment_is_settled_on_both_sides_of_midnight():
    row = {
        "resource": "A",
        "start": "2018-03-31 23:00",
        "end": "2018-04-01 00:30",
        "assigned_mw": 5,
    }
    rows = evaluate({"assignments": pd.DataFrame([row])})["intervals"]
    assert rows["rulebook"].tolist() == ["2017-m12-rev36"] + ["2018-five-minute"] * 6


def test_a_date_that_no_rulebook_covers_is_an_error_unless_one_is_named():
    inputs = {"intervals": intervals("2015-04-08", 1)}
    with pytest.raises(RulesError, match="no rulebook covers 2015-04-08"):
        evaluate(inputs)
    result = evaluate(inputs, "2025-phase1")
    assert result["intervals"]["clearing_credit"].tolist() == [24.38]
    assert "what-if" in result.remarks[0].text


def test_the_proposal_is_never_chosen_by_date():
    assert evaluate({"intervals": intervals("2017-08-01", 1)}).rulebooks[0].id == "2017-m12-rev36"


@pytest.mark.parametrize(("day", "warnings"), [("2026-09-30", 0), ("2026-10-01", 1)])
def test_days_from_phase_2_are_warned_of(day, warnings):
    assert (
        sum("Phase 2" in text for text in evaluate({"intervals": intervals(day, 1)}).warnings)
        == warnings
    )


@pytest.mark.parametrize(
    ("on", "factor"), [("2015-12-13", 2.9 - 1.9 * 0.2 / 0.42), ("2015-12-14", 1.45)]
)
def test_on_takes_the_dated_values_of_its_own_day(on, factor):
    offer = {"resource": "A", "start": "2016-06-01 14:00", "signal_type": "RegD", "offer_mw": 140}
    offers = pd.DataFrame([offer | {"historic_score": 1, "self_scheduled": True}])
    assert evaluate({"offers": offers}, on=on)["offers"]["benefits_factor"][0] == pytest.approx(
        factor
    )


def test_five_minute_rows_are_combined_under_hourly_rules_and_a_partial_hour_is_unknown():
    rows = evaluate({"intervals": intervals("2024-06-01", 18)}, "2017-m12-rev36")["intervals"]
    assert rows["capability_credit"].tolist() == pytest.approx([270, float("nan")], nan_ok=True)


def test_a_row_off_the_clock_is_refused():
    with pytest.raises(RulesError, match="not one of the periods"):
        evaluate({"intervals": intervals("2025-10-01 00:02", 1)})


def test_a_column_that_is_empty_under_two_rulebooks_has_every_row():
    row = {"resource": list("AB"), "start": "2025-09-30 23:00", "end": "2025-10-01 01:00"}
    rows = evaluate({"assignments": pd.DataFrame(row | {"assigned_mw": 5})})["commitments"]
    assert rows["disqualified"].isna().tolist() == [True] * 6


def test_a_what_if_keeps_each_row_as_long_as_it_was_on_its_own_day():
    hours, minutes = intervals("2018-03-31 18:00", 2, step="3h"), intervals("2018-04-01", 12)
    inputs = {"intervals": pd.concat([hours, minutes])}
    for rulebook in (None, "2017-m12-rev36", "2018-five-minute"):
        assert evaluate(inputs, rulebook)["intervals"]["capability_credit"].sum() == 3 * 270


def test_one_hour_is_an_hour_on_both_sides_of_a_diff_and_alone_gets_a_warning():
    inputs = {"intervals": intervals("2016-05-03", 1)}
    totals = diff("2015-m11-rev76", "2018-five-minute", inputs).totals["capability_credit"]
    assert (totals["before"], totals["after"]) == (270, 270)
    assert "lasted 1 h on that day" in evaluate(inputs, "2018-five-minute").warnings[0]


def test_a_run_of_regulation_over_a_change_of_rulebook_has_no_shoulder_there():
    hours, minutes = intervals("2018-03-31 22:00", 2, step="1h"), intervals("2018-04-01", 12)
    result = evaluate({"intervals": pd.concat([hours, minutes])})
    edges = result.select("intervals", ["opens_run", "closes_run"])
    assert edges["opens_run"].tolist() == [True] + [False] * 13
    assert edges["closes_run"].tolist() == [False] * 13 + [True]

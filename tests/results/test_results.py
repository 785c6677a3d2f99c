import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from pjm_rules.engine import RulesError, evaluate
from support import RESERVE, SAMPLES, intervals, steady, times, wandering


def test_a_missing_value_is_empty_with_its_reason_and_never_zero():
    rows = evaluate({"intervals": intervals("2025-10-01", 2, rmccp=[30, None])})["intervals"]
    assert rows["capability_credit"].isna().tolist() == [False, True]
    assert rows["mileage_credit"].tolist() == [1.88, 1.88]
    assert "intervals.rmccp is blank" in rows["reason"][1]


def test_a_supplied_value_wins_and_a_blank_is_computed():
    supplied = pd.DataFrame(
        {"resource": "A", "start": times("2025-10-01", 2, "5min"), "score": [0.5, None]}
    )
    rows = evaluate({"telemetry": steady("2025-10-01", 90), "intervals": supplied})["intervals"]
    assert rows["score"].tolist() == [0.5, 0.75, 0.75]


def test_only_what_is_asked_for_is_computed():
    result = evaluate(SAMPLES, "2025-phase1")
    result.select("intervals", ["capability_credit"])
    assert ("intervals", "score") in result.parts[0].computed
    assert not {table for table, _ in result.parts[0].computed} & {"accounts", "resource_months"}


def test_a_parameter_can_be_set_and_a_wrong_one_is_named():
    inputs = {"intervals": intervals("2025-10-01", 1)}
    assert (
        evaluate(inputs, parameters={"forfeit_score": 0.95})["intervals"]["clearing_credit"][0] == 0
    )
    with pytest.raises(RulesError, match="did you mean 'forfeit_score'"):
        evaluate(inputs, parameters={"forfeit_scor": 0.3})
    with pytest.raises(RulesError, match="from 0 to 1"):
        evaluate(inputs, parameters={"forfeit_score": 25})
    with pytest.raises(RulesError, match="the choices are latest, mean"):
        evaluate(inputs, parameters={"sampling": "median"})


def test_the_inputs_are_left_as_they_were_and_results_do_not_share_them():
    frame = intervals("2025-10-01", 3, assigned_mw=10.0)
    result = evaluate({"intervals": frame})
    first = result["intervals"]
    first.loc[0, "assigned_mw"] = 99
    assert frame["assigned_mw"].tolist() == result["intervals"]["assigned_mw"].tolist() == [10] * 3


def test_every_table_of_the_samples_has_something_to_show():
    result = evaluate([SAMPLES, RESERVE])
    shown = {
        name for name, table in result.definitions.items() if table.results and not table.spec.bulk
    }
    assert set(result) == shown | {"findings"}
    assert all(len(frame) for frame in result.values())


def plain_correlation_and_delay(signal, response, assigned):
    """The manual's search, one sample and one shift at a time."""
    rows, steps = [], np.arange(30)
    for t in range(len(signal)):
        s, best = signal[t : t + 30], (0, 0)
        if len(s) < 30 or np.isnan(s).any():
            rows.append((np.nan, np.nan))
            continue
        for shift in range(31):
            r = response[t + shift : t + shift + 30]
            if len(r) < 30 or np.isnan(r).any():
                continue
            if s.std(ddof=1) < 0.01 * assigned:
                c = 1 - abs(np.polyfit(steps, s, 1)[0] - np.polyfit(steps, r, 1)[0]) / assigned
            else:
                c = np.corrcoef(s, r)[0, 1] if np.ptp(r) else 0
            delay = min(1, (31 - shift) / 30)
            best = (c, delay) if c > 1e-10 and c + delay > sum(best) + 1e-10 else best
        rows.append(best)
    return rows


@given(
    st.integers(0, 10**6),
    st.integers(0, 25),
    st.sampled_from([0, 0.3, 6]),
    st.integers(0, 119),
    st.integers(0, 119),
)
@example(79, 12, 0, 0, 37)
def test_the_windowed_search_agrees_with_a_plain_loop(seed, lag, noise, signal_gap, response_gap):
    telemetry = wandering("2024-06-01", 100, seed=seed, lag=lag, noise=noise)
    telemetry.loc[telemetry.index == signal_gap, "signal_mw"] = np.nan
    telemetry.loc[telemetry.index == response_gap, "response_mw"] = np.nan
    found = evaluate({"telemetry": telemetry}).select("samples", ["correlation", "delay"])
    expected = plain_correlation_and_delay(
        telemetry["signal_mw"].to_numpy(), telemetry["response_mw"].to_numpy(), 10
    )
    np.testing.assert_allclose(found[["correlation", "delay"]], expected, atol=1e-7)


def test_a_long_column_gives_what_its_days_give_alone():
    telemetry = wandering("2024-06-01", 60 * 8640)
    whole = evaluate({"telemetry": telemetry}).select("intervals", ["score"])
    last = evaluate({"telemetry": telemetry[-8640:]}).select("intervals", ["score"])
    assert whole["score"][-288:].tolist() == last["score"].tolist()

"""What a resource has earned under the hourly rules goes with it into Phase 1."""

import pandas as pd
import pytest

from pjm_rules.engine import evaluate
from support import intervals


def resources(**columns):
    return pd.DataFrame([{"resource": "A", "signal_type": "RegD", **columns}])


def offers(*starts):
    return pd.DataFrame({"resource": "A", "start": starts, "offer_mw": 10, "cost_capability": 5})


def test_the_first_days_offers_and_opportunity_cost_use_the_last_hourly_score():
    result = evaluate(
        {
            "intervals": intervals("2025-09-30 23:00", 24, score=0.3),
            "resources": resources(historic_score=0.8),
            "offers": offers("2025-09-30 23:00", "2025-10-01 00:30"),
        }
    )
    after_one_hour = (99 * 0.8 + 0.3) / 100
    chosen = result.select("offers", ["historic_score"])
    assert chosen["historic_score"].tolist() == pytest.approx([0.8, after_one_hour])
    daily = result.select("commitments", ["daily_score"])["daily_score"]
    assert daily.tolist() == pytest.approx([0.8, after_one_hour, after_one_hour])
    assert "caveat" not in chosen


def test_a_disqualification_on_the_last_evening_bars_the_next_mornings_offer():
    result = evaluate(
        {
            "intervals": intervals("2025-09-30 23:00", 12, score=0),
            "resources": resources(historic_score=0.401),
            "offers": offers("2025-10-01 00:00"),
        }
    )
    assert result.select("offers", ["may_regulate"])["may_regulate"].tolist() == [False]


def test_a_series_of_tests_goes_on_across_the_cutover_and_certifies_once():
    days = ["2025-09-30", "2025-10-01", "2025-10-02", "2025-10-03"]
    tests = pd.DataFrame({"resource": "A", "start": days, "score": [0.8, 0.9, 1, 1]})
    outcomes = evaluate({"tests": tests, "resources": resources()})["tests"]
    assert outcomes["qualifies"].tolist() == [False, True, False, False]
    assert outcomes["qualification_score"][1] == pytest.approx(0.85)


def test_a_test_passed_under_the_hourly_rules_opens_the_half_hourly_history():
    test = {"resource": "A", "start": "2025-09-30 10:00", "purpose": "new owner", "score": 0.9}
    result = evaluate(
        {
            "tests": pd.DataFrame([test]),
            "intervals": intervals("2025-10-01 00:00", 6, score=0.5),
            "resources": resources(),
        }
    )
    assert result["commitments"]["historic_score"].tolist() == pytest.approx([0.898])

"""The cases and real files that come with PJM's text. They skip without PJM_SHARED."""

from itertools import permutations

import pandas as pd
import pytest

from pjm_rules.engine import diff, evaluate
from support import IDS, table

FLEET = IDS[1:]
EXPECTED = [
    *[("fleet-2017", book, name) for book in FLEET for name in ("commitments", "intervals")],
    *[("regd-day-2020", "2025-phase1", name) for name in ("commitments", "intervals")],
    *[("clearing-2016", "by-date", name) for name in ("market", "offers")],
    ("cutover-2025", "by-date", "intervals"),
]


@pytest.mark.parametrize(("case", "book", "name"), EXPECTED)
def test_a_case_matches(shared, rules, case, book, name):
    chosen = [] if book == "by-date" else ["--rulebook", book]
    done = rules(
        "eval", *chosen, shared / "cases" / case / "input", "--table", name, "--format", "csv"
    )
    expected = table((shared / "cases" / case / "expected" / f"{book}.{name}.csv").read_text())
    pd.testing.assert_frame_equal(
        table(done.out)[list(expected)], expected, check_dtype=False, rtol=0, atol=1e-6
    )


@pytest.mark.parametrize(("before", "after"), list(permutations(FLEET, 2)))
def test_a_waterfall_runs_from_one_expected_total_to_the_other(shared, before, after):
    case = shared / "cases/fleet-2017"
    total = diff(before, after, case / "input").totals["clearing_credit"]
    ends = [
        pd.read_csv(case / f"expected/{book}.intervals.csv")["clearing_credit"].sum()
        for book in (before, after)
    ]
    assert [total["before"], total["after"]] == pytest.approx(ends, abs=1e-6)
    assert sum(step["difference"] for step in total["steps"]) == pytest.approx(
        ends[1] - ends[0], abs=1e-6
    )
    assert not any(" + " in step["name"] for step in total["steps"])


def test_phase_1_separates_scoring_from_mileage(shared):
    totals = diff("2018-five-minute", "2025-phase1", shared / "cases/fleet-2017/input").totals
    moved = {
        name: {step["name"] for step in total["steps"] if step["difference"]}
        for name, total in totals.items()
    }
    assert {"2025-phase1/scoring", "2025-phase1/mileage"} <= moved["clearing_credit"]
    assert "2025-phase1/mileage" not in moved["capability_credit"]


def test_the_scheduled_requirement_is_the_posted_one(shared):
    market = evaluate(shared / "data/reg_market_results.csv")["market"]
    assert len(market) == 719
    assert (market["scheduled_requirement_mw"] == market["requirement_mw"]).all()


@pytest.mark.parametrize(
    ("file", "name", "rows", "column", "first"),
    [
        ("reg_market_results.csv", "hours", 719, "regd_mileage", 20.8),
        ("reserve_market_results.csv", "prices", 576, "rmccp", 21.46),
        ("reg_zone_prelim_bill.csv", "prices", 217, "given_length", 1),
        ("rt_hrl_lmps.xlsx", "lmps", 744, "node", "PJM-RTO"),
        ("201711.csv", "reserve_market", 1441, "area", "Non PJM Mid Atlantic Dominion (MAD)"),
        ("historical-spin-events.xls", "events", 891, "rulebook", "2018-five-minute"),
    ],
)
def test_a_real_file_loads_whatever_it_is_called(shared, write, file, name, rows, column, first):
    renamed = write("download.dat", (shared / "data" / file).read_bytes())
    frame = evaluate(renamed, "2018-five-minute")[name]
    assert (len(frame), frame[column].iloc[0]) == (rows, first)


def test_the_signal_posting_ends_on_the_next_midnight(shared):
    signals = evaluate({"signals.rega": shared / "data/08 2017.csv"}).select("signals", ["rega"])
    assert len(signals) == 2 * (8 * 1800 + 1)
    assert signals["time"].iloc[-1].isoformat() == "2017-08-03T00:00:00-04:00"

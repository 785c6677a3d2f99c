"""Each statement is made with a cause planted in it, then rounded, and a tenth of it spoilt."""

import json

import numpy as np
import pandas as pd
import pytest

from pjm_rules.engine import RulesError, evaluate
from support import intervals, table, times

DAY, INTERVALS = "2025-10-14 08:00", 36
CREDITS = ["capability_credit", "mileage_credit"]
LATE = {"latency_allowance": "always_shifted"}


def logged(resource, seed, lag):
    chance, size = np.random.default_rng(seed), INTERVALS * 150
    steps = np.arange(-lag, size)
    wave = sum(3 * np.sin(steps / n + chance.uniform(0, 6)) for n in (23, 61, 170))
    response = 0.9 * wave[:size] + chance.normal(0, 0.2, size)
    columns = {"signal_mw": wave[lag:].round(3), "response_mw": response.round(3)}
    clock = times(DAY, size, "2s")
    return pd.DataFrame({"resource": resource, "time": clock, "assigned_mw": 10.0, **columns})


@pytest.fixture
def inputs():
    chance, starts = np.random.default_rng(0), times(DAY, INTERVALS, "5min")
    prices = {
        name: chance.uniform(mean / 2, mean * 2, INTERVALS).round(2)
        for name, mean in (("rmccp", 40), ("rmpcp", 3))
    }
    ratios = [
        pd.DataFrame({"resource": name, "start": starts, "mileage_ratio": 1.5}) for name in "AB"
    ]
    return {
        "telemetry": pd.concat([logged("A", 1, 2), logged("B", 2, 6)], ignore_index=True),
        "prices": pd.DataFrame({"start": starts, **prices}),
        "intervals": pd.concat(ratios),
    }


def billed(inputs, settings=None, columns=("score", *CREDITS), spoilt=0.1):
    rows = (
        evaluate(inputs, parameters=settings).select("intervals", columns).drop(columns="rulebook")
    )
    chance = np.random.default_rng(3)
    is_spoilt = chance.random(len(rows)) < spoilt
    rows[columns[-1]] *= np.where(is_spoilt, chance.uniform(0.5, 1.5, len(rows)), 1)
    return rows.round({"score": 3} | dict.fromkeys([*CREDITS, "clearing_credit"], 2))


def fit(run, statement, **options):
    return run.reconcile(statement, fit=True, **options)


def by_hour(prices):
    return prices.resample("1h", on="start").mean().reset_index()


def slips(found):
    return [
        (correction.kind, correction.where, correction.amount) for correction in found.corrections
    ]


@pytest.mark.parametrize(
    "planted",
    [
        {},
        LATE,
        {"latency_allowance": "never_shifted", "sampling": "mean"},
        {"signal_size_period": "interval"},
    ],
    ids=["none", "one", "two at once", "a small one"],
)
def test_it_finds_the_readings_that_were_planted(inputs, planted):
    found = fit(evaluate(inputs), billed(inputs, planted, ["clearing_credit"]))
    assert (found.changed, found.fits, slips(found)) == (planted, True, [])
    assert "latency_allowance" not in found.undecided
    assert found.after.periods_apart <= 12


def test_it_finds_them_when_no_row_is_exact(inputs):
    statement = billed(inputs, LATE, CREDITS, spoilt=0)
    statement[CREDITS] *= np.random.default_rng(4).normal(1, 0.002, (len(statement), 1))
    found = fit(evaluate(inputs), statement.round(dict.fromkeys(CREDITS, 2)))
    assert (found.changed, found.fits, slips(found)) == (LATE, True, [])


def test_one_monthly_total_is_enough_if_it_agrees_to_the_cent(inputs):
    rows = billed(inputs, LATE, CREDITS, spoilt=0).groupby("resource")[CREDITS].sum().round(2)
    found = fit(evaluate(inputs), rows.reset_index().assign(start="2025-10-01"), period="1 month")
    assert (found.changed, found.agrees) == (LATE, True)


def test_it_names_the_readings_that_the_data_cannot_tell_apart(inputs):
    inputs["telemetry"] = inputs["telemetry"][::5]
    found = fit(evaluate(inputs), billed(inputs, LATE))
    assert found.undecided["sampling"] == ["latest", "mean"]
    assert found.best["sampling"] == "latest"


def test_it_says_so_when_nothing_fits_and_invents_no_cause(inputs, tmp_path):
    statement = billed(inputs, columns=["clearing_credit"], spoilt=1)
    found = fit(evaluate(inputs), statement)
    assert (found.fits, found.changed, slips(found)) == (False, {}, [])
    with pytest.raises(RulesError, match="no choice of readings fits"):
        found.write_amendment(tmp_path / "kept")


@pytest.mark.parametrize("credits", [[100, 90], [None, None]], ids=["two totals", "blanks"])
def test_a_statement_that_says_too_little_is_given_no_cause(inputs, credits):
    statement = pd.DataFrame({"resource": ["A", "B"], "date": "2025-10-14"})
    found = fit(evaluate(inputs), statement.assign(capability_credit=np.array(credits, float)))
    assert (found.fits, slips(found)) == (False, [])


@pytest.mark.parametrize("ahead", ["5min", "4h"])
def test_it_spots_a_statement_on_another_clock(inputs, ahead):
    statement = billed(inputs, LATE)
    statement["start"] += pd.Timedelta(ahead)
    found = fit(evaluate(inputs), statement)
    assert slips(found) == [("clock", "statement", pd.Timedelta(ahead).total_seconds())]
    assert (found.changed, found.fits) == (LATE, True)


@pytest.mark.parametrize(("kind", "factor"), [("sign", -1), ("scale", 0.35)])
def test_it_spots_a_statement_of_another_sign_or_scale(inputs, kind, factor):
    statement = billed(inputs, LATE, CREDITS)
    statement[CREDITS] = (statement[CREDITS] * factor).round(2)
    found = fit(evaluate(inputs), statement)
    assert (slips(found), found.changed) == ([(kind, "statement", factor)], LATE)


@pytest.mark.parametrize(("kind", "factor"), [("sign", -1), ("scale", 1000)])
def test_it_spots_one_logger_of_another_sign_or_unit(inputs, kind, factor):
    statement, log = billed(inputs, LATE), inputs["telemetry"]
    log.loc[log["resource"] == "B", "response_mw"] *= factor
    found = fit(evaluate(inputs), statement)
    (correction,) = found.corrections
    assert (correction.kind, correction.amount, found.changed) == (kind, factor, LATE)
    assert "Response in telemetry" in correction.text
    assert correction.text.endswith("for B")


def test_it_measures_how_far_a_response_was_logged_late(inputs):
    statement, log = billed(inputs), inputs["telemetry"]
    log["response_mw"] = log.groupby("resource")["response_mw"].shift(13).bfill()
    found = fit(evaluate(inputs), statement)
    assert (slips(found), found.changed) == ([("clock", "telemetry.response_mw", 26)], {})


def test_it_spots_prices_that_are_an_hour_out(inputs):
    statement = billed(inputs)
    extra = inputs["prices"].assign(start=lambda rows: rows["start"] - pd.Timedelta("3h"))
    inputs["prices"] = pd.concat([extra, inputs["prices"]])
    inputs["prices"]["start"] += pd.Timedelta("1h")
    assert slips(fit(evaluate(inputs), statement)) == [("clock", "prices", 3600)]


def test_it_spots_that_we_hold_hourly_prices(inputs):
    statement = billed(inputs, LATE, ["score", "capability_credit"], spoilt=0.03)
    found = fit(evaluate(inputs | {"prices": by_hour(inputs["prices"])}), statement)
    assert (slips(found), found.changed) == ([("hourly", "prices", None)], LATE)


def test_it_spots_that_the_statement_takes_hourly_prices(inputs):
    found = fit(evaluate(inputs), billed(inputs | {"prices": by_hour(inputs["prices"])}))
    assert [kind for kind, *_ in slips(found)] == ["hourly"]
    assert "The statement takes the hourly mean" in found.corrections[0].text


def test_the_choice_is_kept_as_an_amendment_and_no_default_changes(inputs, rules, write):
    for name, rows in inputs.items():
        write(f"in/{name}.csv", rows.to_csv(index=False))
    write("bill.csv", billed(inputs, LATE, spoilt=0).to_csv(index=False))
    command = ("reconcile", "in", "--against", "bill.csv")
    done = rules(*command, "--fit", "--amendment", "kept")
    assert (done.status, "latency_allowance=always_shifted" in done.out) == (0, True)
    assert rules(*command, "--rulebook", "kept").status == 0
    assert rules("check", "kept").status == 0
    assert rules(*command).status == 1
    undone = ("--rulebook", "kept", "--set", "latency_allowance=best_per_sample")
    back = rules(*command, *undone, "--format", "csv")
    assert table(back.out)["ours"].equals(table(rules(*command, "--format", "csv").out)["ours"])
    found = json.loads(rules(*command, "--fit", "--format", "json").out)
    assert found["best"]["latency_allowance"] == "always_shifted"
    assert found["before"]["at_stake"] > found["after"]["at_stake"] == 0


def test_a_factor_too_small_to_show_in_cents_is_taken_from_the_larger_figure():
    # 25 x price for capability, and half a dollar for mileage, of which 2% is one cent.
    prices = np.arange(12) + 40.0
    rows = intervals("2025-10-14", 12, score=1, assigned_mw=300, rmccp=prices, rmpcp=0.016)
    statement = rows[["resource", "start"]].assign(
        capability_credit=25.5 * prices, mileage_credit=0.51
    )
    found = fit(evaluate({"intervals": rows}), statement)
    assert slips(found) == [("scale", "statement", 1.02)]
    assert found.after.agrees

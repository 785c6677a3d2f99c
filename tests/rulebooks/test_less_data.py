"""Less data gives fewer figures, never different ones; and complete data gives firm ones."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from pjm_rules.engine import evaluate
from pjm_rules.tests.rulebooks.test_reserve_laws import DAYS, random_market
from support import times, wandering

MIDNIGHTS = [
    ("2015-m11-rev76", "2016-06-01"),
    ("2017-m12-rev36", "2017-06-01"),
    ("2017-m12-rev37", "2017-06-01"),
    ("2018-five-minute", "2020-06-01"),
    ("2025-phase1", "2025-12-01"),
    (None, "2018-04-01"),
    (None, "2025-10-01"),
]
HOUR, DAY = pd.Timedelta("1h"), pd.Timedelta("1D")
LOGGED, SCORED, RIVALS = ["A", "B"], ["C", "D"], ["E", "F", "G"]
STATED = ["events", "trades", "tests", "reserve_responses"]
"""Lists that are taken at the user's word, so a cut in time leaves them whole."""


def grid(key, names, starts, **columns):
    rows = pd.MultiIndex.from_product([names, starts], names=[key, "start"]).to_frame(index=False)
    return rows.assign(**{name: draw(len(rows)) for name, draw in columns.items()})


def regulation_market(opening, length, chance, is_published):
    """So many hours. Two resources have logs, two have scores, and three only offer."""
    own, between = LOGGED + SCORED, lambda *ends: lambda n: chance.uniform(*ends, n)
    hours, fives = times(opening, length, "1h"), times(opening, 12 * length, "5min")
    logs = [wandering(opening, 360 * length, name, chance.integers(99), lag=9) for name in LOGGED]
    ranges = pairwise([0, 6, fives.size // 2, fives.size - 6, fives.size])
    edges = fives.to_numpy()[np.array([chance.integers(*ends, len(SCORED)) for ends in ranges]).T]
    lmps = pd.date_range(hours[0].floor("D"), fives[-1].ceil("D"), freq="5min", inclusive="left")
    frames = {
        "telemetry": pd.concat(logs),
        "signals": logs[0][["time"]].assign(
            rega=logs[0].signal_mw / 10, regd=logs[1].signal_mw / 10
        ),
        "intervals": grid(
            "resource",
            SCORED,
            hours if opening < pd.Timestamp("2018-04-01") else fives,
            score=between(0.2, 1),
        ),
        "assignments": pd.DataFrame(
            {
                "resource": np.repeat(SCORED, 3),
                "start": edges[:, :-1].ravel(),
                "end": edges[:, 1:].ravel(),
                "assigned_mw": chance.integers(1, 30, 6),
            }
        ),
        "resources": pd.DataFrame(
            {
                "resource": own,
                "signal_type": ["RegA", "RegD", "RegA", "RegA"],
                "regulation_only": [False, True, False, False],
                "unit_type": ["subcritical steam", "storage", "hydro", "subcritical steam"],
                "qualification_score": 0.8,
                "eco_min_mw": 100,
                "eco_max_mw": 200,
                "ramp_rate": [0.5, 50, 10, 2],
            }
        ),
        "schedule_points": pd.DataFrame(
            {"resource": list("AADD"), "mw": [110, 190] * 2, "price": [20, 45, 25, 35]}
        ),
        "hydro_hours": grid("resource", ["C"], lmps[::12], day_ahead_mw=between(100, 200)),
        "lmps": pd.DataFrame(
            {"start": lmps, "lmp": chance.integers(0, 80, lmps.size), "day_ahead_lmp": 30}
        ),
        "days": pd.DataFrame(
            {
                "start": lmps.normalize().unique(),
                "historic_mileage": 90.0,
                "regd_historic_mileage": 95.0,
            }
        ),
        "events": pd.DataFrame({"start": fives[40:41], "end": fives[42], "zone": "RTO"}),
        "offers": grid(
            "resource",
            own + RIVALS,
            hours,
            offer_mw=between(60, 260),
            cost_capability=between(1, 3),
            cost_mileage=between(0, 0.02),
            price_capability=between(5, 40),
            price_mileage=between(0, 0.1),
            loc_per_mw=between(0, 20),
        ).assign(end=lambda f: f.start + HOUR, supplier=lambda f: f.resource, signal_type="RegA"),
        "accounts": grid("account", ["North", "South", "West"], hours, load_mw=between(1, 9000)),
        "trades": pd.DataFrame(
            {"start": hours[1:2], "end": hours[4], "buyer": "West", "seller": "North", "mw": 3}
        ),
    }
    is_rival = frames["offers"].resource.isin(RIVALS)
    frames["offers"]["historic_score"] = np.where(is_rival, 0.9, np.nan)
    if is_published:
        frames["prices"] = pd.DataFrame(
            {"start": fives, "rmccp": chance.integers(0, 4000, fives.size) / 100, "rmpcp": 1.37}
        )
    return frames


def during(frames, keeps):
    """`keeps` holds the stretches of time that are left, each with its start and its end."""

    def part(frame, first, end):
        key = "time" if "time" in frame else "start"
        if "end" not in frame:
            return frame[(frame[key] >= first) & (frame[key] < end)]
        frame = frame[(frame.end > first) & (frame.start < end)]
        return frame.assign(start=frame.start.clip(lower=first), end=frame.end.clip(upper=end))

    return {
        name: frame
        if name in (*STATED, "days") or not {"time", "start"} & set(frame)
        else pd.concat([part(frame, *stretch) for stretch in keeps])
        for name, frame in frames.items()
    }


def of_some(frames, key, chance):
    names = sorted({name for frame in frames.values() for name in frame.get(key, [])})
    kept = chance.choice(names, chance.integers(1, len(names)), replace=False)
    return {name: f[f[key].isin(kept)] if key in f else f for name, f in frames.items()}


def cuts(frames, hours, chance):
    early, late = sorted(chance.choice(hours[1:], 2, replace=False))
    long_ago, far_off = hours[0] - 9 * DAY, hours[0] + 9 * DAY
    yield f"from {early}", during(frames, [(early, far_off)])
    yield f"until {late}", during(frames, [(long_ago, late)])
    yield f"without {early} to {late}", during(frames, [(long_ago, early), (late, far_off)])
    logs = {name: frame for name, frame in frames.items() if "time" in frame}
    moment = early + pd.Timedelta(seconds=chance.integers(3600))
    yield f"logs until {moment}", frames | during(logs, [(long_ago, moment)])
    yield f"logs from {moment}", frames | during(logs, [(moment, far_off)])
    for midnight in hours[1:][hours[1:].hour == 0]:
        yield f"the day from {midnight}", during(frames, [(midnight, midnight + DAY)])
        yield f"the day until {midnight}", during(frames, [(midnight - DAY, midnight)])
    yield "some resources", of_some(frames, "resource", chance)
    yield "some accounts", of_some(frames, "account", chance)


def figures(frames, rulebook, **parameters):
    """Each figure that is not empty, by its table, column and keys; and whether it is firm."""
    run = evaluate(
        {name: f for name, f in frames.items() if len(f)}, rulebook, parameters=parameters
    )
    found = {}
    for table in (run.table(name) for name in run if name != "findings"):
        keys = [tuple(table.columns[k].item(row) for k in table.keys) for row in range(table.size)]
        for name in table.definitions.keys() & table.columns.keys() - set(table.keys):
            values = table.columns[name]
            provisional = np.broadcast_to(values.provisional, table.size)
            for row in np.flatnonzero(np.broadcast_to(values.known, table.size)):
                found[table.name, name, keys[row]] = values.item(row), not provisional[row]
    return found


def differences(whole, cut):
    firm = {place: value for place, (value, is_firm) in cut.items() if is_firm}
    assert firm
    return {
        place: (value, whole.get(place))
        for place, value in firm.items()
        if place not in whole or whole[place][0] != pytest.approx(value, rel=1e-9, abs=1e-9)
    }


def assert_cuts_agree(frames, rulebook, hours, chance):
    whole = figures(frames, rulebook, scope="market")
    for name, cut in cuts(frames, hours, chance):
        assert differences(whole, figures(cut, rulebook)) == {}, name
        if name.startswith("some"):
            assert differences(whole, figures(cut, rulebook, scope="own")) == {}, name


@pytest.mark.parametrize(("rulebook", "midnight"), MIDNIGHTS)
def test_a_firm_figure_of_a_cut_is_the_figure_of_the_whole(rulebook, midnight):
    number = MIDNIGHTS.index((rulebook, midnight))
    chance = np.random.default_rng(number)
    frames = regulation_market(pd.Timestamp(midnight) - 3 * HOUR, 6, chance, number % 2)
    assert_cuts_agree(frames, rulebook, pd.DatetimeIndex(frames["accounts"].start.unique()), chance)


@pytest.mark.parametrize(("seed", "rulebook"), list(enumerate(DAYS)))
def test_so_is_a_firm_figure_of_synchronized_reserve(seed, rulebook):
    frames = random_market(seed, DAYS[rulebook])
    hours = pd.DatetimeIndex(frames["reserve_market"].start.unique())
    assert_cuts_agree(frames, rulebook, hours, np.random.default_rng(seed))


@pytest.mark.parametrize(("rulebook", "midnight"), MIDNIGHTS[:5])
def test_a_complete_month_with_published_prices_is_firm_but_for_its_ends(rulebook, midnight):
    opening = pd.Timestamp(midnight)
    frames = regulation_market(opening, 30 * 24, np.random.default_rng(0), is_published=True)
    frames["resources"]["historic_score"] = 0.8
    run = evaluate(frames, rulebook, parameters={"scope": "market"})
    assert run["intervals"].total_credit.notna().mean() > 0.7
    for name, table in run.items():
        if "caveat" in table:
            starts = table.start[table.caveat != ""].dt.tz_localize(None)
            assert not starts.between(opening + DAY, opening + 29 * DAY, "left").any(), name

import json
from pathlib import Path

import pandas as pd
import pytest

from pjm_rules.engine import RulesError, diff, evaluate, load_rulebook
from pjm_rules.engine.examples import run_suite
from support import HEADER, ROOT, intervals, steady, table

FICTION = ROOT / "examples" / "up-and-down"
KEY = "title: T\nkeys: {{product: {{title: Product, values: [up, down], tables: [{}]}}}}\n"
SOURCES = "samples, fleet_samples, assignments, tests, offers, prices, accounts, trades"
DAY = "2040-01-10"


def by_product(frame, column):
    return frame.groupby("product", observed=True)[column].sum().round(6).to_dict()


@pytest.fixture(scope="module")
def market():
    """For an hour A is asked for 6 MW up and gives 4. B offers too, and is dearer for down."""
    offers = table(
        "resource,product,offer_mw,cost_capability\nA,up,10,5\nA,down,10,2\nB,up,50,9\nB,down,50,3\n"
    )
    offers = offers.assign(
        start=DAY, end=f"{DAY} 01:00", cost_mileage=0, loc_per_mw=0, historic_score=1, supplier="S"
    )
    inputs = {
        "offers": offers,
        "telemetry": steady(DAY, 360),
        "intervals": intervals(DAY, 12)[["resource", "start", "mileage_ratio"]].assign(
            opportunity_cost=0, shoulder_cost=0
        ),
        "days": table(f"start,historic_mileage\n{DAY},6\n"),
        "accounts": table(f"account,start,load_mw\nN,{DAY},300\nS,{DAY},100\n"),
    }
    settings = {"requirement_schedule": 20, "scope": "market"}
    return evaluate(inputs, rulebooks=FICTION, parameters=settings)


def test_each_product_is_scored_on_its_own_half(market):
    # Up misses by 2 MW against half of 6 and half of 10; down is asked for nothing and gives it.
    scores = market["commitments"].query("resource == 'A'")
    assert by_product(scores, "score") == {"up": 2 * 0.75, "down": 2 * 1}


def test_each_product_clears_in_its_own_merit_order(market):
    # Up needs 12 MW, so B is marginal at $9. Down needs 8, which A meets alone at $2.
    first = market["offers"].iloc[:4].set_index(["resource", "product"])["cleared_mw"]
    assert first.to_dict() == {("A", "down"): 8, ("A", "up"): 10, ("B", "down"): 0, ("B", "up"): 2}
    assert by_product(market["market"].iloc[:2], "rmccp") == {"up": 9, "down": 2}


def test_each_product_is_credited_and_charged_at_its_own_price(market):
    # Five minutes earn 10 x 0.75 x 9 / 12 = $5.63 for up, and 10 x 1 x 2 / 12 = $1.67 for down.
    assert by_product(market["intervals"], "clearing_credit") == {"up": 67.56, "down": 20.04}
    charges = market["accounts"].set_index(["account", "product"])["capability_charge"]
    assert charges.to_dict() == pytest.approx(
        {("N", "up"): 50.67, ("S", "up"): 16.89, ("N", "down"): 15.03, ("S", "down"): 5.01}
    )


def test_the_fiction_is_short_and_sound(rules):
    rule_text = "".join(
        path.read_text().partition("examples:")[0] for path in FICTION.glob("*.yaml")
    )
    assert len(rule_text.splitlines()) <= 60
    assert [rules(command, FICTION).status for command in ("check", "test")] == [0, 0]


def test_a_key_alone_leaves_every_inherited_example_true_for_each_value(amended):
    mine = amended(KEY.format(SOURCES))
    suite = run_suite(load_rulebook(mine))
    assert [failure for outcome in suite.outcomes for failure in outcome.failures] == []
    assert [one.example.spec.name for one in suite.left_out if one.is_own_doing] == []


def test_a_row_that_names_a_product_wins_over_one_for_all():
    given = pd.concat([intervals(DAY, 1), intervals(DAY, 1, product="down", rmccp=6, score=None)])
    found = evaluate({"intervals": given}, FICTION)["intervals"]
    # 10 MW x 0.9 for a twelfth of an hour, at $30 and at $6.
    assert by_product(found, "capability_credit") == {"up": 22.5, "down": 4.5}


def test_money_that_names_no_product_is_refused_rather_than_doubled():
    with pytest.raises(RulesError, match="would count once for each product"):
        evaluate({"intervals": intervals(DAY, 1, capability_credit=5)}, FICTION)["intervals"]


def test_a_value_that_the_key_lacks_is_refused():
    with pytest.raises(RulesError, match="sideways"):
        evaluate({"intervals": intervals(DAY, 1, product="sideways")}, FICTION)["intervals"]


def test_rows_before_the_change_are_for_all_products_and_rows_after_it_for_each():
    found = evaluate({"intervals": intervals("2039-12-31 23:55", 2)}, rulebooks=FICTION)
    assert found["intervals"][["rulebook", "product", "capability_credit"]].values.tolist() == [
        ["2025-phase1", "all", 22.5],
        ["up-and-down", "down", 22.5],
        ["up-and-down", "up", 22.5],
    ]


def test_a_month_that_spans_the_change_counts_the_earlier_money_once(amended):
    header = HEADER.replace("proposal", "in_force\nfrom: 2040-01-15")
    mine = amended(KEY.format(SOURCES), header)
    result = evaluate({"intervals": intervals("2040-01-14 23:55", 2)}, rulebooks=mine)
    credits = by_product(result["resource_months"], "capability_credit")
    assert credits == {"all": 22.5, "up": 22.5, "down": 22.5}


def test_each_product_inherits_the_history_of_scores():
    commitments = pd.DataFrame(
        {
            "resource": "A",
            "start": ["2039-12-31 23:30", "2040-01-01 00:00", "2040-01-01 00:00"],
            "product": [None, "up", "down"],
            "score": [0.5, 0.7, 0.9],
        }
    )
    inputs = {"commitments": commitments, "resources": table("resource,historic_score\nA,1\n")}
    found = evaluate(inputs, rulebooks=FICTION, parameters={"history_length": 4})["commitments"]
    # The mean of four, of which those not yet scored stand at the opening score of 1.
    assert by_product(found, "historic_score") == {"all": 3.5 / 4, "up": 3.2 / 4, "down": 3.4 / 4}


def test_diff_sums_the_products_against_the_one_before():
    given = pd.concat([intervals(DAY, 1), intervals(DAY, 1, product="down", rmccp=6)])
    total = diff("2025-phase1", FICTION, {"intervals": given}).totals["capability_credit"]
    assert (total["before"], total["after"]) == (22.5, 27)


def test_explain_and_the_report_reach_each_product(rules, write):
    given = pd.concat([intervals(DAY, 1), intervals(DAY, 1, product="down", rmccp=6)])
    inputs = [write("intervals.csv", given.to_csv(index=False)), "--rulebook", FICTION]
    for product, credit in (("up", 22.5), ("down", 4.5)):
        where = ["--where", f"product={product}", "--format", "json"]
        explained = rules("explain", "intervals.capability_credit", *inputs, *where)
        assert json.loads(explained.out)["value"] == credit
    assert rules("report", *inputs, "-o", "r.md").status == 0
    assert "$27.00" in Path("r.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("amendment", "cause"),
    [
        (KEY.format("intervals, market"), "a row of offers matches several rows of market"),
        (KEY.format(SOURCES.replace("fleet_samples, ", "")), "add fleet_samples to its tables"),
        (KEY.format("interval"), "did you mean 'intervals'?"),
        (KEY.format("intervals").replace("down", "all"), "'all' is not one"),
        (KEY.format("intervals").replace("product", "score"), "has a column called 'score'"),
        ("title: T\ntables: {intervals: {keys: [resource, product, start]}}", "to add one, write"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_key_that_cannot_be_followed_is_refused_in_the_authors_file(amended, amendment, cause):
    with pytest.raises(RulesError, match=r"^\S*a\.yaml:2") as raised:
        load_rulebook(amended(amendment))
    assert cause in str(raised.value)
    assert "rulebooks/" not in str(raised.value)


def test_a_rule_may_not_read_money_of_all_products_for_each(amended):
    fee = "tables: {fees: {title: F, keys: [start]}, dues: {title: D, keys: [start]}}\n"
    fee += "inputs: {fees: {fee: {title: F, unit: $}}}\n"
    fee += "rules: {dues: {due: {title: D, unit: $, formula: fees.fee}}}\n"
    amended(f"title: T\n{fee}", HEADER.replace("mine", "first"), "first")
    mine = amended(KEY.format("dues"), HEADER.replace("2025-phase1", "../first"))
    with pytest.raises(RulesError, match=r"would count fees\.fee in full for each product"):
        load_rulebook(mine)


def test_groupings_that_the_key_joins_are_shown_as_they_now_run():
    rank = load_rulebook(FICTION).labelled("offers.rank").formula.text
    assert "by=(start, product)" in rank

"""A shop's sales are instants, and two of its readings rewrite one rule."""

import pytest

from support import table

HEADER = "format: 1\nid: shop\ntitle: T\nstatus: proposal\namendments: [a.yaml]\n"
RULES = """
title: T
tables:
  sales: {title: Sales, keys: [shop, time]}
inputs:
  sales: {weight: {title: Weight, unit: kg}}
parameters:
  price: {title: Price, unit: $/kg, value: 2, alternatives: [3]}
readings:
  tare: {title: Tare, choices: {gross: With the box, net: Without it}}
  offer: {title: Offer, choices: {none: Full price, half: Half price}}
rules:
  sales:
    due:
      title: Due
      unit: $
      summary: total
      show: always
      formula: weight * price
      alternatives: {tare=net: weight * price * 0.9, offer=half: weight * price / 2}
"""
RECONCILE = ("reconcile", "sales.csv", "--against", "bill.csv", "--rulebook")


@pytest.fixture(autouse=True)
def shop(write):
    write("shop/rulebook.yaml", HEADER)
    write("shop/a.yaml", RULES)
    write("sales.csv", "shop,time,weight\nA,2025-01-01 10:03,5\nA,2025-01-01 10:07,10\n")
    write("bill.csv", "shop,time,due\nA,2025-01-01 10:03,15\nA,2025-01-01 10:07,30\n")


def test_a_statement_of_instants_is_compared_row_by_row(rules):
    # 10 kg and 5 kg at $2, billed at $3.
    found = table(rules(*RECONCILE, "shop", "--format", "csv").out)
    assert found[["ours", "statement"]].values.tolist() == [[20, 30], [10, 15]]


def test_a_parameter_that_fits_is_kept_in_the_amendment(rules):
    assert "matched best by price=3." in rules(*RECONCILE, "shop", "--fit", "--amendment", "k").out
    assert rules(*RECONCILE, "k").status == 0


def test_a_reading_that_clashes_with_one_in_use_does_not_stop_the_ranking(rules):
    command = ("readings", "sales.csv", "--rulebook", "shop", "--set", "tare=net")
    found = table(rules(*command, "--format", "csv").out).set_index("reading")["difference"]
    # 15 kg x 0.9 x $2 is $27: $40.50 at $3, and $30 with the box.
    assert found.dropna().to_dict() == {"price": 13.5, "tare": 3}
    assert "offer=half" in rules(*command).out


def test_the_page_lists_verdicts_that_flip_though_there_is_no_figure(rules, write, tmp_path):
    verdict = "{title: H, unit: flag, show: always, formula: weight > 7, verdict: [heavy, light]}"
    without_money = RULES.partition("parameters:")[0] + f"rules: {{sales: {{heavy: {verdict}}}}}"
    write("shop/a.yaml", without_money)
    write("lower/a.yaml", without_money.replace("> 7", "> 4"))
    write("lower/rulebook.yaml", HEADER.replace("shop", "lower"))
    rules("diff", "shop", "lower", "sales.csv", "-o", "d.html")
    # Only the sale of 5 kg lies between the two limits.
    assert "heavy: 1 row of sales, first A at 2025-01-01 10:03" in (tmp_path / "d.html").read_text()

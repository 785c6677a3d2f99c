import os
import shutil

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from support import intervals

QUIET = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
HOSTILE = [
    "<script>alert(1)</script>",
    "=1+1",
    "{=1+1}",
    "\x1b[31mred",
    "a|b [x](y) $x$",
    'a/b?c&d#"e',
]


@pytest.fixture(scope="session")
def program():
    def find(*names):
        found = next(filter(None, map(shutil.which, names)), None)
        if found is None and not os.environ.get("PJM_REQUIRE_TOOLS"):
            pytest.skip(f"{names[0]} is not installed")
        return found

    return find


@pytest.fixture
def page(program):
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET).new_page()


@pytest.fixture
def hostile(write):
    """Intervals of resources whose names a page, a terminal or a spreadsheet might run."""
    rows = pd.concat([intervals("2025-10-14", 2, name, score=[0.9, 0.1]) for name in HOSTILE])
    return write("intervals.csv", rows.to_csv(index=False))


@pytest.fixture
def shop(write):
    """A rulebook of another market, in a currency of its own, and its inputs."""
    write(
        "shop/rulebook.yaml",
        "format: 1\nid: shop\ntitle: A shop\nstatus: in_force\nfrom: 2024-01-01\n"
        "timezone: Europe/Zurich\nsources: {Code: A fiction}\namendments: [rules.yaml]\n",
    )
    write("shop/rules.yaml", SHOP)

    def sales(*rows):
        header = "stall,product,start,goods,weight,agreed\n"
        return [write("sales.csv", header + "\n".join(rows)), "--rulebook", "shop"]

    return sales


SHOP = """
title: Sales
units:
  CHF: {title: Swiss franc, currency: "CHF "}
parameters:
  rate: {title: Postage, value: 2, unit: CHF, cite: Code 1}
tables:
  sales: {title: Sales, keys: [stall, product, start], period: 1 h}
inputs:
  sales:
    goods: {title: Goods, unit: CHF, show: always, summary: total}
    weight: {title: Weight, unit: dimensionless}
    agreed: {title: Agreed, unit: flag, default: true}
rules:
  sales:
    postage:
      title: Postage
      formula: >
        Piecewise((NotApplicable('nothing was sent'), Eq(weight, 0)),
          (Provisional(weight * rate, 'the rate stands', 'the agreed rate', when=Not(agreed)),
            True))
      unit: CHF
      cite: Code 1
      show: always
      summary: total
    bill:
      {title: Bill, formula: goods + postage, unit: CHF, cite: Code 2, show: always, summary: total}
    memo: {title: Memo, formula: goods / 2, unit: CHF, cite: Code 3, show: always, summary: total}
"""

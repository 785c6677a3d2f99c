"""A user's rulebook may be older than the names that it meets in the shipped ones."""

import pandas as pd
import pytest

from pjm_rules.engine import RulesError, evaluate, load_rulebook
from pjm_rules.engine.rulebook.later_names import _later
from pjm_rules.engine.rulebook.mentions import CHART, SETTING, TABLE, rename
from pjm_rules.engine.rulebook.validation.analysis import Analysis
from support import intervals

GIVEN = {"intervals": intervals("2025-10-14", 1)}


def first_row(folder, *columns, **options):
    result = evaluate(GIVEN, folder, **options)
    return result.select("intervals", list(columns)).iloc[0][list(columns)].tolist()


def test_a_share_of_the_users_own_is_not_applied_twice(amended):
    mine = amended(
        """\
title: T
inputs: {resources: {ownership_share: {title: Share, unit: dimensionless, default: 0.5}}}
rules:
  intervals: {ours: {title: O, unit: $, formula: capability_credit * resources.ownership_share}}
"""
    )
    assert first_row(mine, "capability_credit", "ours") == [22.5, 11.25]


def test_a_parameter_may_have_the_name_of_a_later_rule_and_check_says_so(amended, rules):
    mine = amended(
        """\
title: T
parameters: {lost_credit: {title: L, unit: $, value: 7}}
rules: {intervals: {ours: {title: O, unit: $, formula: capability_credit - lost_credit}}}
"""
    )
    assert first_row(mine, "ours") == [15.5]
    assert "the inherited one is now 'lost_credit_inherited'" in rules("check", mine).out


def test_a_later_rule_is_amended_by_saying_only_what_changes(amended):
    mine = amended("title: T\ninputs: {resources: {ownership_share: {default: 0.5}}}")
    assert first_row(mine, "capability_credit") == [11.25]


def test_a_first_name_is_replaced_even_by_a_whole_definition(amended):
    mine = amended(
        "title: T\nparameters: {forfeit_score: {title: F, unit: dimensionless, value: 1}}"
    )
    assert first_row(mine, "capability_credit") == [0]


def test_later_rules_lapse_with_what_they_stand_on(amended):
    mine = amended(
        """\
title: T
repeal: [intervals.mileage_credit, hours.mileage_credits, accounts.mileage_charge, credits]
rules:
  intervals: {clearing_credit: {formula: capability_credit}}
  accounts: {total_charge: {formula: capability_charge + loc_charge}}
"""
    )
    assert first_row(mine, "clearing_credit") == [22.5]


def test_a_parameter_called_scope_and_a_rule_called_caveat_still_run(amended):
    mine = amended(
        """\
title: T
parameters: {scope: {title: S, unit: dimensionless, value: 2}}
rules: {intervals: {caveat: {title: C, unit: MW, formula: scope * assigned_mw, show: always}}}
"""
    )
    result = evaluate(GIVEN, mine, parameters={"scope": 3})
    assert result["intervals"]["caveat"].tolist() == [30]


def test_a_rule_with_arguments_may_have_the_name_of_a_later_function(amended):
    mine = amended(
        """\
title: T
rules:
  intervals:
    sign: {title: S, of: {a: MW, b: MW}, unit: MW, formula: a + b}
    ours: {title: O, unit: MW, formula: "sign(assigned_mw, assigned_mw)"}
"""
    )
    assert first_row(mine, "ours") == [20]


@pytest.mark.parametrize("name", ["2015-m11-rev76", "2025-phase1"])
def test_every_later_name_can_make_way(name):
    text = load_rulebook(name).text.copy()
    later = _later(text)
    assert later
    # Columns first, while their tables still have their names.
    for entity in sorted(later, key=lambda entity: entity[0] in (TABLE, SETTING, CHART)):
        rename(text, entity, f"{entity[1]}_x")
    assert len(Analysis(text).order) == len(load_rulebook(name).analysis.order)


def test_a_check_that_prices_have_come_to_use_can_still_be_repealed(amended, rules):
    mine = amended("title: T\nrepeal: [intervals.finely_priced]")
    assert first_row(mine, "capability_credit") == [22.5]
    assert "they keep it as intervals.finely_priced_inherited" in rules("check", mine).out


def test_a_table_that_rules_have_come_to_use_can_still_be_repealed(amended):
    mine = amended(
        """\
title: T
repeal: [signals]
tables: {hours: {rows_from: [accounts]}, telemetry: {needs: [response_mw]}}
inputs:
  samples: {normalised_signal: {}}
  hours: {rega_spacing: {}, regd_spacing: {}, rega_mileage: {}}
  intervals: {mileage: {}}
"""
    )
    assert first_row(mine, "capability_credit") == [22.5]


def test_a_repeal_of_what_the_first_release_used_too_is_refused(amended):
    with pytest.raises(RulesError, match=r"'forfeit_score' was repealed .* but is still used"):
        load_rulebook(amended("title: T\nrepeal: [forfeit_score]"))


def test_a_restated_reading_keeps_a_later_choice(amended):
    mine = amended(
        "title: T\nreadings: {invalid_offers: {title: I, choices: {reported: A, rejected: B}}}"
    )
    choices = load_rulebook(mine).readings["invalid_offers"].spec.choices
    assert list(choices) == ["reported", "rejected", "capped"]


def test_an_amended_offer_is_made_whole_though_the_shipped_one_would_be_covered(amended):
    mine = amended("title: T\nrules: {intervals: {offer_cost: {formula: assigned_mw * 80}}}")
    offer = {"start": "2025-10-14 00:00", "resource": "A", "supplier": "S", "offer_mw": 12}
    given = {
        "intervals": intervals("2025-10-14", 1, assigned_mw=12, score=1, rmpcp=0),
        "offers": pd.DataFrame([offer | {"cost_capability": 8, "price_capability": 9}]),
        "resources": pd.DataFrame([{"resource": "A", "regulation_only": True}]),
    }
    # 12 MW at $80 for five minutes, less 12 MW at $30.
    assert evaluate(given, mine)["intervals"]["loc_credit"].tolist() == [50]


def test_lost_credit_is_not_measured_by_a_formula_that_an_amendment_replaced(amended):
    rule = "2 * assigned_mw * score * rmccp * interval_length"
    mine = amended(f"title: T\nrules: {{intervals: {{capability_credit: {{formula: {rule}}}}}}}")
    credit, lost = first_row(mine, "capability_credit", "lost_credit")
    assert credit == 45
    assert pd.isna(lost)


def test_an_amended_shoulder_price_is_not_bypassed_by_the_later_tracking(amended):
    mine = amended("title: T\nrules: {intervals: {lmp_before: {formula: lmp + lmp}}}\n")
    unit = {"resource": "A", "eco_min_mw": 0, "eco_max_mw": 100, "ramp_rate": 2}
    inputs = {
        "intervals": intervals("2025-10-14", 1, lmp=50),
        "resources": pd.DataFrame([unit]),
        "schedule_points": pd.DataFrame({"resource": "A", "mw": [0, 100], "price": 30}),
    }
    shoulder = evaluate(inputs, mine).select("intervals", ["shoulder_before"]).shoulder_before
    # $100 - $30 on 10 MW, for the 5 minutes that it takes to ramp them.
    assert shoulder.tolist() == [pytest.approx(70 * 10 / 12)]

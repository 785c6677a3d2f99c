from datetime import date

import pandas as pd
import pytest

from pjm_rules.engine import RulesError, evaluate, load_rulebook
from pjm_rules.engine.rulebook.literals import parse_date

HEADER = """\
format: 1
id: rent
title: Rent
status: proposal
timezone: {}
amendments: [a.yaml]
"""
RENT = """\
title: Rent
parameters:
  one_month: {title: A month, value: 1 month, unit: duration}
  built: {title: Built, value: 1945-07-01, unit: time}
tables:
  stays: {title: Stays, keys: [guest, start]}
  days: {title: Days, keys: [guest, start], period: 1 day, rows_from: [stays]}
  months: {title: Months, keys: [guest, start], period: one_month, rows_from: [stays]}
  years: {title: Years, keys: [guest, start], period: 1 year, rows_from: [months]}
inputs:
  stays:
    end: {title: End, unit: time}
  months:
    paid: {title: Paid, unit: $}
rules:
  days, months, years:
    length: {title: Length, formula: end - start, unit: duration, show: always}
  months:
    nights: {title: Nights, formula: Count(Known(days.length)), unit: dimensionless, show: always}
"""


@pytest.fixture
def rent(write):
    def make(more="", zone="America/New_York"):
        write("rent/a.yaml", RENT + more)
        return write("rent/rulebook.yaml", HEADER.format(zone)).parent

    return make


def stay(start, end):
    return {"stays": pd.DataFrame({"guest": ["a"], "start": [start], "end": [end]})}


def test_months_and_years_follow_the_local_calendar(rent):
    result = evaluate(stay("2023-12-30 12:00", "2024-03-02 00:00"), rent())
    months = result["months"]
    assert [f"{start:%Y-%m-%d %H}" for start in months["start"]] == [
        "2023-12-01 00", "2024-01-01 00", "2024-02-01 00", "2024-03-01 00",
    ]  # fmt: skip
    assert months["length"].tolist() == [31 * 24, 31 * 24, 29 * 24, 31 * 24 - 1]
    assert months["nights"].tolist() == [2, 31, 29, 1]
    assert result["years"]["length"].tolist() == [365 * 24, 366 * 24]


def test_a_span_touches_only_its_own_days_in_a_zone_that_is_off_the_hour(rent):
    result = evaluate(stay("2024-03-01 00:00", "2024-03-02 00:00"), rent(zone="Asia/Kolkata"))
    assert [f"{start:%m-%d}" for start in result["days"]["start"]] == ["03-01"]


def test_a_supplied_month_starts_on_its_first_day(rent):
    paid = pd.DataFrame({"guest": ["a"], "start": ["2024-02-15"], "paid": [1]})
    with pytest.raises(RulesError, match="last 1 month"):
        evaluate({"months": paid}, rent())["months"]


def test_a_month_is_no_number_of_hours(rent):
    rule = "    due: {title: Due, formula: start + one_month, unit: time}\n"
    with pytest.raises(RulesError, match="no one number of hours"):
        load_rulebook(rent(rule))


def test_a_parameter_may_be_a_date_before_1971_and_may_be_set(rent):
    mine = rent("    age: {title: Age, formula: start - built, unit: duration, show: always}\n")
    given = stay("2024-07-01 00:00", "2024-07-02 00:00")
    # New York was four hours behind UTC on both days: on war time, and on summer time.
    days = (date(2024, 7, 1) - date(1945, 7, 1)).days
    assert evaluate(given, mine)["months"]["age"].tolist() == [days * 24]
    result = evaluate(given, mine, parameters={"built": "2024-06-30 21:30"})
    assert result["months"]["age"].tolist() == [2.5]


@pytest.mark.parametrize(
    ("text", "expected"), [("1799-12-31", "years 1800 to 2199"), ("2025-02-30", "such as")]
)
def test_a_refused_date_says_what_is_allowed(text, expected):
    with pytest.raises(ValueError, match=expected):
        parse_date(text)


def test_padded_stretches_reach_past_their_rows_and_merge_where_they_meet(amended):
    rules = """\
title: T
tables:
  visits: {title: Visits, keys: [guest, start], period: 1 h}
  watch: {title: Watch, keys: [guest, start], period: 1 h, rows_from: [visits], fill: 1 h, pad: 1 h}
rules: {watch: {hour: {title: Hour, formula: Hour(start), unit: dimensionless, show: always}}}
"""
    visits = pd.DataFrame({"guest": "a", "start": [f"2024-03-01 {h}:00" for h in (10, 12, 17)]})
    result = evaluate({"visits": visits}, amended(rules, HEADER.format("UTC")))
    assert result["watch"]["hour"].tolist() == [9, 10, 11, 12, 13, 16, 17, 18]

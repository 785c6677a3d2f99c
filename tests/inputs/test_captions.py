"""What a file says around its grid, or in a column that completes another, is not passed over."""

import json

import pandas as pd
import pytest
from inputs.as_read import column, load, warnings

from pjm_rules.engine import RulesError, evaluate, verify
from support import steady

T = "2025-10-14 13:00:00"
LOG = f"Timestamp,Response\n{T},250"
PRICES = "Time,rmccp\n2025-10-14 13:00,1\n2025-10-14 14:00,2"


def read(write, table, text, name="file.csv", **options):
    return load({table: write(name, text)}, **options)


@pytest.mark.parametrize(
    "text",
    [
        f"# response: kW\n{LOG}",
        f"Tag,Description,Units\nResponse,Net at the meter,kW\nTime,Signal,Response\n{T},1,250",
        f"Values: kW (AC, net)\n{LOG}",
        f",kW\n{LOG}",
        f"Timestamp,Response,Units: kW\n{T},250,",
    ],
)
def test_a_unit_that_is_stated_around_the_header_is_applied(write, text):
    assert column(read(write, "telemetry", text), "telemetry.response_mw") == [0.25]


@pytest.mark.parametrize(
    ("title", "is_doubtful"),
    [("Inverter kW trend", True), ("A 250 kW battery", False), ("Rating (kW),250", False)],
)
def test_a_unit_that_is_only_mentioned_is_warned_of_unless_it_is_a_size(write, title, is_doubtful):
    dataset = read(write, "telemetry", f"{title}\n{LOG}")
    assert column(dataset, "telemetry.response_mw") == [250]
    assert ("says kW" in warnings(dataset)) == is_doubtful


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("Time format: UTC", "09:00"),
        ("Timestamps in Coordinated Universal Time", "09:00"),
        ("Timezone: Eastern (no DST)", "14:00"),
        ("UTC Offset (min),-300", "14:00"),
        ("Timestamp: America/Chicago", "14:00"),
        ("Report generated 2025-10-15 09:00 UTC", "13:00"),
    ],
)
def test_a_zone_that_is_stated_above_the_header_is_applied(write, line, shown):
    dataset = read(write, "telemetry", f"{line}\n{LOG}")
    assert column(dataset, "telemetry.time") == [f"10-14 {shown}:00 EDT"]
    assert "but its times" not in warnings(dataset)


def test_a_zone_beside_a_date_is_warned_of(write):
    dataset = read(write, "telemetry", f"From 10/14/2025 13:00 (Central Time)\n{LOG}")
    assert "add --timezone America/Chicago" in warnings(dataset)


@pytest.mark.parametrize("line", ["Timestamps are in CET", "TZ: Central Europe Standard Time"])
def test_a_zone_that_is_not_known_is_refused(write, line):
    with pytest.raises(RulesError, match="is not known; name it with --timezone"):
        read(write, "telemetry", f"{line}\n{LOG}")


def test_an_offset_that_may_be_minutes_or_hours_needs_its_heading_to_say(write):
    dataset = read(write, "telemetry", f"Timestamp,Response,UTC Offset (min)\n{T},1,-300")
    assert column(dataset, "telemetry.time") == ["10-14 14:00:00 EDT"]
    with pytest.raises(RulesError, match="expected a time zone"):
        read(write, "telemetry", f"Timestamp,Response,UTC Offset\n{T},1,-300")


def test_standard_time_in_a_summer_cell_is_warned_of_and_can_be_overruled(write):
    text = f"Timestamp,Response\n{T} EST,1"
    assert "add --timezone America/New_York" in warnings(read(write, "telemetry", text))
    told = read(write, "telemetry", text, timezone="America/New_York")
    assert column(told, "telemetry.time") == ["10-14 13:00:00 EDT"]


def test_keys_beside_json_records_count_at_any_depth(write):
    records = [{"Timestamp": T, "Response": 250}]
    content = {"meta": {"site": {"utc_offset_seconds": -18000}}, "powerUnit": "kW", "data": records}
    dataset = read(write, "telemetry", json.dumps(content), "log.json")
    assert column(dataset, "telemetry.time") == ["10-14 14:00:00 EDT"]
    assert column(dataset, "telemetry.response_mw") == [0.25]


def test_a_frames_attributes_count_and_are_saved_with_it(tmp_path):
    frame = steady(T, 180, assigned=250).rename(columns=lambda name: name.removesuffix("_mw"))
    frame.attrs = {"units": "kW"}
    result = evaluate({"telemetry": frame})
    assert set(result["intervals"].assigned_mw) == {0.25}
    assert verify(result.save(tmp_path / "run", with_inputs=True))
    frame.to_parquet(tmp_path / "telemetry.parquet")
    pd.testing.assert_frame_equal(
        evaluate(tmp_path / "telemetry.parquet")["intervals"], result["intervals"]
    )


@pytest.mark.parametrize(
    "text",
    [
        f"Hourly prices (HE EPT)\n{PRICES}",
        f"Time Stamp Convention,End\n{PRICES}",
        "Date,Time,HE,rmccp\n2025-10-14,13:00,13,1\n2025-10-14,14:00,14,2",
        f"Hour ending prices for 10/14/2025\n{PRICES}",
        "Time (UTC),HE,rmccp\n2025-10-14 17:00,13,1\n2025-10-14 18:00,14,2",
        "Time,rmccp\n2025-10-14 12:00-13:00,1",
        "Date,Hour,rmccp\n2025-10-14,12-13,1\n2025-10-14,13-14,2",
        "Time,HE,rmccp\n2025-10-14 12:00,13,1\n2025-10-14 13:00,14,2",
    ],
)
def test_each_of_these_hours_begins_at_noon(write, text):
    assert column(read(write, "prices", text), "prices.start")[0] == "10-14 12:00:00 EDT"


def test_a_name_or_a_column_that_says_hour_ending_is_warned_of(write):
    named = read(write, "prices", PRICES, "prices_hour_ending.csv")
    beside = read(write, "prices", f"Time,rmccp,Basis\n{T},1,Hour Ending")
    assert all("add --column period_ending=Time" in warnings(one) for one in (named, beside))


@pytest.mark.parametrize("hours", ["7-10", "7-8"])
def test_a_range_of_hours_ending_is_never_a_time_and_an_offset(write, hours):
    with pytest.raises(RulesError, match=f"found '{hours}'"):
        read(write, "assignments", f"Date,HE,MW\n2025-10-14,{hours},10")


def test_an_end_has_its_own_date(write):
    text = "Start Date,Start Time,End Date,End Time,MW\n2025-10-14,13:00,2025-10-15,13:15,10"
    assert column(read(write, "assignments", text), "assignments.end") == ["10-15 13:15:00 EDT"]


@pytest.mark.parametrize(
    "text",
    [
        "Date,Time,AM/PM,Response\n10/14/2025,01:00:00,PM,1",
        "Time,Response\n14-Oct-25 01.00.00.000000 PM,1",
        "Time,Response\n1760461200000000000,1",
    ],
)
def test_each_of_these_is_one_in_the_afternoon(write, text):
    assert column(read(write, "telemetry", text), "telemetry.time") == ["10-14 13:00:00 EDT"]


def test_a_price_for_five_minutes_is_a_twelfth_and_an_accountants_dash_is_zero(write):
    dataset = read(write, "prices", f"start,RMCCP ($/MW per 5 min),RMPCP\n{T},2.5, $ -   ")
    assert column(dataset, "prices.rmccp") + column(dataset, "prices.rmpcp") == [30, 0]


def test_a_stale_value_is_left_out(write):
    text = f"time,response,Quality\n{T},5,Good (not stale)\n2025-10-14 13:00:10,5,Good (stale)"
    assert column(read(write, "telemetry", text), "telemetry.response_mw") == [5, None]


@pytest.mark.parametrize(
    ("heading", "cell", "is_doubtful"), [("Comms OK", 0, True), ("Error", 0.25, False)]
)
def test_a_column_that_may_void_rows_is_warned_of(write, heading, cell, is_doubtful):
    dataset = read(write, "telemetry", f"time,response,{heading}\n{T},5,{cell}")
    assert ("may mark rows that do not count" in warnings(dataset)) == is_doubtful


@pytest.mark.parametrize(
    "text",
    [
        f"Deadband value (kW): 50\n{LOG}",
        f"Converted from values in kW to MW\n{LOG}",
        f"Time base: 10 s; Site: Laurel Mountain\n{LOG}",
        f"Time zone: Eastern\nTime reference: UTC (NTP)\n{LOG}",
        f"Time Zone,Eastern,Offset (sec),0\n{LOG}",
        f"Time Zone: Eastern,Daylight savings adjusted: Yes,Interpolate: No\n{LOG}",
        f",,kW\nTimestamp,Response,Aux\n{T},250,1",
        f"Timestamp,Response,BESS: Aux Power (kW)\n{T},250,",
        f"Timestamp,Response,Start Date (UTC),AM/PM\n{T},250,2025-01-01,PM",
        {"capacity_unit": "kW", "site": {"capacity": {"unit": "kW"}}},
        {"meta": {"server": {"timezone": "UTC"}}, "serverTimeZone": "UTC"},
        {"timezone": {"name": "America/New_York", "dst": "true"}, "timezone_offset": -14400},
    ],
)
def test_what_is_said_of_something_else_changes_nothing(write, text):
    name = "log.json" if isinstance(text, dict) else "log.csv"
    if isinstance(text, dict):
        text = json.dumps(text | {"data": [{"Timestamp": T, "Response": 250}]})
    dataset = read(write, "telemetry", text, name)
    assert column(dataset, "telemetry.response_mw") == [250]
    assert column(dataset, "telemetry.time") == ["10-14 13:00:00 EDT"]


@pytest.mark.parametrize(
    "line",
    [
        "Hour Ending: No",
        "Hour beginning (converted from hour ending)",
        "For hour ending totals see the Summary tab",
    ],
)
def test_a_line_that_only_mentions_hours_ending_moves_no_hour(write, line):
    dataset = read(write, "prices", f"{line}\n{PRICES}")
    assert column(dataset, "prices.start")[0] == "10-14 13:00:00 EDT"


@pytest.mark.parametrize("more", ["End Date\n{},", "Start Date,End Date\n{},2025-06-01,2026-05-31"])
def test_an_end_date_that_is_blank_or_a_contracts_leaves_the_end_on_its_day(write, more):
    text = "Date,Start,End,MW," + more.format("2025-10-14,13:00,13:30,10")
    assert column(read(write, "assignments", text), "assignments.end") == ["10-14 13:30:00 EDT"]

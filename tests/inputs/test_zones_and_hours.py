"""Times are placed as the file says, and hours as schedulers write them."""

from datetime import datetime, time

import openpyxl
import pyarrow as pa
import pyarrow.parquet
import pytest
from inputs.as_read import column, load, warnings
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from pjm_rules.engine import RulesError

NOON = "2025-10-14 12:00"
ONE_PM_EASTERN = {
    "an offset in the heading": f"Timestamp (UTC-05:00),rega\n{NOON},1",
    "an offset without brackets": f"Timestamp GMT-5,rega\n{NOON},1",
    "an abbreviation": f"Time (CDT),rega\n{NOON},1",
    "a last word": f"time_cpt,rega\n{NOON},1",
    "a region": f"Time (America/Chicago),rega\n{NOON},1",
    "as Windows names it": f"Time (UTC-06:00) Central Time,rega\n{NOON},1",
    "a row of units": f"time,rega\nCT,\n{NOON},1",
    "a title": f"Time zone: US/Central\ntime,rega\n{NOON},1",
    "the heading of the date": "Date (CDT),Time,rega\n2025-10-14,12:00,1",
    "a column": f"time,Time Zone,rega\n{NOON},CDT,1",
    "a column of offsets": f"time,UTC Offset,rega\n{NOON},-5,1",
    "a cell": f"time,rega\n{NOON} America/Chicago,1",
    "a cell as Java writes it": "time,rega\n2025-10-14T12:00-05:00[America/Chicago],1",
    "a cell over its heading": "Time (CDT),rega\n2025-10-14 10:00 PDT,1",
}


@pytest.mark.parametrize("place", ONE_PM_EASTERN)
def test_a_zone_is_applied_wherever_it_stands(write, place):
    dataset = load(write("signals.csv", ONE_PM_EASTERN[place]))
    assert column(dataset, "signals.time") == ["10-14 13:00:00 EDT"]


def test_a_heading_that_says_eastern_is_eastern_whatever_the_site_is(write):
    path = write("prices.csv", f"datetime_beginning_ept,rmccp\n{NOON},1")
    assert column(load(path, timezone="America/Chicago"), "prices.start") == ["10-14 12:00:00 EDT"]


def test_standard_time_in_summer_is_applied_with_a_way_out(write):
    path = write("signals.csv", f"Time (EST),rega\n{NOON},1")
    assert column(load(path), "signals.time") == ["10-14 13:00:00 EDT"]
    assert "add --timezone America/New_York" in warnings(load(path))
    assert column(load(path, timezone="US/Eastern"), "signals.time") == ["10-14 12:00:00 EDT"]


@pytest.mark.parametrize("head", ["Time (AEST),rega", "Timezone: Plant\ntime,rega"])
def test_an_unknown_zone_is_refused_until_it_is_named(write, head):
    path = write("signals.csv", f"{head}\n{NOON},1")
    with pytest.raises(RulesError, match="is not known; name it with --timezone"):
        load(path)
    assert column(load(path, timezone="UTC"), "signals.time") == ["10-14 08:00:00 EDT"]


def test_the_legacy_times_of_parquet_are_universal(tmp_path):
    table = pa.table({"time": [datetime(2025, 10, 14, 17)], "rega": [1.0]})
    path = tmp_path / "signals.parquet"
    pyarrow.parquet.write_table(table, path, use_deprecated_int96_timestamps=True)
    assert column(load(path), "signals.time") == ["10-14 13:00:00 EDT"]


def saved(tmp_path, rows, epoch=None):
    book = openpyxl.Workbook()
    book.epoch = epoch or book.epoch
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "prices.xlsx")
    return tmp_path / "prices.xlsx"


def test_a_workbook_may_count_its_days_from_1904(tmp_path):
    path = saved(tmp_path, [["start", "rmccp"], [45944.5 - 1462, 1]], CALENDAR_MAC_1904)
    assert load(path).zone.iso(int(load(path).tables["prices"].cells("start")[0]))[:13] == (
        "2025-10-14T12"
    )


@pytest.mark.parametrize(
    "cells", [[datetime(2025, 10, 14), time(12)], [45944, 0.5], ["14-Oct-25", "1200"]]
)
def test_a_workbook_may_hold_a_date_beside_a_clock(tmp_path, cells):
    path = saved(tmp_path, [["Date", "Start", "rmccp"], [*cells, 1]])
    assert column(load(path), "prices.start") == ["10-14 12:00:00 EDT"]


def hours(heading, labels, day="2025-10-14"):
    rows = (f"{day},{label},{price}\n" for price, label in enumerate(labels))
    return f"Date,{heading},rmccp\n" + "".join(rows)


@pytest.mark.parametrize(
    "text",
    [
        hours("HE", range(1, 25)),
        hours("Hour", range(1, 25)),
        hours("Hour", range(24)),
        hours("Hour Beginning", range(24)),
        hours("Hour", [f"HE{n:02}" for n in range(1, 25)]),
        hours("Hour Ending", [f"{n:02}00" for n in range(1, 25)]),
        hours("Time", [f"{n}:00" for n in range(1, 25)]),
        hours("Time", [f"{n:02}:00-{n + 1:02}:00" for n in range(24)]),
        hours("HE", range(1, 25)).replace("Date", "Timestamp"),
    ],
    ids=lambda text: "/".join(text.split("\n")[:2]),
)
def test_a_day_of_hours_is_the_same_day_however_they_are_numbered(write, text):
    dataset = load(write("prices.csv", text))
    assert column(dataset, "prices.start") == [f"10-14 {n:02}:00:00 EDT" for n in range(24)]
    assert column(dataset, "prices.rmccp") == list(range(24))


def test_an_hour_that_could_be_either_end_is_asked_about(write):
    path = write("prices.csv", hours("Hour", [14, 15]))
    with pytest.raises(RulesError, match="--column hour_ending=Hour or --column hour_beginning"):
        load(path)
    for role, first in (("hour_ending", "13"), ("hour_beginning", "14")):
        assert column(load(path, columns={role: "Hour"}), "prices.start")[0][6:8] == first


@pytest.mark.parametrize(
    "labels",
    [
        range(1, 26),
        [1, 2, 25, *range(3, 25)],
        [1, 2, 2, *range(3, 25)],
        [1, 2, "2*", *range(3, 25)],
        [1, 2, "02X", *range(3, 25)],
    ],
)
def test_the_long_day_has_25_hours_in_order(write, labels):
    dataset = load(write("prices.csv", hours("HE", labels, "2025-11-02")))
    starts = [text[6:] for text in column(dataset, "prices.start")]
    assert starts[1:4] + starts[-1:] == [
        "01:00:00 EDT",
        "01:00:00 EST",
        "02:00:00 EST",
        "23:00:00 EST",
    ]
    assert (column(dataset, "prices.rmccp"), warnings(dataset)) == (list(range(25)), "")


@pytest.mark.parametrize("labels", [range(1, 24), [1, 2, *range(4, 25)], [1, *range(3, 25)]])
def test_the_short_day_has_23_hours_in_order(write, labels):
    dataset = load(write("prices.csv", hours("HE", labels, "2026-03-08")))
    starts = [text[6:] for text in column(dataset, "prices.start")]
    assert starts[1:3] + starts[-1:] == ["01:00:00 EST", "03:00:00 EDT", "23:00:00 EDT"]


def test_part_of_a_long_day_does_not_show_how_it_is_counted(write):
    dataset = load(write("prices.csv", hours("HE", [14], "2025-11-02")))
    assert "read by the clock" in warnings(dataset)


def test_an_ordinary_day_has_no_hour_25(write):
    with pytest.raises(RulesError, match="csv:3: column 'HE': expected an hour up to 24"):
        load(write("prices.csv", hours("HE", [24, 25])))


def test_a_row_that_names_its_hour_needs_no_end(rules, write):
    write("assignments.csv", "Unit,Date,HE,Assigned MW\nB1,10/14/2025,14,10\n")
    assert "needs the column" not in rules("inspect", "assignments.csv").err
    assert column(load("assignments.csv"), "assignments.end") == ["10-14 14:00:00 EDT"]


def test_a_schedule_may_have_a_column_for_each_hour(write):
    head = "Unit,Date," + ",".join(f"HE{n}" for n in range(1, 26))
    path = write("schedule.csv", f"{head}\nB1,10/14/2025,5,,7" + "," * 22)
    dataset = load(f"assignments.assigned_mw={path}")
    assert column(dataset, "assignments.start") == ["10-14 00:00:00 EDT", "10-14 02:00:00 EDT"]
    assert column(dataset, "assignments.assigned_mw") == [5, 7]


@pytest.mark.parametrize(
    ("top", "start"),
    [
        ("Time (interval ending),rmccp", "13:05"),
        ("Time,rmccp\nend of interval,$/MWh", "13:05"),
        ("Timestamps are interval ending\nTime,rmccp", "13:05"),
        ("Report for the period ending October\nTime,rmccp", "13:10"),
    ],
)
def test_a_time_that_is_said_to_end_its_period_does(write, top, start):
    dataset = load({"prices": write("p.csv", f"{top}\n2025-10-14 13:10,1\n2025-10-14 13:15,2")})
    assert column(dataset, "prices.start")[0] == f"10-14 {start}:00 EDT"


@pytest.mark.parametrize(("heading", "end"), [("End", "10:00"), ("End (local)", "14:00")])
def test_an_end_is_on_the_clock_of_its_start_unless_it_names_one(write, heading, end):
    text = f"Start (UTC),{heading}\n2025-10-14 13:00,2025-10-14 14:00"
    assert column(load({"events": write("e.csv", text)}), "events.end") == [f"10-14 {end}:00 EDT"]

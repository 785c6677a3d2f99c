"""PJM's downloads and gridstatus's frames, by their real headings with made-up numbers."""

import pandas as pd
import pytest
from inputs.as_read import column, load, warnings

from pjm_rules.engine import RulesError
from support import times

SETTLEMENT = """Regulation Credits
Customer Account:,Synthetic,Report Creation Timestamp (EPT):,10/15/2025 09:00
EPT Interval Ending,GMT Interval Ending,Unit ID,Unit Name,Unit Ownership Share,\
PJM-Assigned Reg MW,Self-Scheduled Reg MW,Mileage Ratio,Performance Score,RMCCP ($/MWh),\
RMPCP ($/MWh),RMCCP Credit ($),RMPCP Credit ($),Regulation Lost Opportunity Cost Credit ($)
10/14/2025 14:00,10/14/2025 18:00,901,B1,1,6,4,1.25,0.9,30,2,22.50,1.88,0
End of Report
"""


def mined(head, rows, minutes=5):
    starts = times("2025-10-14 13:00", len(rows), f"{minutes}min")
    lines = (
        f"{start.tz_convert('UTC'):%m/%d/%Y %I:%M:%S %p},{row}"
        for start, row in zip(starts, rows, strict=True)
    )
    return "\n".join([f"datetime_beginning_utc,{head}", *lines])


def framed(columns, count=1, step="5min", length="5min"):
    starts = times("2025-10-14 13:00", count, step)
    ends = starts + pd.Timedelta(length)
    return pd.DataFrame({"Interval Start": starts, "Interval End": ends, **columns})


def test_a_settlement_report_gives_its_intervals(write):
    dataset = load(write("report.csv", SETTLEMENT))
    names = ["resource", "start", "assigned_mw", "score", "capability_credit", "mileage_credit"]
    cells = [column(dataset, f"intervals.{name}")[0] for name in names]
    assert cells == ["B1", "10-14 13:55:00 EDT", 10, 0.9, 22.5, 1.88]


@pytest.mark.parametrize("is_gridstatus", [False, True])
def test_market_results_are_half_hourly_from_october_2025(write, is_gridstatus):
    text = mined("requirement,rega_procure,rega_mileage,rega_hourly", ["750,650,8,"] * 3, 30)
    if is_gridstatus:
        columns = {"Requirement": 750, "RegA Procure": 650, "RegA Mileage": 8, "RegA Hourly": 4}
        text = framed(columns, 3, "30min", "1h").to_csv(index=False)
    dataset = load(write("a.csv", text))
    assert [end[6:11] for end in column(dataset, "market.end")] == ["13:30", "14:00", "14:30"]
    assert column(dataset, "market.rega_historic_mileage") == [8] * 3
    assert ("hours" in dataset.tables, warnings(dataset)) == (False, "")


@pytest.mark.parametrize(
    "names",
    [
        "reserve_requirement,performance_clearing_price",
        "regulation_requirement,mileage_clearing_price",
    ],
)
def test_regulation_prices_go_by_their_old_and_new_names(write, names):
    dataset = load(
        write("a.csv", mined(f"area,capability_clearing_price,{names}", ["RTO,30,750,2"]))
    )
    labels = ("prices.rmccp", "prices.rmpcp", "market.requirement_mw")
    assert [column(dataset, label) for label in labels] == [[30], [2], [750]]


@pytest.mark.parametrize("second", ["Mileage", "Performance"])
def test_ancillary_services_have_a_row_for_each_service(write, second):
    services = [
        "Regulation Capability,Price,30",
        f"Regulation {second},Price,2",
        "Mileage Ratio,Ratio,3",
    ]
    text = "datetime_beginning_utc,ancillary_service,unit,value\n"
    text += "\n".join(f"10/14/2025 5:00:00 PM,RTO {service}" for service in services)
    dataset = load(write("a.csv", text))
    assert column(dataset, "prices.rmccp") + column(dataset, "prices.rmpcp") == [30, 2]


@pytest.mark.parametrize(
    ("columns", "meant"),
    [
        ({"Market": "REAL_TIME_5_MIN", "Location Name": "BUS", "LMP": 31}, "lmp"),
        ({"Market": "DAY_AHEAD_HOURLY", "Location Name": "BUS", "LMP": 31}, "day_ahead_lmp"),
        ({"Location": "BUS", "Location Type": "GEN", "LMP": 31}, "lmp"),
        ({"Location Id": 7, "Location Name": "BUS", "LMP RT": 9, "LMP DA": 31}, "day_ahead_lmp"),
    ],
)
def test_a_gridstatus_lmp_keeps_its_market_and_its_place(columns, meant):
    dataset = load({"lmps": framed(columns)})
    assert column(dataset, "lmps.node") + column(dataset, f"lmps.{meant}") == ["BUS", 31]
    assert ("lmp" in dataset.columns("lmps")) == (meant == "lmp" or "LMP RT" in columns)


def test_a_gridstatus_event_keeps_its_zone():
    frame = framed({"Synchronized Reserve Zone": "RTO", "Synchronized Subzone": "MAD"})
    assert column(load({"events": frame}), "events.sub_zone") == ["MAD"]


def test_forecasts_are_not_taken_for_prices():
    frame = framed({"Case Approval Time": "x", "Location Name": "BUS", "LMP": 31})
    with pytest.raises(RulesError, match="forecasts"):
        load({"lmps": frame})


@pytest.mark.parametrize(
    "columns",
    [
        "NERC Region,Mkt Region,Zone,Load Area,MW,Is Verified",
        "Load,AE,AEP,APS,ATSI",
        "Locale,Total MW,Assigned MW,Self-Scheduled MW,Price,Area,Deficit",
    ],
)
def test_a_file_is_not_matched_on_a_column_or_two_of_many(write, columns):
    text = framed(dict.fromkeys(columns.split(","), 1)).to_csv(index=False)
    with pytest.raises(RulesError, match="matches no table"):
        load(write("in/download.csv", text))


def test_prices_under_an_unknown_heading_are_not_taken_for_resources(write):
    path = write("rt_hrl_lmps.csv", mined("pnode_name,type,zone,value", ["BUS,GEN,PECO,31"]))
    with pytest.raises(RulesError, match="if 'value' is it, add --column lmp=value"):
        load(path)
    assert column(load(path, columns={"lmp": "value"}), "lmps.node") == ["BUS"]


def test_two_buses_of_one_name_are_told_apart_by_their_ids(write):
    text = (
        mined("pnode_id,pnode_name,total_lmp_rt", ["1,BUS,31"]) + "\n10/14/2025 5:00:00 PM,2,BUS,32"
    )
    with pytest.raises(RulesError, match="add --column node=pnode_id"):
        load(write("a.csv", text))
    assert column(load(write("a.csv", text), columns={"node": "pnode_id"}), "lmps.lmp") == [31, 32]


FIVE_PRICES = mined("service,reg_ccp,reg_pcp", [f"REG,{price},1" for price in range(21, 26)])


@pytest.mark.parametrize(
    ("old", "new", "kept", "said"),
    [
        ("05:10:00", "05:10:01", [21, 22, 23, 24, 25], "rounded to the minute"),
        ("05:10:00", "05:12:00", [21, 22, 24, 25], "csv:4: column 'datetime_beginning_utc'"),
        ("REG,23", "REG,oops", [21, 22, 24, 25], "found 'oops'; the row was left out"),
        ("REG,25,1", "RE", [21, 22, 23, 24], "csv:6: this row has 2 cells"),
    ],
)
def test_one_odd_row_of_a_download_costs_only_itself(write, old, new, kept, said):
    dataset = load(write("a.csv", FIVE_PRICES.replace(old, new)))
    assert column(dataset, "prices.rmccp") == kept
    assert said in warnings(dataset)


def test_many_odd_rows_are_refused(write):
    with pytest.raises(RulesError, match="expected a number"):
        load(write("a.csv", FIVE_PRICES.replace("REG,2", "REG,x")))

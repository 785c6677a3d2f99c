"""A unit is applied wherever a file writes it, or the file is refused."""

import json
import subprocess
import sys

import pandas as pd
import pyarrow as pa
import pyarrow.parquet
import pytest
import xlsxwriter
from inputs.as_read import column, load, warnings

from pjm_rules.engine import RulesError

T = "2025-10-14 13:00:00"
A_QUARTER_MW = {
    "brackets": f"time,Response (kW)\n{T},250",
    "square brackets": f"time,Response [W]\n{T},250000",
    "a last word": f"time,response_gw\n{T},0.00025",
    "in words": f"time,Response in kilowatts\n{T},250",
    "beside our own name": f"time,response_mw (kW)\n{T},250",
    "known only to Pint": f"time,Response (kJ/s)\n{T},250",
    "among other words": f'time,"Response (net, kW avg)"\n{T},250',
    "a row": f"time,response_mw\nTS,kW\n{T},250",
    "a logger's rows": f"TOA5,station\nTIMESTAMP,Response\nTS,kW\n,Smp\n{T},250",
    "a row in brackets after an empty one": f"time,Response\n\n,[kW]\n{T},250",
    "a row above": f",kW,kW\ntime,Signal,Response\n{T},1,250",
    "a title": f"All values in kW\ntime,Response\n{T},250",
    "a line of settings": f"Units:,kW\ntime,Response\n{T},250",
    "a column": f"time,Response,Unit\n{T},250,kW",
    "a column for each value": f"time,Signal,UOM,Response,UOM\n{T},1,MW,250,kW",
    "a column that names its value": f"time,Response Unit,Response\n{T},kW,250",
    "a column beside a tag": f"time,Tag,Value,Units\n{T},response,250,kW\n{T},temp,20,degC",
    "the heading of the values": f"time,Tag,Value (kW)\n{T},response,250",
    "a cell": f"time,response_mw\n{T},250 kW",
    "a cell under another unit": f"time,Response (kW)\n{T},0.25MW",
    "beside JSON's records": json.dumps({"unit": "kW", "data": [{"time": T, "response": 250}]}),
    "in an object beside them": json.dumps(
        {"units": {"response": "kW"}, "data": [{"time": T, "response": 250}]}
    ),
    "at the end of a title": f"Site power (kW)\ntime,Response\n{T},250",
    "a rating above the header is not": f"Plant,Rating (kW)\nOak,500\ntime,Response\n{T},0.25",
    "a remark that is no unit": f"time,Response (RT)\n{T},0.25",
}


@pytest.mark.parametrize("place", A_QUARTER_MW)
def test_a_unit_is_applied_wherever_it_stands(write, place):
    dataset = load({"telemetry": write("log.txt", A_QUARTER_MW[place])})
    assert column(dataset, "telemetry.response_mw") == [0.25]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("RMCCP ($/kWh)", "0.03"),
        ("rmccp_usd_per_kwh", "0.03"),
        ("rmccp_kwh", "0.03"),
        ("RMCCP (cents/kWh)", "3"),
        ("RMCCP ($/MW)", "30"),
        ("RMCCP ($/MW-day)", "720"),
        ("RMCCP", "$30/MWh"),
    ],
)
def test_a_price_is_brought_to_dollars_a_megawatt_hour(write, heading, cell):
    assert column(load(write("prices.csv", f"start,{heading}\n{T},{cell}")), "prices.rmccp") == [30]


def test_units_may_change_from_row_to_row(write):
    text = f"time,response,unit\n{T},250,kW\n2025-10-14 13:00:10,2,MW"
    assert column(load(write("telemetry.csv", text)), "telemetry.response_mw") == [0.25, 2]


def test_a_column_of_units_spares_a_heading_that_names_its_own(write):
    dataset = load(write("telemetry.csv", f"time,Response,Assigned MW,Unit\n{T},250,1,kW"))
    assert column(dataset, "telemetry.response_mw") == [0.25]
    assert column(dataset, "telemetry.assigned_mw") == [1]


def test_a_count_of_units_is_no_unit(write):
    dataset = load(write("resources.csv", "resource,historic_score,Units\nA,0.3,3"))
    assert column(dataset, "resources.historic_score") == [0.3]


def test_a_column_called_unit_may_still_name_the_resource(write):
    dataset = load(write("telemetry.csv", f"Unit,time,Response\nB1,{T},2"))
    assert column(dataset, "telemetry.resource") == ["B1"]


@pytest.mark.parametrize("heading", ["Net kW", "BESS1.NetKW", "P_kW_avg"])
def test_a_heading_that_the_user_maps_keeps_its_unit(write, heading):
    path = write("telemetry.csv", f"time,{heading}\n{T},250")
    assert column(load(path, columns={"response_mw": heading}), "telemetry.response_mw") == [0.25]


def test_a_table_with_no_time_may_have_a_row_of_units(write):
    dataset = load(write("resources.csv", "resource,ramp_rate\n,kW/s\nA,50"))
    assert column(dataset, "resources.ramp_rate") == [3]


def test_parquet_and_pandas_give_units_in_their_own_ways(tmp_path):
    fields = [pa.field("time", pa.string()), pa.field("response", "f8", metadata={"unit": "kW"})]
    pyarrow.parquet.write_table(pa.table([[T], [250.0]], pa.schema(fields)), tmp_path / "a.parquet")
    frame = pd.DataFrame({("time", ""): [T], ("response", "kW"): [250]})
    for given in (tmp_path / "a.parquet", frame):
        assert column(load({"telemetry": given}), "telemetry.response_mw") == [0.25]


def test_energy_is_power_only_over_an_hour(write):
    hourly = load(write("accounts.csv", f"account,start,Load (kWh)\nA,{T},250"))
    assert (column(hourly, "accounts.load_mw"), warnings(hourly)) == ([0.25], "")
    shorter = load(write("intervals.csv", f"resource,start,Assigned MWh\nA,{T},1"))
    assert "only for rows of one hour" in warnings(shorter)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"time,Response (kWh)\n{T},1", "is in 'kWh', which does not give MW"),
        (f"time,Response (%)\n{T},1", "is in '%'"),
        (f"time,Response (MVAr)\n{T},1", "is in 'MVAr'"),
        (f"time,Response (MW x 10)\n{T},1", "MW x 10"),
        (f"time,Response (0.1 MW)\n{T},1", "0.1 MW"),
        (f"time,Signal,Response\n,kW,counts\n{T},1,1", "is in 'counts'"),
        (f"time,Response kW\n,MW\n{T},1", "in 'MW' and in 'kW'"),
        (f"time,Response,Units\n{T},1,Hz", "found 'Hz'"),
        (f"time,Response,Multiplier\n{T},1,10", "'Multiplier' cannot be applied"),
        (f"time,Response\n{T},5%", "expected a number of MW, found '5%'"),
    ],
)
def test_a_unit_that_cannot_be_applied_is_refused(write, text, cause):
    with pytest.raises(RulesError) as raised:
        load(write("telemetry.csv", text))
    assert cause in str(raised.value)


@pytest.mark.parametrize(
    ("name", "said"), [("telemetry_kW", "says kW"), ("telemetry UTC", "says UTC"), ("250kW", "")]
)
def test_what_only_the_name_of_a_file_says_is_warned_of(write, name, said):
    found = warnings(load(write(f"{name}.csv", f"time,Response\n{T},1")))
    assert (said in found, bool(found)) == (True, bool(said))


def test_units_that_are_already_ours_do_not_load_pint(write):
    text = f"start,Assigned (MW),RMCCP ($/MWh),RMCCP Credit ($)\n{T},1,30,2"
    script = "import sys; from pjm_rules.engine import evaluate; evaluate(sys.argv[1]);"
    command = [sys.executable, "-c", script + "print('pint' in sys.modules)"]
    assert subprocess.check_output([*command, write("intervals.csv", text)]).strip() == b"False"


def test_a_quotient_is_read_whole_or_refused(write):
    def price(unit):
        dataset = load({"prices": write("p.csv", f"start,RMCCP ({unit})\n{T},3")})
        return column(dataset, "prices.rmccp")

    assert price("$/MW/5min") == [36]
    for unit in ("c/kWh", "CAD/MWh"):
        with pytest.raises(RulesError, match=f"is in '{unit}'"):
            price(unit)


def test_a_multiplier_above_the_header_is_refused(write):
    with pytest.raises(RulesError, match=r"'Multiplier: 0\.1' cannot be applied"):
        load({"telemetry": write("log.csv", f"Multiplier: 0.1\ntime,Response\n{T},250")})


def test_a_unit_in_a_number_format_is_applied_unless_the_format_scales(tmp_path):
    def response(code):
        with xlsxwriter.Workbook(tmp_path / "log.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["time", "response"])
            sheet.write_row(1, 0, [T, 250], book.add_format({"num_format": code}))
        return column(load({"telemetry": tmp_path / "log.xlsx"}), "telemetry.response_mw")

    assert response('#,##0.0 "kW"') == response(r"0\ \k\W") == [0.25]
    assert response('0.0 "net"') == [250]
    with pytest.raises(RulesError, match="250 shown as"):
        response('0.0,"MW"')

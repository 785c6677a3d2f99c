"""What a file leaves unclear is refused by name, in any format."""

import csv
import json

import openpyxl
import pyarrow as pa
import pyarrow.parquet
import pytest
from inputs.as_read import column, load, warnings

from pjm_rules.engine import RulesError
from pjm_rules.engine.columns import limits

T = "2025-10-14 13:00"


@pytest.mark.parametrize(("cell", "shown"), [("#REF!", "'#REF!'"), ("=B2/2", "never calculated")])
def test_a_workbook_cell_with_no_value_is_not_read_as_its_default(tmp_path, cell, shown):
    book = openpyxl.Workbook()
    book.active.append(["read me"])
    sheet = book.create_sheet("Loads & more")
    for row in (["account", "load_mw", "start", "self_scheduled_mw"], ["A", 100, T, cell]):
        sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(RulesError, match=rf"more\]:2: column 'self_scheduled_mw'.*{shown}"):
        load(tmp_path / "a.xlsx")


def test_a_load_with_no_name_is_not_taken_for_the_whole_markets(write):
    with pytest.raises(RulesError, match="could be accounts or reserve_accounts"):
        load(write("my load.csv", f"start,Load (MW)\n{T},1500\n"))


@pytest.mark.parametrize(
    ("table", "text"),
    [
        ("intervals", f"resource,start,total_credit\nA,{T},5\n"),
        ("accounts", f"account,start,total_charge\nA,{T},5\n"),
    ],
)
def test_money_in_a_file_of_any_name_is_not_taken_for_a_months(write, table, text):
    assert list(load(write("export.csv", text)).tables) == [table]


def test_a_key_twice_in_json_is_refused(write):
    with pytest.raises(RulesError, match="the key 'rmccp' twice"):
        load(write("prices.json", f'[{{"start": "{T}", "rmccp": 1, "rmccp": 2}}]'))


def test_a_column_twice_in_parquet_is_refused(tmp_path):
    table = pa.table([[T], [1], [2]], names=["start", "rmccp", "rmccp"])
    pyarrow.parquet.write_table(table, tmp_path / "prices.parquet")
    with pytest.raises(RulesError, match="'rmccp' and 'rmccp' are the same thing"):
        load(tmp_path / "prices.parquet")


def test_columns_of_json_are_joined_by_their_labels_not_their_order(write):
    data = {"start": {"0": T, "1": "2025-10-14 14:00"}, "rmccp": {"1": 20, "0": 10}}
    assert column(load(write("prices.json", json.dumps(data))), "prices.rmccp") == [10, 20]


def test_one_page_of_a_download_says_that_there_are_more(write):
    page = {"items": [{"start": T, "rmccp": 1}], "totalRows": 8640}
    assert "holds 1 of 8640 rows" in warnings(load(write("prices.json", json.dumps(page))))


@pytest.mark.parametrize(
    ("text", "cause"),
    [('{"items": [], "totalRows": 0}', "has no rows"), (f"{T},1,2\n{T},3,4\n", "has no header")],
)
def test_a_file_without_rows_or_header_is_called_so(write, text, cause):
    with pytest.raises(RulesError, match=cause):
        load(write("a.txt", text))


def test_a_second_heading_for_a_column_is_not_dropped_in_silence(write):
    dataset = load(write("telemetry.csv", f"time,response_mw,CREG\n{T},1,2"))
    assert "'CREG' was not read; if it is response_mw" in warnings(dataset)


def test_an_option_that_names_no_heading_is_warned_of(rules, write):
    write("prices.csv", f"start,rmccp\n{T},1")
    done = rules("inspect", "prices.csv", "--column", "rmpcp=Mileage $")
    assert '--column rmpcp="Mileage $" had no effect' in done.err


@pytest.mark.parametrize("quote", ["", '"'])
def test_the_limit_on_a_row_is_the_real_one_and_the_host_keeps_its_own(write, quote):
    def long_row(size):
        return write("prices.csv", f"start,rmccp,memo\n{T},1,{quote}{'x' * size}{quote}\n")

    before = csv.field_size_limit()
    assert column(load(long_row(limits.LINE_BYTES - 100)), "prices.rmccp") == [1]
    assert csv.field_size_limit() == before
    with pytest.raises(RulesError, match="longer than the limit of 1,000,000 bytes"):
        load(long_row(limits.LINE_BYTES + 1))


def test_lines_are_counted_past_empty_rows_and_cells_of_several_lines(write):
    rows = [f"A,2025-10-14 13:{n // 60:02}:{n % 60:02},1," for n in range(600)]
    rows[5], rows[300], rows[400] = rows[5] + '"a\nb"', "", rows[400].replace(",1,", ",x,")
    with pytest.raises(RulesError, match="csv:403: column 'response_mw'"):
        load(write("telemetry.csv", "\n".join(["resource,time,response_mw,memo", *rows])))


@pytest.mark.parametrize(
    ("role", "cell", "read"),
    [
        ("units", "kW", ("10-14 13:00:00 EDT", 0.25)),
        ("timezone", "-05:00", ("10-14 14:00:00 EDT", 250)),
        ("quality", "Bad", ("10-14 13:00:00 EDT", None)),
    ],
)
def test_an_unread_column_that_speaks_of_the_others_is_warned_of(write, role, cell, read):
    log = {"telemetry": write("log.csv", f"time,response,Extra\n2025-10-14 13:00:00,250,{cell}")}
    assert f"add --column {role}=Extra" in warnings(load(log))
    told = load(log, columns={role: "Extra"})
    assert (*column(told, "telemetry.time"), *column(told, "telemetry.response_mw")) == read


def test_an_unread_column_of_other_things_is_only_noted(write):
    text = "time,response,Mode,Charge,Spare\n2025-10-14 13:00:00,250,Charging,-5,NA"
    assert not warnings(load({"telemetry": write("log.csv", text)}))

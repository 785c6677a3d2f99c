"""One table, saved in every way that people save it."""

import gzip
import io
import json
import zipfile
from datetime import datetime

import openpyxl
import pandas as pd
import pytest

from pjm_rules.engine import ReadOptions, RulesError, evaluate
from support import table

CLEAN = """resource,start,assigned_mw,score,rmccp
Müller,2025-10-14 13:00,10,0.85,1234.5
Müller,2025-10-14 13:05,2.5,0.9,-12.3
"""
ROWS = [
    ["Müller", "2025-10-14T13:00:00-04:00", 10, 0.85, 1234.5],
    ["Müller", "2025-10-14T13:05:00-04:00", 2.5, 0.9, -12.3],
]


def read(path, **options):
    frame = evaluate(path, reading=ReadOptions(**options))["intervals"]
    frame["start"] = frame["start"].map(pd.Timestamp.isoformat)
    return frame[["resource", "start", "assigned_mw", "score", "rmccp"]].to_numpy().tolist()


def zipped(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(name, content)
    return packed.getvalue()


def workbook():
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for row in [["My report"], [], CLEAN.splitlines()[0].split(",")]:
        book.active.append([None, *row])
    for minute, row in zip((0, 5), ROWS, strict=True):
        book.active.append([None, row[0], datetime(2025, 10, 14, 13, minute), *row[2:]])
    book.save(packed)
    return packed.getvalue()


def with_times(first, second, heading="start"):
    return (
        CLEAN.replace("2025-10-14 13:05", second)
        .replace("2025-10-14 13:00", first)
        .replace("start", heading)
    )


FORMS = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "windows code page": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "dressed numbers": CLEAN.replace("1234.5", '"$1,234.50"')
    .replace("-12.3", "(12.30)")
    .replace("0.85", "85%"),
    "headings": CLEAN.replace(
        "resource,start,assigned_mw,score,rmccp",
        "Resource Name, START ,Assigned (MW),Performance Score,RMCCP ($/MWh)",
    ),
    "kilowatts by heading": CLEAN.replace("assigned_mw", "Assigned kW")
    .replace(",10,", ",10000,")
    .replace("2.5,", "2500,"),
    "percent by heading": CLEAN.replace("score", "Score (%)")
    .replace("0.85", "85")
    .replace("0.9", "90"),
    "titles, empty rows and columns": "Monthly report\n\n"
    + "".join(f",{line},\n,,,,,,\n" for line in CLEAN.splitlines()),
    "a footer": CLEAN + "End of Report\n",
    "a row of totals": CLEAN + "Total,,12.5,,\n",
    "a row of units": CLEAN.replace("rmccp\n", "rmccp\n,EPT,MW,,$/MWh\n"),
    "a duplicate row": CLEAN + CLEAN.splitlines()[1],
    "newest first": "\n".join(CLEAN.splitlines()[n] for n in (0, 2, 1)),
    "us times": with_times("10/14/2025 1:00:00 PM", "10/14/2025 1:05:00 PM"),
    "day first": with_times("14/10/2025 13:00", "14/10/2025 13:05"),
    "offsets": with_times("2025-10-14T17:00:00Z", "2025-10-14T12:05:00-05:00"),
    "utc by heading": with_times("2025-10-14 17:00", "2025-10-14 17:05", "datetime_beginning_utc"),
    "interval ending": with_times("2025-10-14 13:05", "2025-10-14 13:10", "Interval Ending"),
    "stray milliseconds": with_times("2025-10-14 12:59:59.997", "2025-10-14 13:05:00.003"),
    "excel serials": with_times("45944.5416666667", "45944.5451388889"),
    "a date and a time column": with_times("10/14/2025,13:00", "10/14/2025,13:05", "date,time"),
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped("export/a.csv", CLEAN),
    "xlsx": workbook(),
    "json": json.dumps(table(CLEAN).to_dict("records")),
    "parquet": table(CLEAN).to_parquet(),
}


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_file_reads_as_the_clean_one_does(write, form):
    assert read(write("export.dat", FORMS[form])) == ROWS


@pytest.mark.parametrize("name", ["007", "NA", "1e5", "null", "TRUE"])
def test_a_name_stays_as_typed(write, name):
    assert read(write("intervals.csv", CLEAN.replace("Müller", name)))[0][0] == name


def test_a_user_can_map_headings_and_name_a_zone(write):
    path = write("a.csv", with_times("2025-10-14 12:00", "2025-10-14 12:05").replace("score", "PS"))
    assert read(path, columns={"score": "PS"}, timezone="America/Chicago") == ROWS


def test_a_date_that_could_be_day_first_is_never_read_in_silence(write):
    text = with_times("03/11/2025 13:00", "03/11/2025 13:05")
    assert "read month-first" in evaluate(write("a.csv", text)).warnings[0]
    with pytest.raises(RulesError, match="--date-order"):
        read(write("b.csv", text.replace(",", ";")))
    assert (
        read(write("b.csv", text.replace(",", ";")), date_order="dmy")[0][1]
        == "2025-11-03T13:00:00-05:00"
    )


def test_all_problems_of_a_file_are_reported_together(write):
    with pytest.raises(RulesError) as raised:
        read(write("intervals.csv", CLEAN.replace(",10,", ",ten,").replace("0.9,", "90,")))
    assert "intervals.csv:2: column 'assigned_mw': expected a number, found 'ten'" in str(
        raised.value
    )
    assert (
        "intervals.csv:3: column 'score': expected a value from 0 to 1 (a percentage needs"
        in str(raised.value)
    )


def test_conflicting_rows_name_both_lines(write):
    with pytest.raises(RulesError, match=r"a\.csv:2 and .*a\.csv:4 disagree on score"):
        read(write("a.csv", CLEAN + CLEAN.splitlines()[1].replace("0.85", "0.8")))


def test_a_file_that_matches_nothing_is_reported(write):
    write("in/intervals.csv", CLEAN)
    notes = write("in/notes.csv", "who,what\nme,lunch\n")
    assert "notes.csv matches no table" in evaluate(notes.parent).warnings[0]
    with pytest.raises(RulesError, match="matches no table"):
        evaluate(notes)


def test_a_resource_spelt_two_ways_is_warned_of(write):
    path = write("intervals.csv", CLEAN.replace("Müller", "BESS-1", 1).replace("Müller", "bess 1"))
    assert "spelt two ways" in evaluate(path).warnings[0]

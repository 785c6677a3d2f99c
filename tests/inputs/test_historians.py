"""Logs as historians export them: by tag, side by side, with qualities, and only on change."""

import numpy as np
import pytest
from inputs.as_read import column, load, rows, warnings

from pjm_rules.engine import ReadOptions, RulesError, evaluate
from pjm_rules.engine.inputs.formats import delimited
from support import steady, wandering

A, B, C = (f"2025-10-14 13:00:{second:02}" for second in (0, 10, 20))


def tagged(*lines, head="Timestamp,Tag,Value"):
    return "\n".join([head, *lines])


def test_a_row_for_each_tag_scores_as_a_column_for_each_does(write, monkeypatch):
    monkeypatch.setattr(delimited, "_BLOCK_BYTES", 3_000)
    long = steady("2025-10-14", 180).melt(["resource", "time"], var_name="tag")
    result = evaluate(write("export.csv", long.to_csv(index=False)))
    assert result["intervals"]["score"].tolist() == [0.75] * 6


def test_tags_are_mapped_as_headings_are_and_the_others_are_left(write):
    path = write("a.csv", tagged(f"{A},P1.PV,4", f"{A},P2.PV,6", f"{A},MODE,Charging"))
    dataset = load(path, columns={"response_mw": "p1.pv", "signal_mw": "P2.PV"})
    assert column(dataset, "telemetry.response_mw") + column(dataset, "telemetry.signal_mw") == [
        4,
        6,
    ]
    assert dataset.records[0].unused == ["MODE"]


def test_files_with_one_header_may_hold_different_tags_and_units(write):
    head = "Timestamp,Tag,Value,Unit"
    write("in/telemetry-1.csv", tagged(f"{A},response_mw,4000,kW", head=head))
    path = write("in/telemetry-2.csv", tagged(f"{A},signal_mw,6,MW", head=head))
    dataset = load(path.parent)
    assert column(dataset, "telemetry.response_mw") == [4]
    assert column(dataset, "telemetry.signal_mw") == [6]


def test_unknown_tags_are_listed(write):
    with pytest.raises(RulesError, match=r"its tags \('P1', 'P2'\).*--column NAME=TAG"):
        load(write("a.csv", tagged(f"{A},P1,4", f"{A},P2,6")))


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (tagged(f"{A},B1.response_mw,1", f"{A},B2.response_mw,2"), {}),
        (f"time,B1.Response,B2.Response\n{A},1,2", {}),
        (tagged(f"{A},PJM_B1_P,1", f"{A},PJM_B2_P,2"), {"response_mw": "PJM_{resource}_P"}),
        (f"time,B1 kW,B2 kW\n{A},1000,2000", {"response_mw": "{resource} kW"}),
    ],
)
def test_tags_and_headings_may_name_the_resource(write, text, columns):
    dataset = load(write("telemetry.csv", text), columns=columns)
    assert column(dataset, "telemetry.resource") == ["B1", "B2"]
    assert column(dataset, "telemetry.response_mw") == [1, 2]


def test_prefixes_that_name_devices_do_not_split_a_resource(write):
    dataset = load(write("a.csv", tagged(f"{A},AGC.signal_mw,1", f"{A},METER.response_mw,2")))
    assert len(column(dataset, "telemetry.resource")) == 1


def test_one_export_may_feed_several_tables(write):
    dataset = load(
        write("a.csv", tagged(f"{A},response_mw,4", f"{A},assigned_mw,9", f"{A},rega,1"))
    )
    assert column(dataset, "telemetry.response_mw") + column(dataset, "signals.rega") == [4, 1]


@pytest.mark.parametrize(
    "text",
    [
        f"Timestamp,Signal,Timestamp,Response\n{A},6,{B},4\n{B},7,,",
        f"Timestamp,Signal,Timestamp.1,Response\n{A},6,{B},4\n{B},7,,",
        f"Signal,Time,Response,Time\n6,{A},4,{B}\n7,{B},,",
        f"Signal Time,Response Time,Signal,Response\n{A},{B},6,4\n{B},,7,",
        f"signal_mw,,response_mw,\nTime,Value,Time,Value\n{A},6,{B},4\n{B},7,,",
    ],
)
def test_each_value_goes_with_its_own_clock(write, text):
    dataset = load(write("telemetry.csv", text))
    assert column(dataset, "telemetry.signal_mw") == [6, 7]
    assert column(dataset, "telemetry.response_mw") == [None, 4]


def test_series_logged_a_second_apart_still_meet(write):
    lines = [f"{A},basepoint_mw,50", "2025-10-14 13:00:01,output_mw,54", f"{B},basepoint_mw,51"]
    dataset = load(write("telemetry.csv", tagged(*lines)))
    assert column(dataset, "telemetry.basepoint_mw") == [50, 50, 51]


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("Quality", "Good", "Bad"),
        ("Quality", "Good (Local Override)", "Uncertain_LastUsableValue"),
        ("OPC Quality", "192", "0"),
        ("Quality", "216", "64"),
        ("Status Code", "0x00000000", "0x80310000"),
        ("Quality", "100", "0"),
        ("Status", "OK", "Comm Fail"),
        ("Is Good", "TRUE", "FALSE"),
        ("Questionable", "0", "1"),
        ("Response Quality", "", "Suspect"),
    ],
)
def test_a_value_of_bad_quality_is_left_out(write, heading, good, bad):
    text = f"time,Response,{heading}\n{A},4,{good}\n{B},garbage,{bad}\n{C},5,{good}"
    dataset = load(write("telemetry.csv", text))
    assert column(dataset, "telemetry.response_mw") == [4, None, 5]
    assert "flags 1 row as bad, the first on line 3" in warnings(dataset)


def test_a_quality_beside_each_value_speaks_of_that_value(write):
    dataset = load(
        write("telemetry.csv", f"time,Signal,Quality,Response,Quality\n{A},6,Good,0,Bad")
    )
    assert column(dataset, "telemetry.signal_mw") == [6]
    assert column(dataset, "telemetry.response_mw") == [None]


def test_a_bad_row_keeps_only_an_assignment_that_good_rows_bear_out(write):
    text = f"time,response,assigned,quality\n{A},4,10,Good\n{B},4,10,Bad\n{C},0,0,Bad"
    dataset = load(write("telemetry.csv", text))
    assert column(dataset, "telemetry.assigned_mw") == [10, 10, None]
    assert column(dataset, "telemetry.response_mw") == [4, None, None]


@pytest.mark.parametrize("labels", [("0", "1"), ("Good", "Substituted")])
def test_qualities_that_could_mean_either_are_refused(write, labels):
    text = f"time,response,quality\n{A},4,{labels[0]}\n{B},5,{labels[1]}"
    with pytest.raises(RulesError, match="may be good or bad; list them in a profile"):
        load(write("telemetry.csv", text))


@pytest.mark.parametrize(
    "cells", [("status", "Charging", "Idle"), ("status", 200, 7), ("Q", 200, 7)]
)
def test_a_status_that_is_no_quality_leaves_the_values_alone(write, cells):
    text = f"time,response,{cells[0]}\n{A},4,{cells[1]}\n{B},5,{cells[2]}"
    assert column(load(write("telemetry.csv", text)), "telemetry.response_mw") == [4, 5]


@pytest.mark.parametrize("status", ["[-11059] No Good Data", "Unit Down", "#VALUE!", "Equip Fail"])
@pytest.mark.parametrize("count", [3, 900])
def test_a_status_is_a_gap_in_a_log_and_a_fault_elsewhere(write, status, count):
    frame = steady("2025-10-14", count, response=[status] + ["4.5"] * (count - 1))
    dataset = load(write("telemetry.csv", frame.to_csv(index=False)))
    assert column(dataset, "telemetry.response_mw") == [None] + [4.5] * (count - 1)
    with pytest.raises(RulesError, match="expected a number"):
        load(write("prices.csv", f"start,rmccp\n{A},{status}"))


def on_change(frame):
    long = frame.melt(["resource", "time"], var_name="tag")
    return long[long["value"] != long.groupby(["resource", "tag"])["value"].shift()]


def stuck():
    frame = wandering("2025-10-14 13:00", 180)
    frame.loc[30:, "response_mw"] = 0.0
    frame.loc[179, "signal_mw"] = 0.123  # The log ends at its last change.
    return frame


def test_a_log_of_changes_asks_for_a_hold_and_then_scores_as_the_full_log(write):
    path = write("telemetry.csv", on_change(stuck()).to_csv(index=False))
    assert "add --hold" in warnings(load(path))
    held = evaluate(path, reading=ReadOptions(hold="1 h"))
    full = evaluate({"telemetry": stuck()})
    assert held["intervals"]["score"].tolist() == full["intervals"]["score"].tolist()
    assert "add --hold" not in "".join(held.warnings)


def test_a_lone_series_of_changes_asks_for_a_hold(write):
    text = f"time,response\n{A},1\n{B},2\n{C},0\n2025-10-14 13:17:42,3"
    assert "csv:4: no row follows for 17 min" in warnings(load(write("telemetry.csv", text)))


def test_a_lone_series_that_falls_silent_while_it_is_assigned_asks_for_a_hold(write):
    log = write("telemetry.csv", f"resource,time,response\nA,{A},1\nA,{B},2\nA,{C},0")
    hours = write("assignments.csv", f"resource,start,end,mw\nA,{A},2025-10-14 13:30,5")
    assert "csv:4: no row follows for 30 min" in warnings(load([log, hours]))


def test_a_log_that_is_off_between_assignments_does_not_ask():
    frame = wandering("2025-10-14", 360)[["time", "response_mw"]].drop(index=range(90, 180))
    assert warnings(load({"telemetry": frame})) == ""


def test_a_regular_log_with_an_outage_does_not_ask(write):
    frame = wandering("2025-10-14", 180).drop(index=range(40, 77))
    assert warnings(load({"telemetry": frame})) == ""


def test_a_value_stands_no_longer_than_the_hold_and_is_traced_to_its_line(write):
    dataset = load(
        write("telemetry.csv", f"time,response\n{A},1\n2025-10-14 13:01:00,2"), hold="20 s"
    )
    assert column(dataset, "telemetry.time") == [
        f"10-14 13:0{t} EDT" for t in ("0:00", "0:10", "0:20", "1:00")
    ]
    assert column(dataset, "telemetry.response_mw") == [1, 1, 1, 2]
    places = map(dataset.log.where, rows(dataset, "telemetry").origin_of("response_mw"))
    assert [place[-1] for place in places] == ["2", "2", "2", "3"]


def test_a_bad_value_ends_a_hold_and_one_resource_holds_nothing_for_another(write):
    text = f"resource,time,response,signal\nA,{A},1,1\nA,{B},Bad,\nA,{C},,\nB,{C},2,"
    dataset = load(write("telemetry.csv", text), hold="1 h")
    assert column(dataset, "telemetry.response_mw") == [1, None, None, 2]
    assert column(dataset, "telemetry.signal_mw") == [1, 1, 1, None]


def test_the_last_value_stands_while_the_assignment_lasts(write):
    log = write("telemetry.csv", f"resource,time,response\nA,{A},0")
    hours = write("assignments.csv", f"resource,start,end,mw\nA,{A},2025-10-14 13:01,5")
    assert column(load([log, hours], hold="1 h"), "telemetry.response_mw") == [0] * 6


@pytest.mark.parametrize("seed", range(4))
def test_a_stretch_of_time_loads_as_that_part_of_the_whole(write, monkeypatch, seed):
    monkeypatch.setattr(delimited, "_BLOCK_BYTES", 1_000)
    chance = np.random.default_rng(seed)
    log = on_change(stuck()).sample(frac=0.3, random_state=seed).sort_index()
    dataset = load(write("telemetry.csv", log.to_csv(index=False)), hold="2 min")
    whole = rows(dataset, "telemetry")
    first, end = np.sort(chance.choice(whole.cells("time"), 2, replace=False)).tolist()
    part = dataset.load("telemetry", ["A"], (first, end))
    expected = whole.take((whole.cells("time") >= first) & (whole.cells("time") < end))
    for name, values in expected.columns.items():
        cells = [part.columns[name].item(row) for row in range(part.size)]
        assert cells == [values.item(row) for row in range(expected.size)]

"""The short cuts that a long, regular log takes must notice the one row that is not regular."""

import pytest

from pjm_rules.engine import RulesError, evaluate
from pjm_rules.engine.inputs.formats import delimited
from support import steady

ROWS = 12_000


@pytest.fixture
def log():
    rows = steady("2025-10-06", ROWS, "AA").astype({"response_mw": object})
    return rows.assign(time=rows["time"].dt.tz_convert("UTC").dt.strftime("%Y-%m-%dT%H:%M:%SZ"))


@pytest.mark.parametrize("names", [["AB", "AA"], ["A", "AAA"]])
def test_another_name_amid_many_rows_of_one_is_seen(names, log, write):
    log.loc[[5000, 5001], "resource"] = names
    read = evaluate(write("telemetry.csv", log.to_csv(index=False))).select(
        "telemetry", "signal_mw"
    )
    assert read["resource"].value_counts()[names[0]] == 1


def test_a_word_for_a_blank_is_understood_far_into_a_file(log, write, monkeypatch):
    monkeypatch.setattr(delimited, "_BLOCK_BYTES", 50_000)
    log.loc[[9000, 11_000], "response_mw"] = ["NULL", "-"]
    file = write("telemetry.csv", log.to_csv(index=False))
    read = evaluate(file).select("telemetry", "response_mw")["response_mw"]
    assert list(read.index[read.isna()]) == [9000, 11_000]


def test_lines_are_still_told_after_many_blocks_and_an_empty_line(log, write, monkeypatch):
    monkeypatch.setattr(delimited, "_BLOCK_BYTES", 50_000)
    log.loc[11_000, ["time", "response_mw"]] = [log["time"][10], 5]
    lines = log.to_csv(index=False).splitlines()
    lines.insert(6000, "")
    with pytest.raises(RulesError, match=r"(?s)telemetry.csv:12\b.*\b11003"):
        evaluate(write("telemetry.csv", "\n".join(lines)))["intervals"]


@pytest.mark.parametrize("blank", ["-77", "1e30", "Inf", "NaN"])
def test_a_blank_of_the_profile_is_no_number_though_it_looks_like_one(blank, log, write):
    log.loc[9000, "response_mw"] = blank
    write("in/profile.yaml", f'blanks: ["{blank}"]')
    folder = write("in/telemetry.csv", log.to_csv(index=False)).parent
    read = evaluate(folder).select("telemetry", "response_mw")["response_mw"]
    assert list(read.index[read.isna()]) == [9000]

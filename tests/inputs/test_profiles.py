"""A site describes its files once."""

import pandas as pd
import pytest
from inputs.as_read import column, load

from pjm_rules.engine import RulesError
from pjm_rules.engine.rulebook import INSTALLED

LOG = "When,P,Q\n2025-10-14 12:00:00,250,Live\n2025-10-14 12:00:20,Not Polled,Live\n"
PROFILE = """
timezone: America/Chicago
hold: 1 min
headings: {start: When}
tags: {P: {column: response_mw, resource: B1}}
units: {response_mw: kW}
statuses: [Not Polled]
quality: {good: Live}
settings: {scope: own}
"""


def test_a_profile_in_the_folder_leaves_no_option_to_give(write):
    write("site/profile.yaml", PROFILE)
    path = write("site/october/log.csv", LOG)
    dataset = load(path.parents[1])
    assert column(dataset, "telemetry.response_mw") == [0.25, 0.25, None]
    assert column(dataset, "telemetry.time")[0] == "10-14 13:00:00 EDT"
    assert (dataset.names("resource"), dataset.settings) == (["B1"], {"scope": "own"})


def test_each_folder_has_its_own_profile_and_options_stand_above_them(write):
    for site, zone in (("east", "America/New_York"), ("west", "America/Chicago")):
        write(f"all/{site}/profile.yaml", f"timezone: {zone}")
        path = write(
            f"all/{site}/telemetry.csv", f"resource,time,response\n{site},2025-10-14 12:00,1"
        )
    both = path.parents[1]
    assert [t[6:8] for t in column(load(both), "telemetry.time")] == ["12", "13"]
    assert [t[6:8] for t in column(load(path), "telemetry.time")] == ["13"]
    assert [t[6:8] for t in column(load(both, timezone="UTC"), "telemetry.time")] == ["08", "08"]


def test_a_profile_may_declare_a_layout_of_its_own(write):
    layout = "layouts: [{title: Ours, when: [CapPx], feeds: {prices: {rmccp: CapPx}}}]"
    dataset = load(write("a.csv", "start,CapPx\n2025-10-14,3"), profile=write("p.yaml", layout))
    assert (dataset.records[0].layout, column(dataset, "prices.rmccp")) == ("Ours", [3])


def test_stored_layouts_and_profiles_take_the_place_of_those_of_today(write):
    write("site/profile.yaml", "timezone: UTC")
    path = write("site/prices.csv", "Wann,rmccp\n2025-10-14 12:00,3")
    layouts = (INSTALLED / "layouts.yaml").read_text("utf-8").replace("period_start", "wann")
    stored = {path.parent: write("then.yaml", "timezone: America/Chicago")}
    dataset = load(path, layouts=write("layouts.yaml", layouts), folder_profiles=stored)
    assert column(dataset, "prices.start") == ["10-14 13:00:00 EDT"]
    with pytest.raises(RulesError, match="needs the column 'start'"):
        load(path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("hold: 1 h\ntimezon: UTC", r"p\.yaml:2:1: unknown key 'timezon'(?s:.*)'timezone'"),
        ("timezone: Chicago", r"p\.yaml:1:11: unknown time zone"),
        ("hold: long", r"p\.yaml:1:7: expected a length of time"),
        ("columns:\n  respons_mw: P", r"p\.yaml:2:3: unknown name(?s:.*)'response_mw'"),
        ("tags:\n  P: responze", r"p\.yaml:2:3: unknown name 'responze'"),
        ("units:\n  response_mw: horses", r"p\.yaml:2:16: unknown unit 'horses'"),
        (
            "layouts:\n- {title: T, when: [a], feeds: {price: {rmccp: a}}}",
            r"p\.yaml:2:.*'price\.rmccp'(?s:.*)'prices\.rmccp'",
        ),
    ],
)
def test_a_faulty_profile_is_refused_with_its_line(write, text, message):
    with pytest.raises(RulesError, match=message):
        load(write("a.csv", LOG), profile=write("p.yaml", text))


def test_folders_may_not_disagree_on_a_setting(write):
    for scope in ("own", "market"):
        write(f"all/{scope}/profile.yaml", f"settings: {{scope: {scope}}}")
        path = write(f"all/{scope}/prices.csv", "start,rmccp\n2025-10-14,3")
    with pytest.raises(RulesError, match="another profile sets scope"):
        load(path.parents[1])


def test_inspect_writes_a_starting_profile_even_for_files_it_cannot_read(rules, write, tmp_path):
    write("site/log.csv", "time,Net,Asked\n2025-10-14 12:00,1,2\n")
    start = ["inspect", "site", "--timezone", "UTC", "--write-profile", "site/profile.yaml"]
    assert rules(*start).status == 2
    path = tmp_path / "site/profile.yaml"
    assert load(
        {"prices": pd.DataFrame({"start": ["2025-10-14"], "rmccp": 1})}, profile=path
    ).tables
    path.write_text(path.read_text().replace('# "Net": COLUMN', '"Net": response_mw'))
    assert column(load("site"), "telemetry.time") == ["10-14 08:00:00 EDT"]
    assert "already exists" in rules(*start).err


def test_a_frame_beside_a_folder_replaces_that_table_of_it(write):
    folder = write("in/prices.csv", "start,rmccp\n2025-10-14,3").parent
    write("in/resources.csv", "resource,zone\nA,RTO")
    dataset = load([folder, {"prices": pd.DataFrame({"start": ["2025-10-14"], "rmccp": 9})}])
    assert column(dataset, "prices.rmccp") + column(dataset, "resources.zone") == [9, "RTO"]

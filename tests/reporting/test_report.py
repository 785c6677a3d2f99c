import os
import re
import subprocess
import sys
from ctypes.util import find_library

import openpyxl
import pandas as pd
import pytest

from pjm_rules.engine import evaluate
from pjm_rules.engine.columns import tolerance
from pjm_rules.engine.reporting.pages import easel
from pjm_rules.engine.reporting.workbook.writer import sheet_names
from support import RESERVE, SAMPLES, intervals, times, wandering

MAIN = [sys.executable, "-c", "from pjm_rules.cli import main; main()"]


def test_a_credit_leads_to_its_derivation_in_a_browser(rules, page, tmp_path):
    rules("report", SAMPLES, "-o", "samples.html")
    fetched = []
    page.on("request", lambda request: fetched.append(request.url[:5]))
    page.goto((tmp_path / "samples.html").as_uri())
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True] * 3
    assert page.evaluate("[...document.links].every(a => document.querySelector(a.hash))")
    row = page.locator("#rows ~ div tr", has_text="STEAM-1").filter(has_text="00:35 EDT").first
    row.get_by_role("link").last.click()
    for name in ("clearing_credit", "capability_credit", "unpaid", "forfeited"):
        page.locator(":target").get_by_role("link", name=f"intervals.{name}").click()
    assert "0 < 0.25" in page.locator(":target").inner_text()
    assert "Phase 1, M28" in page.locator(":target").inner_text()
    assert "telemetry.csv:" in page.inner_text("body")
    assert set(fetched) <= {"file:", "data:"}
    headings = page.locator("thead th").all_inner_texts()
    assert [heading for heading in headings if "_" in heading] == []


def test_names_stay_text_in_a_browser(rules, hostile, page, tmp_path):
    rules("report", hostile, "-o", "hostile.html")
    page.goto((tmp_path / "hostile.html").as_uri())
    assert page.locator("script").count() == 0
    assert "<script>alert(1)</script>" in page.inner_text("body")


def test_names_stay_text_in_terminals_markdown_and_spreadsheets(rules, hostile, tmp_path):
    for command in (
        ["eval"],
        ["eval", "--table", "intervals"],
        ["inspect"],
        ["explain", "intervals.score"],
        ["diff", "2018-five-minute", "2025-phase1"],
    ):
        done = rules(*command, hostile)
        assert (done.status, "\x1b" in done.out + done.err) == (0, False)
    rules("report", hostile, "-o", "r.md")
    text = (tmp_path / "r.md").read_text()
    assert not any(mark in text for mark in ("<script", "\x1b", "a|b", "[x](y)"))
    rules("report", hostile, "-o", "r.xlsx")
    rules("eval", hostile, "--out", "sheets", "--format", "xlsx")
    for file in ("r.xlsx", "sheets/intervals.xlsx"):
        names = openpyxl.load_workbook(tmp_path / file)["intervals"]["A"]
        assert {cell.data_type for cell in names} == {"s"}
        assert "=1+1" in [cell.value for cell in names]
    rules("eval", hostile, "--out", "run")
    assert "\n'=1+1," in (tmp_path / "run/intervals.csv").read_text()
    assert "=1+1" in set(evaluate(tmp_path / "run/intervals.csv")["intervals"]["resource"])


@pytest.mark.parametrize("form", ["html", "md"])
def test_the_same_inputs_give_the_same_bytes(tmp_path, form):
    for seed in "12":
        command = [*MAIN, "report", SAMPLES, "-o", f"{seed}.{form}"]
        seeded = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, env=seeded)
    assert (tmp_path / f"1.{form}").read_bytes() == (tmp_path / f"2.{form}").read_bytes()


def test_the_workbook_recalculates_to_our_cents_and_follows_its_parameters(
    rules, write, program, tmp_path
):
    office = program("soffice", "libreoffice")
    ties = intervals(
        "2025-10-14", 200, "TIES", score=1, rmccp=[0.006 * (2 * n + 1) for n in range(200)]
    )
    inputs = [SAMPLES, write("intervals.csv", ties.to_csv(index=False))]
    rules("report", *inputs, "-o", "r.xlsx")
    # Saving through openpyxl drops the cached values, so every formula has to be computed anew.
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    book.save(tmp_path / "same.xlsx")
    next(row for row in book["Parameters"] if row[0].value == "forfeit_score")[2].value = 1.5
    book.save(tmp_path / "strict.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"]
    command += ["same.xlsx", "strict.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    same, strict = (
        pd.read_excel(tmp_path / f"out/{n}.xlsx", None, engine="calamine")
        for n in ("same", "strict")
    )
    for name, ours in evaluate(inputs).items():
        for column in ours.select_dtypes("float"):
            assert same[name][column].astype(float).tolist() == pytest.approx(
                ours[column].tolist(), abs=1e-9, nan_ok=True
            ), column
    credits = strict["intervals"].groupby("rulebook")["clearing_credit"].sum()
    assert credits["2025-phase1"] == 0 < credits["2018-five-minute"]


def test_a_disagreement_with_exact_arithmetic_is_a_finding(rules, write, tmp_path, monkeypatch):
    # The float evaluator is made to round halves and more down, and the exact one is left as it is.
    monkeypatch.setattr(tolerance, "_MOST_SLACK", -0.4)
    write("intervals.csv", intervals("2025-10-14", 1).to_csv(index=False))
    rules("report", "intervals.csv", "-o", "r.md")
    text = (tmp_path / "r.md").read_text()
    assert "Exact arithmetic disagrees with intervals.mileage_credit" in text


def test_a_month_of_ten_resources_stays_small_and_says_what_it_left_out(rules, tmp_path):
    fleet = pd.concat([wandering("2025-10-01", 30 * 8640, f"UNIT-{n}", seed=n) for n in range(10)])
    fleet.to_parquet(tmp_path / "telemetry.parquet")
    prices = pd.DataFrame({"start": times("2025-10-01", 720, "1h"), "rmccp": 30, "rmpcp": 2})
    prices.to_csv(tmp_path / "prices.csv", index=False)
    assert rules("report", ".", "-o", "r.html").status == 0
    assert (tmp_path / "r.html").stat().st_size < 5_000_000
    assert "Of the 86,400 rows of intervals" in (tmp_path / "r.html").read_text()


@pytest.mark.parametrize(
    "name", ["offers", "prices", "tests", "resources", "signals", "reserve_offers"]
)
@pytest.mark.parametrize("form", ["html", "md", "xlsx"])
def test_any_part_of_the_market_has_a_report(rules, name, form):
    folder = RESERVE if name.startswith("reserve") else SAMPLES
    assert rules("report", folder / f"{name}.csv", "-o", f"r.{form}").status == 0


def test_a_user_can_override_a_template(rules, write, tmp_path):
    write("mine/report.md.j2", "For {{ report.names | join(' and ') }}")
    rules("report", SAMPLES, "-o", "r.md", "--templates", "mine")
    assert (tmp_path / "r.md").read_text() == "For BATTERY-1 and HYDRO-1 and STEAM-1"
    write("mine/report.md.j2", "{% if %}")
    assert "report.md.j2:1" in rules("report", SAMPLES, "-o", "r.md", "--templates", "mine").err
    assert (tmp_path / "r.md").read_text().startswith("For ")


def test_a_template_can_call_what_those_of_the_first_release_called(rules, shop, write, tmp_path):
    write(
        "mine/report.md.j2",
        "{{ overview.figure_text(report.answer, report.answer.value) }}"
        " {{ overview.left_out(report.totals) + overview.could_compute(report.totals) }}"
        " {{ overview.summarised(2.5, 'total', '$', true) }}",
    )
    rules("report", *shop("A,tea,2025-03-03 10:00,100,1,"), "-o", "r.md", "--templates", "mine")
    assert (tmp_path / "r.md").read_text() == r"CHF 102.00 [] +\$2.50"


@pytest.mark.parametrize("form", ["html", "md"])
def test_a_derivation_gives_the_title_of_each_operand(rules, shop, tmp_path, form):
    rules("report", *shop("A,tea,2025-03-03 10:00,100,3,"), "-o", f"r.{form}")
    text = " ".join((tmp_path / f"r.{form}").read_text("utf-8").split())
    assert "Weight, sales.weight = 3 " in text
    assert "Postage, rate = CHF 2.00 " in text


def test_the_pdf_holds_the_answer(rules, write, program, tmp_path):
    reader = program("pdftotext")
    if not os.environ.get("PJM_REQUIRE_TOOLS") and not find_library("pangoft2-1.0"):
        pytest.skip("Pango is not installed")
    write("intervals.csv", intervals("2025-10-14", 2).to_csv(index=False))
    assert rules("report", "intervals.csv", "-o", "r.pdf").status == 0
    text = subprocess.run(
        [reader, "r.pdf", "-"], cwd=tmp_path, check=True, capture_output=True, text=True
    ).stdout
    assert "Total credit: $48.76†" in text


def test_every_table_gets_a_sheet_of_its_own_whatever_it_is_called():
    long = "a_name_of_more_than_thirty_one_letters"
    assert sheet_names(["summary", "history", "sales", long, long + "_too"]) == {
        "summary": "summary (2)",
        "history": "history (2)",
        "sales": "sales",
        long: "a_name_of_more_than_thirty_one_",
        long + "_too": "a_name_of_more_than_thirty_ (2)",
    }


def test_a_wrong_extension_is_refused_before_anything_is_read(rules):
    done = rules("report", "nowhere", "-o", "r.docx")
    assert (done.status, "ends in .html, .md, .pdf or .xlsx" in done.err) == (2, True)


def test_pictures_are_the_same_whichever_process_draws_them(rules, tmp_path, monkeypatch):
    def pictures(name):
        return re.findall(r'src="(data:[^"]+)"', (tmp_path / name).read_text("utf-8"))

    evaluate(SAMPLES).report(tmp_path / "here.html")
    with monkeypatch.context() as only_apart:
        only_apart.delattr(easel, "time_chart")
        rules("report", SAMPLES, "-o", "apart.html")
    monkeypatch.setattr(easel, "__file__", str(tmp_path / "missing.py"))
    rules("report", SAMPLES, "-o", "failed.html")
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    rules("report", SAMPLES, "-o", "unstarted.html")
    assert len(pictures("here.html")) == 3
    for name in ("apart.html", "failed.html", "unstarted.html"):
        assert pictures(name) == pictures("here.html")

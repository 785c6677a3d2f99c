import html
import re
import socket
import threading
from contextlib import contextmanager

import pytest

from pjm_rules.engine import evaluate
from pjm_rules.engine.reporting.explorer import run_pages
from pjm_rules.engine.reporting.explorer.server import create_app, explorer_server, listening_socket
from support import SAMPLES, intervals

ROW = "resource=STEAM-1&start=2025-10-01T00:30:00-04:00"


@pytest.fixture(scope="module")
def samples():
    return evaluate(SAMPLES)


@pytest.fixture(scope="module")
def client(samples):
    return create_app(samples).test_client()


@contextmanager
def serving(result):
    with listening_socket(0) as listener:
        server = explorer_server(result, listener)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield "http://{}:{}".format(*listener.getsockname())
        finally:
            server.shutdown()


def links_of(response):
    return [html.unescape(link) for link in re.findall(r'href="(/[^"#]*)', response.text)]


def text_of(response):
    body = response.text.partition("<main>")[2]
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", body)).split())


def test_clicks_lead_from_the_whole_run_to_the_input_line_on_any_screen(samples, page):
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    page.set_viewport_size({"width": 375, "height": 700})

    def click(name, within="main"):
        page.locator(within).get_by_role("link", name=name, exact=True).last.click()
        assert page.evaluate("document.documentElement.scrollWidth") <= 375

    with serving(samples) as origin:
        assert origin.startswith("http://127.0.0.1:")
        page.goto(origin)
        click("2025-10-01", "tr:has-text('STEAM-1')")
        click("2025-10-01 00:30 EDT")
        assert page.get_by_alt_text("Signal and response").evaluate("image => image.naturalWidth")
        click("Capability credit")
        assert page.url == f"{origin}/figure/intervals.capability_credit?{ROW}"
        assert "Phase 1, M28" in page.inner_text("main")
        click("rmccp", ".math")
        for _ in range(5):
            if not page.get_by_text("Input line").count():
                page.locator(".operands a[href^='/figure']").first.click()
        line = int(re.search(r"prices\.csv:(\d+)", page.inner_text(".facts"))[1])
        written = (SAMPLES / "prices.csv").read_text().splitlines()[line - 1]
        assert page.inner_text(".answer b").split()[0] in written.split(",")
    assert all(url.startswith((origin, "data:")) for url in fetched)


def test_a_figure_shows_its_formula_with_the_numbers_in():
    result = evaluate({"intervals": intervals("2025-10-14", 1)})
    address = "/figure/intervals.capability_credit?resource=A&start=2025-10-14T00:00:00-04:00"
    text = text_of(create_app(result).test_client().get(address))
    assert "10 × 0.9 × 30 × (5/60 h)" in text
    assert "= $22.50" in text


def test_a_rule_shows_each_version_its_examples_and_what_uses_it(client):
    response = client.get("/rule/intervals.mileage_ratio")
    text = text_of(response)
    assert "historic_mileage" in text and "signal_type = 'RegD'" in text
    assert "A busy five minutes earns a ratio above one" in text
    assert "/rule/intervals.mileage_credit" in links_of(response)
    assert "/rule/intervals.forfeited" in links_of(client.get("/rule/forfeit_score"))


def test_every_kind_of_link_leads_to_a_page(client):
    """One page for each table, rule and column that can be reached."""
    waiting, seen = ["/"], {"/"}
    for address in waiting:
        response = client.get(address)
        assert response.status_code == 200, address
        for link in links_of(response):
            if (path := link.partition("?")[0]) not in seen:
                seen.add(path)
                waiting.append(link)
    assert {"/figure/telemetry.response_mw", "/row/samples", "/table/findings"} <= seen


def test_names_stay_text_and_still_have_an_address(hostile):
    client = create_app(evaluate(hostile)).test_client()
    days = [link for link in links_of(client.get("/")) if link.startswith("/day/")]
    assert len(days) == 6
    for day in days:
        figure = next(link for link in links_of(client.get(day)) if "capability_credit" in link)
        assert "$22.50" in text_of(client.get(figure))
        assert not any("<script" in client.get(address).text for address in ("/", day, figure))


def test_a_caveat_shows_in_another_market_with_another_key(shop, tmp_path):
    sales = shop("B,jam,2025-03-03 11:00,10,3,false")[0]
    client = create_app(evaluate(sales, tmp_path / "shop")).test_client()
    day = next(link for link in links_of(client.get("/")) if link.startswith("/day/"))
    bill = next(link for link in links_of(client.get(day)) if "sales.bill" in link)
    assert "Assumes that the rate stands" in text_of(client.get(bill))


def test_the_two_one_oclocks_of_autumn_have_different_pages():
    rows = intervals("2025-11-02 00:55", 14, assigned_mw=range(1, 15))
    client = create_app(evaluate({"intervals": rows})).test_client()
    links = links_of(client.get("/day/2025-11-02"))
    both = [link for link in links if ".assigned_mw" in link and "T01:00" in link]
    assert [re.search(r"<b>(\d+) MW", client.get(link).text)[1] for link in both] == ["2", "14"]


@pytest.mark.parametrize(
    ("address", "says"),
    [
        (f"/figure/intervals.scor?{ROW}", "did you mean 'score'"),
        ("/figure/intervals.score?resource=STEAM-1", "needs its start"),
        ("/figure/intervals.score?resource=X&start=2025-10-01T00:30:00-04:00", "row"),
        ("/row/intervals?resource=X&start=2025-10-01T00:30:00-04:00", "no such row"),
        ("/row/intervals?resource=STEAM-1&start=soon", "is not a time"),
        ("/day/9999-12-31", "this run covers"),
        ("/day/<b>", "is not a date"),
        ("/table/samples", "too large to list whole"),
        ("/rule/nothing", "unknown rule"),
        ("/static/style.css", "no page at this address"),
        ("/table/../../pyproject.toml", "no page at this address"),
    ],
)
def test_a_wrong_address_says_what_is_wrong(client, address, says):
    response = client.get(address)
    assert response.status_code == 404
    assert says in text_of(response).lower()


def test_it_only_reads_and_only_under_its_own_name(client):
    assert client.post("/").status_code == 405
    assert client.get("/", headers={"Host": "localhost:8765"}).status_code == 200
    refused = client.get("/", headers={"Host": "elsewhere.example"})
    assert refused.status_code == 400
    assert "STEAM-1" not in refused.text and "2025" not in refused.text


def test_a_fault_of_ours_gives_a_page_and_no_traceback(client, monkeypatch, capsys):
    monkeypatch.delenv("PJM_RULES_DEBUG", raising=False)
    monkeypatch.setattr(run_pages, "step_at", None)
    response = client.get(f"/figure/intervals.score?{ROW}")
    assert (response.status_code, "fault in pjm-rules itself" in response.text) == (500, True)
    assert "Traceback" not in capsys.readouterr().err


def test_a_busy_port_is_named_with_a_remedy(rules):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = rules("serve", SAMPLES, "--port", taken.getsockname()[1])
    assert (done.status, "pick another with --port" in done.err) == (2, True)

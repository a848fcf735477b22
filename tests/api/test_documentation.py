import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.api.routes import routes

DOCS = Path(__file__).parents[2] / "docs"


def test_the_documented_script_fills_in_a_facility_and_pulls_its_totals(api, live_server, tmp_path):
    command = [sys.executable, "-I", DOCS / "examples" / "fill_in_a_facility.py"]
    env = os.environ | {
        "DUSTBOOK_URL": live_server.url,
        "DUSTBOOK_TOKEN": api.token,
        "no_proxy": "*",
    }
    for _ in range(2):
        run = subprocess.run(command, env=env, cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == 0, run.stderr
        assert "PM-FIL 9.598 ton\nPM10-FIL 3.782 ton\nPM25-FIL 0.6432 ton\n" in run.stdout
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


def test_the_manual_names_every_route():
    manual = (DOCS / "api.md").read_text()
    names = {re.sub(r"/{\w+}/$", "/", path).rstrip("/").rpartition("/")[2] for *_, path in routes()}
    assert [name for name in names if not re.search(rf"[`/]{name}[`/]", manual)] == []


@pytest.mark.browser
def test_the_docs_page_works_offline_and_can_try_a_request(
    page_of, viewer, live_server, assert_accessible
):
    page, fetched = page_of(viewer), []
    page.on("request", lambda request: fetched.append(request.url))
    page.goto("/api/v1/docs/")
    page.locator(".opblock").first.wait_for()
    assert_accessible(page)
    route = page.locator(".opblock", has_text="/api/v1/calculate/")
    route.locator(".opblock-summary-control").click()
    route.get_by_role("button", name="Try it out").click()
    route.get_by_role("button", name="Execute").click()
    # The example: a column dryer's 10,000 tons at 0.055 lb of PM-10 a ton.
    assert '"value": 0.275' in route.locator(".live-responses-table").inner_text()
    assert [url for url in fetched if not url.startswith((live_server.url, "data:", "blob:"))] == []

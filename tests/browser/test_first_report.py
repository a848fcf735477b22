"""The whole path, in a browser, against the real server: from no account to a PDF and totals."""

import io
import json
import os
import re
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.cast import PASSWORD

pytestmark = pytest.mark.browser
MANAGE = Path(__file__).parents[2] / "manage.py"


@pytest.fixture
def setup_link(tmp_path):
    ours = ("DUSTBOOK_", "DJANGO_", "DATABASE_", "CELERY_")
    env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    command = [sys.executable, MANAGE, "serve", "--port", "0"]
    env["DUSTBOOK_DATA_DIR"] = str(tmp_path)
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(line.strip() for line in server.stdout if "key=" in line)
        finally:
            server.terminate()


def test_a_new_user_reaches_the_pdf_and_the_same_totals_by_api(
    browser, setup_link, assert_accessible
):
    site = re.match(r"http://[^/]+", setup_link)[0]
    page = browser.new_context(base_url=site).new_page()

    page.goto(setup_link)
    assert_accessible(page)
    page.fill("[name=organization]", "Example Grain Company")
    page.fill("[name=username]", "first")
    page.fill("[name=email]", "first@example.org")
    for field in page.locator("[type=password]").all():
        field.fill(PASSWORD)
    page.keyboard.press("Enter")

    expect(page.get_by_text("Start with your first facility")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Add a facility").click()
    page.get_by_label("Name of the facility").fill("Example Elevator")
    page.get_by_label("First year to report").fill("2025")
    page.get_by_label("Cleaning, internal vibrating").check()
    assert_accessible(page)
    page.get_by_role("button", name="Add the facility").click()

    # AP-42's Example 1, by keyboard alone. The headhouse is derived from the rest.
    page.get_by_label("Receiving, straight truck: amount").focus()
    for amount in ("10,000", "40,000", "10000", "40000", "8000", "40000"):
        page.keyboard.type(amount)
        page.keyboard.press("Enter")
    expect(page.locator("[data-total]")).to_have_text(["9.598", "3.782", "0.6432"])
    expect(page.locator("#saving")).to_have_text("Saved")
    dryer = page.get_by_role("form", name="Drying, column dryer")
    dryer.get_by_role("button", name="PM-10 0.275").click()
    expect(dryer.get_by_text("10,000 tons × 0.055 lb/ton = 550 lb = 0.275 tons")).to_be_visible()
    assert_accessible(page)

    pdf = page.request.get(page.get_by_role("link", name="Download PDF").get_attribute("href"))
    first_page = PdfReader(io.BytesIO(pdf.body())).pages[0].extract_text()
    assert all(text in first_page for text in ("Example Elevator", "9.598", "3.782", "0.6432"))
    assert "draft" in first_page.lower()

    for link in (
        "Controls",
        "Results and checks",
        "Permits",
        "Example Elevator",
        "Facilities",
        "Factors",
    ):
        page.get_by_role("link", name=link, exact=True).first.click()
        page.wait_for_load_state()
        assert_accessible(page)

    page.goto("/account/tokens/")
    page.fill("[name=name]", "curl")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Authorization: Token")).to_be_visible()
    assert_accessible(page)
    token = re.search(r"Authorization: Token ([\w.-]+)", page.inner_text("main"))[1]
    request = urllib.request.Request(
        f"{site}/api/v1/totals/?year=2025", headers={"Authorization": f"Token {token}"}
    )
    with urllib.request.urlopen(request) as response:
        (row,) = json.load(response)["results"]
    assert [row["totals"][code]["value"] for code in ("PM-FIL", "PM10-FIL", "PM25-FIL")] == [
        9.598,
        3.782,
        0.6432,
    ]

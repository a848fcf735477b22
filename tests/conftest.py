"""The fixed cast, and a browser."""

import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.db import connections
from django.test import Client
from playwright.sync_api import sync_playwright

from accounts.models import Agency, Organization
from tests.cast import PASSWORD, make_facility, make_inventory, make_user

WCAG_21_AA = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}}


@pytest.fixture
def organization(db):
    return Organization.objects.create(name="Example Grain Company")


@pytest.fixture
def agency(db):
    return Agency.objects.create(
        name="Example Air Agency", due_month=4, due_day=1, program_system_code="KSDOHE"
    )


@pytest.fixture
def viewer(organization):
    return make_user("viewer", organization=organization, role="viewer")


@pytest.fixture
def preparer(organization):
    return make_user("preparer", organization=organization, role="preparer")


@pytest.fixture
def certifier(organization):
    return make_user("certifier", organization=organization, role="certifier")


@pytest.fixture
def owner(organization):
    return make_user("owner", organization=organization, role="admin")


@pytest.fixture
def stranger(db):
    return make_user(
        "stranger", organization=Organization.objects.create(name="Other"), role="admin"
    )


@pytest.fixture
def reviewer(agency):
    return make_user("reviewer", agency=agency, role="reviewer")


@pytest.fixture
def agency_admin(agency):
    return make_user("agency-admin", agency=agency, role="admin")


@pytest.fixture
def other_reviewer(db):
    return make_user("other-reviewer", agency=Agency.objects.create(name="Other"), role="admin")


@pytest.fixture
def facility(preparer, agency):
    return make_facility(preparer, agency=agency)


@pytest.fixture
def inventory(preparer, facility):
    """A draft of 2025 that holds AP-42's Example 1."""
    return make_inventory(preparer, facility)


@pytest.fixture
def client_of():
    def signed_in(user):
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return signed_in


@pytest.fixture
def browser(monkeypatch):
    # Playwright keeps an event loop in this thread, which Django mistakes for async code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        yield chromium
        chromium.close()
        connections.close_all()  # Within that loop Django opens its own, and would leave it open.


@pytest.fixture
def page_of(browser, live_server):
    """Opens a page, signed in as a user or as nobody. Script and policy errors fail the test."""
    problems = []

    def note(message):
        if "Content Security Policy" in message.text:
            problems.append(message.text)

    def open_page(user=None):
        page = browser.new_context(base_url=live_server.url).new_page()
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("console", note)
        if user:
            page.goto("/login/")
            page.fill("[name=username]", user.username)
            page.fill("[name=password]", PASSWORD)
            with page.expect_navigation():
                page.keyboard.press("Enter")
        return page

    yield open_page
    assert problems == []


@pytest.fixture
def assert_accessible():
    def check(page):
        results = Axe().run(page, options=WCAG_21_AA)
        assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"

    return check

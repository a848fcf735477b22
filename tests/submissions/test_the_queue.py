import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from inventory.models.year import reporting_year
from submissions import queue
from submissions.actions.reviewing import accept_submission, return_submission
from tests.cast import make_facility, make_inventory

URL = reverse("review-queue")


@pytest.fixture
def file_year(preparer, agency, sign):
    facilities = {}

    def submit(name, tons=1000, year=2025, source="elevator.drying-column", **details):
        if name not in facilities:
            facilities[name] = make_facility(preparer, name, agency=agency, kind="feed-mill")
        operations = [("Unit", source, tons)]
        return sign(make_inventory(preparer, facilities[name], year, operations), **details)

    return submit


@pytest.fixture
def listed(client_of, reviewer):
    client = client_of(reviewer)

    def names(**query):
        """Of every page."""
        page = client.get(URL, query).context["page"]
        found = [row.get("facility_name") or row["name"] for row in page.rows]
        return found + (names(**query | {"after": page.next}) if page.next else [])

    return names


def test_each_state_has_its_own_list(file_year, listed, reviewer, preparer, agency):
    file_year("Waiting")
    accept_submission(user=reviewer, submission=file_year("Accepted"))
    return_submission(user=reviewer, submission=file_year("Returned"), reason="No.")
    file_year("Silent", year=2024)
    make_facility(preparer, "Of no agency")
    assert listed() == ["Waiting", "Silent"]
    assert listed(year=2025) == ["Waiting"]
    assert listed(state="accepted") == ["Accepted"]
    assert listed(state="returned") == ["Returned"]
    assert listed(state="unfiled", year=2025) == listed(state="late", year=2025) == ["Silent"]


def test_nobody_is_late_before_the_due_date_or_without_one(listed, agency, facility):
    assert listed(state="late", year=reporting_year() + 1) == []
    assert listed(state="late") == [facility.name]
    agency.due_month = None
    agency.save()
    assert listed(state="late") == []


def test_lateness_goes_by_the_first_version_and_the_due_day_is_in_time(
    client_of, reviewer, file_year, amend, sign
):
    due = timezone.make_aware(datetime.datetime(2026, 4, 1, 23, 59))
    in_time = file_year("In time", at=due)
    sign(amend(in_time.inventory), at=due + datetime.timedelta(days=30))
    file_year("Late", at=due + datetime.timedelta(minutes=2))
    rows = client_of(reviewer).get(URL).context["page"].rows
    assert {row["facility_name"]: row["late"] for row in rows} == {"In time": False, "Late": True}


def test_the_largest_change_either_way_and_the_most_warnings_come_to_the_top(file_year, listed):
    for name, tons in (("Up 10", 1100), ("Down 15", 850), ("Same", 1000)):
        file_year(name, year=2024)
        file_year(name, tons)
    file_year("New, with a gap", source="feed.mixer")
    assert listed(sort="change", year=2025) == ["Down 15", "Up 10", "Same", "New, with a gap"]
    assert listed(sort="findings", year=2025)[0] == "New, with a gap"


def test_pages_skip_and_repeat_nothing_among_ties(file_year, listed, monkeypatch):
    names = ["b", "A", "d", "C", "e"]
    for name in names:
        file_year(name)
    monkeypatch.setattr(queue, "PAGE_SIZE", 2)
    assert listed() == names
    assert listed(sort="newest") == listed(sort="findings") == names[::-1]
    assert listed(sort="name") == ["A", "b", "C", "d", "e"]
    assert sorted(listed(state="unfiled", year=2020)) == sorted(names)


def test_search_ignores_case_and_points_to_the_other_states(client_of, reviewer, file_year, listed):
    file_year("Mühle Öst")
    accept_submission(user=reviewer, submission=file_year("100% Feed"))
    assert listed(q="öST riley") == ["Mühle Öst"]
    assert listed(q="%") == []
    assert "See the matches under Accepted" in client_of(reviewer).get(URL, {"q": "feed"}).text


def test_the_number_of_queries_does_not_grow(client_of, reviewer, file_year):
    client, counts = client_of(reviewer), []
    for name in "ABC":
        file_year(name)
        with CaptureQueriesContext(connection) as queries:
            client.get(URL)
        counts.append(len(queries))
    assert len(set(counts)) == 1


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL scans so small a table.")
@pytest.mark.parametrize("year", [None, 2025])
def test_every_order_is_read_off_an_index(agency, year):
    for order in queue.ORDERS.values():
        rows = queue.filings(agency, "submitted", year=year)
        plan = rows.order_by(order.column, "pk").explain()
        assert "USING INDEX queue_" in plan
        assert "TEMP B-TREE" not in plan


@pytest.mark.parametrize("query", ["year=x", "year=99999", "sort=x", "state=draft", "q=%00"])
def test_a_filter_that_cannot_be_read_is_named(client_of, reviewer, query):
    assert "There is a problem" in client_of(reviewer).get(f"{URL}?{query}").text


def test_only_reviewers_have_a_queue(client_of, preparer, reviewer):
    assert client_of(preparer).get(URL).status_code == 404
    assert client_of(reviewer).get(URL, {"after": "x"}).status_code == 404

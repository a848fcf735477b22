import hashlib
from decimal import Decimal

import pytest

from tests.cast import make_facility, make_inventory


@pytest.fixture
def reviewing(api_of, reviewer):
    return api_of(reviewer)


def state(api):
    [row] = api.rows("totals/")
    return row["facility"], row["version"], row["status"], row["totals"]["PM10-FIL"]["value"]


def test_comment_return_amend_and_accept(api, reviewing, facility, inventory, year, dryer, sign):
    sign(inventory)
    [waiting] = reviewing.rows("review-queue/")
    first = f"submissions/{waiting['submission_id']}/"
    record = reviewing.send("GET", f"{year}report.pdf").content
    reviewing.add(f"{first}comments/", operation_id=dryer, text="Was it not twice that?")
    assert list(reviewing.faults("POST", f"{first}return/", {})) == ["reason"]
    assert reviewing.post(f"{first}return/", reason="See the dryer.")["status"] == "returned"
    assert [comment["operation"] for comment in api.rows(f"{first}comments/")] == ["Dryer"]
    assert api.get(first)["decision"]["reason"] == "See the dryer."

    assert api.post(f"{year}amend/", reason="Two passes.")["version"] == 2
    api.patch(f"{year}operations/{dryer}/", passes=2)
    api.patch(f"facilities/{facility.pk}/", name="Renamed")
    assert state(api) == ("Renamed", 2, "draft", Decimal("4.057"))
    assert state(reviewing) == ("Example Elevator", 1, "returned", Decimal("3.782"))
    assert reviewing.get(f"{year}results/") == api.get(f"{year}results/?version=1")
    reviewing.expect(404, "GET", f"{year}results/?version=2")
    assert reviewing.rows("totals/?facility=Renamed") == []
    steps = [event["action"] for event in reviewing.rows(f"{year}history/")]
    assert steps == ["returned", "commented", "submitted"]

    second = f"submissions/{sign(inventory).pk}/"
    amended = reviewing.get(f"{second}differences/")
    assert (amended["previous_version"], amended["amendment_reason"]) == (1, "Two passes.")
    assert [change["after"] for change in amended["changes"]] == ["Renamed", "2"]
    reviewing.expect(409, "POST", f"{first}accept/")
    reviewing.expect(200, "POST", f"{second}accept/")
    assert state(reviewing) == state(api) == ("Renamed", 2, "accepted", Decimal("4.057"))
    assert [row["version"] for row in api.rows("submissions/")] == [1, 2]
    assert [row["version"] for row in reviewing.rows("submissions/?status=returned")] == [1]
    assert api.send("GET", f"{year}report.pdf?version=1").content == record
    digest = hashlib.sha256(record).hexdigest()
    assert api.rows(f"submissions/?pdf_sha256={digest}") == [api.get(first)]


def test_the_signed_bytes_have_the_stated_digest(api, year, submission):
    snapshot = api.send("GET", f"{year}snapshot.json").content
    assert hashlib.sha256(snapshot).hexdigest() == api.rows("submissions/")[0]["sha256"]


def test_the_queue_pages_in_each_order(reviewing, preparer, agency, sign):
    for name, tons in (("B", 3000), ("A", 1100), ("C", 500)):
        facility = make_facility(preparer, name, agency=agency, agency_identifier=name)
        for year, amount in ((2024, 1000), (2025, tons)):
            dryer = [("Dryer", "elevator.drying-column", amount)]
            sign(make_inventory(preparer, facility, year, dryer))

    def order(sort):
        rows, following = [], f"review-queue/?year=2025&page_size=1&sort={sort}"
        while following:
            page = reviewing.get(following)
            rows, following = rows + page["results"], page["next"]
        return [(row["facility"], row["change"]["percent"]) for row in rows]

    a, b, c = ("A", 10), ("B", 200), ("C", -50)
    assert (order("oldest"), order("newest")) == ([b, a, c], [c, a, b])
    assert (order("name"), order("change")) == ([a, b, c], [b, c, a])


def test_a_facility_is_unfiled_until_it_submits(reviewing, inventory, sign):
    [row] = reviewing.rows("unfiled-facilities/?year=2020")
    assert (row["facility"], row["due"], row["late"]) == ("Example Elevator", "2021-04-01", True)
    sign(inventory)
    assert reviewing.rows("unfiled-facilities/?year=2025") == []


def test_an_agency_downloads_its_year(reviewing, agency, submission):
    path = f"agencies/{agency.pk}/years/"
    assert b"Example Elevator" in reviewing.send("GET", f"{path}2025/ff10.csv").getvalue()
    assert reviewing.send("GET", f"{path}2025/cers.zip").getvalue().startswith(b"PK")
    assert reviewing.code(409, "GET", f"{path}2020/cers.zip") == "not_ready"
    assert reviewing.code(409, "GET", f"{path}{'9' * 30}/cers.zip") == "not_ready"

from decimal import Decimal as D

import pytest
from django.urls import reverse

from accounts.models import Agency
from inventory.actions.facilities import change_facility
from inventory.loading import load_report
from tests.cast import entry_named, make_facility, make_inventory, set_tons

MILL = [("Flaker", "feed.flaker", 40_000), ("Cracker", "feed.cracker", 100_000)]


@pytest.fixture
def mill(preparer):
    return make_inventory(
        preparer, make_facility(preparer, "Mill", kind="feed-mill"), operations=MILL
    )


@pytest.fixture
def url(mill):
    return reverse("results", args=[mill.pk])


def pm25(inventory):
    total = inventory.totals.get().emissions["PM25-FIL"]
    return total.tons, total.complete, total.filled


def test_one_click_fills_the_year_and_every_page_marks_it(staff, mill, url):
    assert pm25(mill) == (None, False, False)

    staff.post(url, {"fill": "estimate"})

    assert pm25(mill) == ((D("1.5") + D("0.6")) * D("0.17"), True, True)
    for page in (url, mill.get_absolute_url(), mill.facility.get_absolute_url(), "/?year=2025"):
        assert 'class="mark filled"' in staff.get(page).text


def test_one_click_fills_one_operation(staff, mill, url):
    staff.post(url, {"fill": "upper-bound", "entry": entry_named(mill, "Flaker").pk})

    assert pm25(mill) == (D("1.5"), False, True)


def test_a_warning_takes_an_explanation(staff, mill, url):
    staff.post(url, {"code": "gap-in-total", "text": "No factor exists."})

    assert [finding.explanation for finding in load_report(mill).warnings] == ["No factor exists."]


def test_an_explanation_says_what_it_answered_until_it_is_confirmed(staff, preparer, inventory):
    make_inventory(preparer, inventory.facility, 2024)
    url, dryer = reverse("results", args=[inventory.pk]), entry_named(inventory, "Dryer")
    answer = {"code": "large-change", "operation": dryer.operation_id, "text": "A wet harvest."}
    set_tons(preparer, dryer, 13000)
    staff.post(url, answer)
    assert "since it was explained" not in staff.get(url).text

    set_tons(preparer, dryer, 30000)

    (warning,) = load_report(inventory).warnings
    assert "rose 200%" in warning.message
    assert "rose 30%" in warning.earlier_message
    assert warning.explanation == "A wet harvest."
    assert "It read: Dryer rose 30%" in staff.get(url).text

    staff.post(
        url, answer | {"seen": "A wet harvest.", "save": f"large-change {dryer.operation_id}"}
    )

    assert load_report(inventory).warnings[0].earlier_message == ""


def test_saving_one_explanation_saves_all_that_were_typed(staff, preparer, mill, url):
    change_facility(
        user=preparer,
        facility=mill.facility,
        agency_identifier="",
        agency=Agency.objects.create(name="Air"),
    )
    mill.refresh_from_db()
    codes = [warning.code for warning in load_report(mill).warnings]

    staff.post(url, {"code": codes, "text": ["First.", "Second."], "save": f"{codes[0]} "})

    assert [warning.explanation for warning in load_report(mill).warnings] == ["First.", "Second."]


def test_an_explanation_written_meanwhile_is_not_overwritten(staff, mill, url):
    staff.post(url, {"code": "gap-in-total", "text": "First."})

    page = staff.post(url, {"code": "gap-in-total", "text": "Second.", "seen": ""}).text

    assert "Somebody else has explained this" in page
    assert "Second." in page
    assert mill.explanations.get().text == "First."


def test_a_finding_links_to_the_field_that_mends_it(staff, preparer):
    facility = make_facility(preparer, "Bare", street="", city="", latitude=None, longitude=None)
    year = make_inventory(preparer, facility, operations=[("Road", "road.paved", 1)])

    page = staff.get(reverse("results", args=[year.pk])).text

    assert f"/operations/{entry_named(year, 'Road').pk}/#id_silt_loading" in page
    assert f"/facilities/{facility.pk}/edit/?year=2025#id_street" in page

from decimal import Decimal as D

import pytest
from django.urls import reverse

from inventory.actions.facilities import change_facility
from inventory.actions.permits import change_permit
from inventory.actions.years import start_year
from inventory.loading import load_report
from tests.cast import entry_named, make_facility, make_inventory


@pytest.fixture
def add_limit(client_of, preparer, inventory):
    def post(**fields):
        usual = {
            "measure": "throughput",
            "stage": "receiving",
            "amount": "45,000",
            "unit": "ton",
            "period": "calendar",
        }
        return client_of(preparer).post(
            reverse("limit-new", args=[inventory.pk]), usual | fields, follow=True
        )

    return post


def test_a_limit_is_charted_and_its_excess_is_a_finding(add_limit, inventory):
    page = add_limit().text

    assert "Exceeded" in page
    assert "<svg" in page
    assert [finding.code for finding in load_report(inventory).warnings] == ["limit-exceeded"]


@pytest.mark.parametrize(
    ("fields", "wrong"),
    [
        ({"amount": "0"}, "amount"),
        ({"unit": "bu"}, "commodity"),
        ({"unit": "gal"}, "unit"),
        ({"measure": "PM-FIL", "unit": "bu"}, "unit"),
    ],
)
def test_a_limit_that_cannot_be_measured_is_refused(add_limit, inventory, fields, wrong):
    assert list(add_limit(**fields).context["form"].errors) == [wrong]
    assert not inventory.limits.exists()


def test_a_new_year_gets_its_own_copy_of_the_limits(add_limit, inventory, preparer):
    add_limit(entry=entry_named(inventory, "Dryer").pk)

    following = start_year(user=preparer, facility=inventory.facility, year=2026)

    assert following.limits.get().entry == entry_named(following, "Dryer")
    assert inventory.limits.get().entry == entry_named(inventory, "Dryer")


def test_the_five_year_rule_is_chosen_on_the_page(client_of, preparer, inventory):
    data = {
        "potential_basis": "five-year",
        "peak_receipts": "60,000",
        "peak_receipts_unit": "ton",
        "revision": 1,
    }

    response = client_of(preparer).post(reverse("permits", args=[inventory.pk]), data, follow=True)

    potential = response.context["report"].outlook.potential
    assert potential.totals["PM10-FIL"].tons == D("3.782") * 72_000 / 50_000
    assert "5.446" in response.text


def test_an_agencys_threshold_reaches_its_own_facilities_only(
    client_of, agency_admin, agency, inventory, preparer
):
    data = {
        "program": "State fee",
        "pollutant": "PM10-FIL",
        "amount": "3",
        "unit": "ton",
        "citation": "Rule 1",
    }
    client_of(agency_admin).post(reverse("agency-thresholds", args=[agency.pk]), data)
    elsewhere = make_inventory(preparer, make_facility(preparer, "Elsewhere"))

    def verdicts(year):
        return [
            s.reading.verdict
            for s in load_report(year).outlook.screenings
            if s.program == "State fee"
        ]

    assert (verdicts(inventory), verdicts(elsewhere)) == (["reached"], [])


def test_a_change_of_kind_does_not_block_the_years_other_settings(inventory, facility, preparer):
    change_permit(user=preparer, inventory=inventory, potential_basis="five-year")
    change_facility(user=preparer, facility=facility, kind="terminal-elevator")

    change_permit(user=preparer, inventory=inventory, built_after_1978=True)

    report = load_report(inventory)
    assert report.inputs.permit.built_after_1978
    assert "Not applied" in report.outlook.potential.working[0].text

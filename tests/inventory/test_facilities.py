import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from factors.catalogue import catalogue
from inventory.kinds import KINDS
from inventory.models import Facility, Inventory
from inventory.picker import offered
from tests.cast import DETAILS, make_facility


@pytest.fixture
def add(staff, organization):
    def post(**fields):
        usual = {
            "organization": organization.pk,
            "name": "New",
            "kind": "country-elevator",
            "country": "US",
            "units": "us",
            "year": 2025,
            "storage_unit": "bu",
        }
        return staff.post(reverse("facility-new"), usual | fields)

    return post


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_opens_with_all_that_it_is_offered(add, staff, kind):
    keys = [source.key for source in offered(KINDS[kind])]
    assert set(KINDS[kind].usual) <= set(keys)

    response = staff.get(add(kind=kind, sources=keys).url)

    assert [row.source.key for row in response.context["rows"]] == keys


def test_superseded_sources_are_offered_only_where_nothing_is_newer():
    assert not any(source.superseded for source in offered(KINDS["feed-mill"]))
    assert catalogue().get("soybean.flaking") in offered(KINDS["soybean-mill"])


def test_a_refused_facility_keeps_what_was_typed(add):
    response = add(latitude="95", longitude="1", sources=["elevator.bin-vent"])

    assert "latitude" in response.context["form"].errors
    assert 'value="elevator.bin-vent" checked' in response.text
    assert not Facility.objects.exists()


def test_an_organization_cannot_have_two_facilities_of_one_name(add, facility):
    assert "name" in add(name=facility.name.upper()).context["form"].errors


def test_a_facility_cannot_be_added_to_another_organization(add, stranger):
    add(organization=stranger.memberships.get().organization_id)

    assert not Facility.objects.exists()


def test_home_lists_only_ones_own_facilities_with_the_years_state(
    staff, client_of, stranger, inventory
):
    page = staff.get("/?year=2025").text

    assert all(text in page for text in ("Example Elevator", "Draft", "7 of 7 entered", "3.782"))
    assert "Not started" in staff.get("/?year=2026").text
    assert "Example Elevator" not in client_of(stranger).get("/?year=2025").text


def test_a_metric_facility_reads_tonnes_everywhere(staff, inventory, facility):
    data = DETAILS | {
        "name": "Renamed",
        "country": "CA",
        "units": "metric",
        "storage_unit": "bu",
        "revision": 1,
    }

    staff.post(reverse("facility-edit", args=[facility.pk]), data)

    for url in ("/?year=2025", facility.get_absolute_url(), inventory.get_absolute_url()):
        assert "3.431" in staff.get(url).text  # 3.782 x 0.90718474
    assert inventory.totals.get().facility_name == "Renamed"


def test_a_year_starts_once(staff, inventory, facility):
    assert "started already" in staff.post(facility.get_absolute_url(), {"year": 2025}).text


def test_only_what_was_never_submitted_can_be_deleted(client_of, owner, inventory, facility):
    admin = client_of(owner)
    Inventory.objects.update(version=2)
    for name, pk in (("inventory-delete", inventory.pk), ("facility-delete", facility.pk)):
        assert "cannot be deleted" in admin.post(reverse(name, args=[pk])).text

    Inventory.objects.update(version=1)
    admin.post(reverse("facility-delete", args=[facility.pk]))
    assert not Facility.objects.exists()


def test_a_search_takes_words_in_any_order_and_any_letter_case(staff, preparer, facility):
    make_facility(preparer, "Mühle Öst", city="Évry")

    page = staff.get("/facilities/", {"q": "éVRY öst"}).context["page"]

    assert [found.name for found in page] == ["Mühle Öst"]


@pytest.mark.parametrize("twin", ["MÜHLE ÖST", "Mühle  Öst"])
def test_a_name_that_a_sheet_could_not_tell_from_another_is_refused(preparer, twin):
    make_facility(preparer, "Mühle Öst")
    make_facility(preparer, "Mühle")

    with pytest.raises(ValidationError, match="has a facility of this name"):
        make_facility(preparer, twin)

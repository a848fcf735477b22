from decimal import Decimal

import pytest

from accounts.models import Organization
from inventory.models import Inventory


def test_a_facility_needs_only_a_name_and_a_kind(api, organization):
    made = api.add("facilities/", name="Example Mill", kind="feed-mill")
    assert (made["organization_id"], made["units"]) == (str(organization.pk), "us")
    assert api.rows("facilities/?name=example mill") == [made]


def test_a_consultant_says_whose_facility_it_is(api, preparer, stranger):
    second = Organization.objects.create(name="Second Client")
    preparer.memberships.create(organization=second, role="preparer")
    body = {"name": "Example Mill", "kind": "feed-mill"}
    assert list(api.faults("POST", "facilities/", body)) == ["organization_id"]
    foreign = body | {"organization_id": str(stranger.memberships.get().organization_id)}
    assert list(api.faults("POST", "facilities/", foreign)) == ["organization_id"]
    assert api.add("facilities/", **body, organization_id=str(second.pk))


@pytest.mark.parametrize(
    ("fields", "blamed"),
    [
        ({"name": "EXAMPLE ELEVATOR"}, "name"),
        ({"country": "ZZ"}, "country"),
        ({"latitude": 91, "longitude": 0}, "latitude"),
        ({"latitude": 40}, "longitude"),
        ({"county_fips": "123"}, "county_fips"),
        ({"units": "metric", "storage_capacity": 5, "storage_unit": "ton"}, "storage_unit"),
        ({"revision": 3}, "revision"),
    ],
)
def test_a_bad_facility_is_refused_at_its_field(api, facility, fields, blamed):
    body = {"name": "New", "kind": "quarry"} | fields
    assert list(api.faults("POST", "facilities/", body)) == [blamed]


def test_what_is_read_can_be_written_back(api, facility, year, dryer):
    api.patch(f"facilities/{facility.pk}/", units="metric", storage_unit="short ton")
    device = api.add(f"{year}control-devices/", name="Filter", kind="cyclone", efficiency=80.5)
    limit = api.add(f"{year}permit-limits/", operation_id=dryer, amount=1, unit="short tons")
    amount = api.rows(f"{year}throughputs/")[0]
    for path in (
        f"facilities/{facility.pk}/",
        year,
        f"{year}operations/{dryer}/",
        f"{year}control-devices/{device['id']}/",
        f"{year}permit-limits/{limit['id']}/",
        f"{year}throughputs/{amount['id']}/",
    ):
        before = api.get(path)
        after = api.expect(200, "PATCH", path, api.send("GET", path).content)
        assert after == api.get(path)
        assert after | {"revision": 0} == before | {"revision": 0}


def test_a_stale_revision_changes_and_deletes_nothing(api, api_of, owner, facility, year, dryer):
    device = api.add(f"{year}control-devices/", name="Filter", kind="cyclone", efficiency=80)
    limit = api.add(f"{year}permit-limits/", amount=1, unit="ton")
    amount = api.rows(f"{year}throughputs/")[0]
    for path, field, first, second in (
        (f"facilities/{facility.pk}/", "city", "First", "Second"),
        (year, "fill", "estimate", "none"),
        (f"{year}operations/{dryer}/", "note", "First", "Second"),
        (f"{year}operations/{dryer}/", "retired", True, False),
        (f"{year}control-devices/{device['id']}/", "efficiency", 81, 82),
        (f"{year}permit-limits/{limit['id']}/", "amount", 2, 3),
        (f"{year}throughputs/{amount['id']}/", "amount", 2, 3),
    ):
        seen = api.get(path)["revision"]
        api.patch(path, revision=seen, **{field: first})
        assert api.code(409, "PATCH", path, {"revision": seen, field: second}) == "conflict"
        assert api_of(owner).code(409, "DELETE", f"{path}?revision={seen}") == "conflict"
        assert api.get(path)[field] == first


def test_only_an_admin_deletes_a_facility(api, api_of, owner, facility):
    api.expect(403, "DELETE", f"facilities/{facility.pk}/")
    api_of(owner).delete(f"facilities/{facility.pk}/")
    assert api.rows("facilities/") == []


def test_a_new_year_has_last_years_operations_under_the_same_ids(api, facility, year, dryer):
    made = api.add("inventories/", facility_id=str(facility.pk), year=2026)
    assert (made["status"], made["version"], made["fill"]) == ("draft", 1, None)
    carried = api.get(f"inventories/{made['id']}/operations/{dryer}/")
    assert (carried["name"], carried["throughputs"]) == ("Dryer", [])
    assert api.rows("inventories/?year=2026") == [made]
    again = {"facility_id": str(facility.pk), "year": 2026}
    assert list(api.faults("POST", "inventories/", again)) == ["year"]
    api.delete(f"inventories/{made['id']}/")
    assert [row["year"] for row in api.rows("inventories/")] == [2025]


def test_a_year_that_is_no_draft_is_locked(api, inventory, year, dryer):
    Inventory.objects.update(status="submitted")
    assert api.code(409, "PATCH", f"{year}operations/{dryer}/", {"note": "x"}) == "locked"
    assert api.code(409, "DELETE", year) == "locked"
    assert api.pm10(inventory) == Decimal("3.782")

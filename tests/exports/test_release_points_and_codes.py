from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from inventory.actions.devices import add_device
from inventory.actions.operations import change_operation
from inventory.actions.release_points import add_release_point, change_release_point
from tests.cast import entry_named, make_facility

STACK = {"code": "S1", "type_code": "2", "height": "80", "diameter": "3", "flow": "12,000"}


@pytest.fixture
def point(preparer, facility):
    return add_release_point(user=preparer, facility=facility, code="S9", type_code="2")


@pytest.fixture
def device(preparer, inventory):
    fields = {"name": "Collector", "kind": "cyclone", "efficiency": Decimal(80)}
    return add_device(user=preparer, inventory=inventory, **fields)


@pytest.fixture
def dryer(inventory):
    return entry_named(inventory, "Dryer")


def test_chosen_points_and_codes_reach_the_files(
    client_of, preparer, inventory, dryer, device, read_cers
):
    client = client_of(preparer)
    change_operation(user=preparer, entry=dryer, devices=[device])
    client.post(reverse("release-point-new", args=[inventory.pk]), STACK)
    stack = inventory.facility.release_points.get()
    codes = {"stack": stack.pk, "unit_type_code": "250", "material_code": "737"}
    client.post(reverse("export-operation", args=[dryer.pk]), codes | {"revision": dryer.revision})
    client.post(reverse("export-device", args=[device.pk]), {"measure_code": "121", "revision": 1})

    facility, point = read_cers(client.get(reverse("report-cers", args=[inventory.pk])).content)
    unit = facility.find(".//EmissionsUnit[UnitDescription='Dryer']")
    assert unit.findtext("UnitTypeCode") == "250"
    assert unit.findtext(".//ReleasePointApportionmentIdentification/Identifier") == "S1"
    assert facility.findtext(".//ReleasePointExitGasFlowRateMeasure") == "12000"
    assert facility.findtext(".//ControlMeasureCode") == "121"
    assert point.xpath("//CalculationMaterialCode/text()")[-1] == "737"


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"code": "s9"}, "code"),
        ({"type_code": "77"}, "type_code"),
        ({"height": "-1"}, "height"),
        ({"height": "10000"}, "height"),
        ({"diameter": "0"}, "diameter"),
        ({"temperature": "-460"}, "temperature"),
        ({"latitude": "39"}, "longitude"),
        ({"type_code": "1", "diameter": ""}, "flow"),
    ],
)
def test_a_bad_point_is_refused_at_its_field(client_of, preparer, inventory, point, typed, field):
    page = client_of(preparer).post(
        reverse("release-point-new", args=[inventory.pk]), STACK | typed
    )
    assert list(page.context["form"].errors) == [field]
    assert 'value="12,000"' in page.text
    assert list(inventory.facility.release_points.all()) == [point]


def test_the_actions_refuse_an_unlisted_code(preparer, inventory, dryer):
    for field in ("unit_type_code", "material_code"):
        with pytest.raises(ValidationError, match=field):
            change_operation(user=preparer, entry=dryer, **{field: "0"})
    with pytest.raises(ValidationError, match="measure_code"):
        add_device(
            user=preparer, inventory=inventory, name="A", kind="oil", efficiency=1, measure_code="0"
        )
    with pytest.raises(ValidationError, match="tribal_code"):
        make_facility(preparer, "Second", tribal_code="1")


def test_only_the_facilitys_own_stacks_can_be_chosen(client_of, preparer, dryer, point):
    other = make_facility(preparer, "Second")
    foreign = add_release_point(user=preparer, facility=other, code="S1", type_code="2")
    data = {"stack": foreign.pk, "fugitive_point": point.pk, "revision": dryer.revision}
    page = client_of(preparer).post(reverse("export-operation", args=[dryer.pk]), data)
    assert list(page.context["form"].errors) == ["stack", "fugitive_point"]


def test_a_point_in_use_is_neither_removed_nor_turned(client_of, preparer, inventory, dryer, point):
    change_operation(user=preparer, entry=dryer, stack=point)
    remove = reverse("release-point-remove", args=[inventory.pk, point.pk])
    assert "serves Dryer (2025)" in client_of(preparer).post(remove, follow=True).text
    with pytest.raises(ValidationError, match="It is the stack of Dryer"):
        change_release_point(user=preparer, point=point, type_code="1")

    change_operation(user=preparer, entry=dryer, stack=None)
    client_of(preparer).post(remove)
    assert not inventory.facility.release_points.exists()


def test_a_signed_version_keeps_its_stack(client_of, preparer, inventory, dryer, point, sign):
    change_operation(user=preparer, entry=dryer, stack=point)
    address, client = reverse("report-ff10", args=[sign(inventory).pk]), client_of(preparer)
    before = client.get(address).text
    change_release_point(user=preparer, point=point, code="S10", height=Decimal(50))
    assert '"S9"' in before and client.get(address).text == before


def test_readers_cannot_write_and_strangers_see_nothing(
    client_of, viewer, stranger, inventory, dryer, device, point
):
    for name, *args in (
        ("export-codes", inventory.pk),
        ("export-operation", dryer.pk),
        ("export-device", device.pk),
        ("release-point-new", inventory.pk),
        ("release-point", inventory.pk, point.pk),
        ("release-point-remove", inventory.pk, point.pk),
    ):
        assert client_of(viewer).post(reverse(name, args=args), STACK).status_code == 403
        assert client_of(stranger).post(reverse(name, args=args), STACK).status_code == 404
    settings = reverse("export-settings", args=[inventory.pk])
    assert client_of(viewer).get(settings).status_code == 200
    assert client_of(stranger).get(settings).status_code == 404


@pytest.mark.browser
def test_a_preparer_adds_a_stack_and_downloads(
    page_of, assert_accessible, preparer, inventory, device, read_ff10
):
    page = page_of(preparer)
    page.goto(reverse("exports", args=[inventory.pk]))
    assert_accessible(page)
    page.click("text=Release points and codes")
    page.click("text=Add a release point")
    assert_accessible(page)
    page.fill("[name=code]", "S1")
    page.select_option("[name=type_code]", "2")
    page.fill("[name=height]", "80")
    page.click("button:text('Save')")
    assert_accessible(page)
    page.click("a:text-is('Dryer')")
    page.select_option("[name=stack]", label="S1")
    page.click("button:text('Save')")
    page.click("text=Back to the downloads")
    with page.expect_download() as download:
        page.click("text=Download FF10")
    last = read_ff10(download.value.path().read_text("utf-8"))[-1]
    assert (last["rel_point_id"], last["stkhgt"]) == ("S1", "80")

import pytest
from playwright.sync_api import expect

from tests.cast import make_inventory

pytestmark = pytest.mark.browser


def test_an_aspirated_pit_is_given_a_filter(page_of, preparer, facility, assert_accessible):
    """The aspirated pit of tests/cases/special-methods.csv: 80% captured, 99% removed."""
    year = make_inventory(
        preparer, facility, operations=[("Pit", "elevator.receiving-straight-truck", 100_000)]
    )
    page = page_of(preparer)
    page.goto(year.get_absolute_url())

    page.get_by_role("link", name="Pit", exact=True).click()
    page.get_by_text("Add a new device").click()
    page.get_by_label("Name of the device").fill("Pit baghouse")
    page.get_by_label("Kind of device").select_option("Fabric filter")
    page.get_by_label("Efficiency, %").fill("99")
    page.get_by_label("Basis of the efficiency").fill("Vendor’s guarantee")
    page.get_by_label("Share of the dust captured").fill("80")

    saving = page.locator("#preview").get_by_role("row", name="PM-10").get_by_role("cell")
    expect(saving).to_have_text(["2.95", "0.6136", "-2.336"])
    assert not year.devices.exists()
    assert_accessible(page)

    page.get_by_role("button", name="Save the operation").click()
    expect(page.locator("[data-total]")).to_have_text(["1.872", "0.6136", "0.104"])

    page.get_by_role("link", name="Controls").click()
    split = page.get_by_role("row", name="Total").get_by_role("cell")
    expect(split).to_have_text(["", "2.95", "0.59", "0.0236", "0.6136"])
    assert_accessible(page)


def test_a_road_asks_for_what_its_user_knows(page_of, preparer, inventory, assert_accessible):
    page = page_of(preparer)
    page.goto(inventory.get_absolute_url())
    page.get_by_role("link", name="Add an operation").click()
    page.wait_for_load_state()  # The form redraws by a deferred script.
    page.get_by_label("What it is").select_option("Unpaved road")
    for label, value in {
        "Silt content": "12",
        "Road length": "0.5",
        "Empty truck": "2",
        "Loaded truck": "4",
    }.items():
        page.get_by_role("textbox", name=label).fill(value)
    assert_accessible(page)
    page.get_by_role("button", name="Save the operation").click()

    road = page.get_by_role("form", name="Unpaved road")
    road.get_by_label("unit").select_option("tons")
    road.get_by_label("Unpaved road: amount").fill("4000")

    # 2,000 round trips of a mile, at the equation's reference silt and weight: 1.5 lb/mile.
    expect(road.locator(".sum")).to_have_text("= 2,000 miles")
    expect(road.locator("[data-figure=PM10-FIL]")).to_have_text("PM-10 1.5")

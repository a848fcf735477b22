import pytest
from playwright.sync_api import expect

from tests.cast import entry_named, set_tons

pytestmark = pytest.mark.browser

PASTE = """(field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


@pytest.fixture
def page(page_of, preparer, inventory):
    page = page_of(preparer)
    page.goto(inventory.get_absolute_url())
    return page


@pytest.fixture
def dryer(page):
    return page.get_by_role("form", name="Dryer")


def pm10(page):
    return page.locator("[data-total=PM10-FIL]")


def stored(inventory, name="Dryer"):
    return list(
        entry_named(inventory, name).throughputs.values_list("amount", "commodity", "month")
    )


def retype(row, text):
    row.locator(".amount").first.fill(text)
    row.page.keyboard.press("Enter")


def test_totals_follow_while_the_field_still_has_the_focus(page, dryer):
    dryer.get_by_label("Dryer: amount").fill("20000")

    expect(pm10(page)).to_have_text("4.057")
    expect(dryer.get_by_label("Dryer: amount")).to_be_focused()


def test_a_bad_value_stays_with_its_message_until_it_is_mended(page, dryer, assert_accessible):
    retype(dryer, "2o,000")

    expect(dryer.get_by_label("Dryer: amount")).to_have_accessible_description(
        "“2o,000” is not a number."
    )
    expect(dryer.get_by_label("Dryer: amount")).to_have_value("2o,000")
    expect(page.locator("#saving")).to_have_text("Not saved")
    assert_accessible(page)

    retype(dryer, "20,000")
    expect(page.locator("#saving")).to_have_text("Saved")
    expect(dryer.get_by_text("is not a number")).to_have_count(0)


def test_commodities_and_months_are_added_and_a_row_is_pasted(
    page, dryer, inventory, assert_accessible
):
    dryer.get_by_role("button", name="Add a commodity").click()
    line = dryer.locator(".line").last
    line.get_by_label("unit").select_option("bu")
    line.get_by_label("commodity").fill("corn")
    dryer.get_by_role("button", name="By month").click()
    line.get_by_label("Sep").evaluate(PASTE, "100,000\t150,000\n")

    expect(dryer.locator(".sum")).to_have_text("= 17,000 tons")
    assert stored(inventory) == [(10_000, "", None), (100_000, "corn", 9), (150_000, "corn", 10)]
    assert_accessible(page)


@pytest.mark.parametrize(("choice", "kept"), [("Keep mine", "12,000"), ("Use theirs", "11,000")])
def test_two_editors_choose_whose_amount_stands(page, dryer, inventory, certifier, choice, kept):
    set_tons(certifier, entry_named(inventory, "Dryer"), 11_000)

    retype(dryer, "12,000")
    dryer.get_by_role("button", name=choice).click()

    expect(page.locator("#saving")).to_have_text("Saved")
    expect(dryer.get_by_label("Dryer: amount")).to_have_value(kept)
    assert stored(inventory)[0][0] == int(kept.replace(",", ""))


def test_anothers_change_to_another_operation_is_pointed_out(page, dryer, inventory, certifier):
    set_tons(certifier, entry_named(inventory, "Cleaner"), 30_000)

    retype(dryer, "12,000")

    expect(
        page.get_by_role("form", name="Cleaner").get_by_text("Somebody else has changed")
    ).to_be_visible()


def test_an_ended_session_does_not_pass_for_a_save(page, dryer, inventory):
    session = page.context.cookies()
    page.context.clear_cookies(name="sessionid")

    retype(dryer, "12,000")
    expect(page.locator("#saving")).to_have_text("Not saved")

    page.context.add_cookies(session)
    dryer.get_by_role("button", name="Try again").click()
    expect(page.locator("#saving")).to_have_text("Saved")
    assert stored(inventory)[0][0] == 12_000


def test_a_link_waits_for_the_amount_typed_last(page, dryer):
    dryer.get_by_label("Dryer: amount").fill("20000")
    page.get_by_role("link", name="Results and checks", exact=True).click()

    expect(page.get_by_role("heading", name="Checks")).to_be_visible()
    expect(pm10(page)).to_have_text("4.057")


def test_a_block_of_two_columns_is_not_spread_over_the_operations(page, inventory):
    said = []
    page.on("dialog", lambda dialog: (said.append(dialog.message), dialog.accept()))
    field = page.get_by_label("Hopper trucks in: amount")

    field.evaluate(PASTE, "1\t2\n3\t4\n")

    assert "several rows and columns" in said[0]
    expect(field).to_have_value("40,000")

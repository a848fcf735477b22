import pytest
from django.urls import reverse
from playwright.sync_api import expect

from jobs.runner import run_pending
from tests.cast import EXAMPLE_1, PASSWORD, make_inventory

pytestmark = pytest.mark.browser


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    page.wait_for_load_state()


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def enter_dryer(page, tons):
    page.get_by_label("Dryer: amount").fill(tons)
    page.keyboard.press("Enter")
    expect(page.locator("#saving")).to_have_text("Saved")


def sign(page, inventory):
    page.goto(reverse("certify", args=[inventory.pk]))
    page.get_by_label("I have read this report").check()
    page.get_by_label("Your password").fill(PASSWORD)
    press(page, "Sign and submit")


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    return started.value.path().read_bytes()


def test_a_year_is_signed_returned_amended_and_accepted(
    page_of, assert_accessible, preparer, certifier, reviewer, facility
):
    inventory = make_inventory(
        preparer, facility, operations=[*EXAMPLE_1[:-1], (*EXAMPLE_1[-1][:2], 1)]
    )

    preparing = page_of(preparer)
    preparing.goto(inventory.get_absolute_url())
    enter_dryer(preparing, "10,000")
    follow(preparing, "Files")
    permit = {"name": "permit.txt", "mimeType": "text/plain", "buffer": b"A fictional permit."}
    preparing.get_by_label("File", exact=True).set_input_files(permit)
    press(preparing, "Attach")
    assert_accessible(preparing)
    follow(preparing, "Submit")
    expect(preparing.get_by_text("ready for a certifier")).to_be_visible()

    certifying = page_of(certifier)
    certifying.goto(preparing.url)
    expect(certifying.locator("[data-total=PM10-FIL]")).to_have_text("3.782")
    assert_accessible(certifying)
    sign(certifying, inventory)
    run_pending()
    version_1 = download(certifying, "Copy of record (PDF)")
    assert version_1.startswith(b"%PDF")

    reviewing = page_of(reviewer)
    expect(reviewing.get_by_role("heading", name="Review queue")).to_be_visible()
    assert_accessible(reviewing)
    follow(reviewing, "Example Elevator, 2025")
    assert download(reviewing, "permit.txt") == permit["buffer"]
    reviewing.get_by_label("About").select_option(label="Dryer")
    reviewing.get_by_label("Comment or reason").fill("The gas bills suggest 12,000 tons.")
    press(reviewing, "Add comment")
    reviewing.get_by_label("Comment or reason").fill("Please check the dryer.")
    press(reviewing, "Return to the facility")

    preparing.goto(inventory.get_absolute_url())
    follow(preparing, "Amend")
    assert_accessible(preparing)
    preparing.get_by_label("Why is it being amended?").fill("October’s drying was left out.")
    press(preparing, "Start version 2")
    expect(preparing.get_by_text("Please check the dryer.")).to_be_visible()
    expect(preparing.get_by_text("The gas bills suggest 12,000 tons.")).to_be_visible()
    enter_dryer(preparing, "12,000")
    sign(certifying, inventory)

    follow(reviewing, "Review queue")
    follow(reviewing, "Example Elevator, 2025")
    expect(reviewing.get_by_text("October’s drying was left out.")).to_be_visible()
    changed = reviewing.get_by_role("region", name="Changed entries").locator("tbody tr > *")
    expect(changed).to_contain_text(["Dryer · Amount", "10,000", "12,000"])
    expect(reviewing.locator("[data-total=PM10-FIL]")).to_have_text("3.837")
    assert_accessible(reviewing)
    press(reviewing, "Accept")
    expect(reviewing.locator("h1 .badge")).to_have_text("Accepted, version 2")
    assert download(reviewing, "PDF of version 1") == version_1

    follow(reviewing, "History")
    assert_accessible(reviewing)
    follow(reviewing, "Review queue")
    follow(reviewing, "Agency totals")
    assert_accessible(reviewing)
    reviewing.goto(reverse("check-pdf"))
    copy = {"name": "copy.pdf", "mimeType": "application/pdf", "buffer": version_1}
    reviewing.get_by_label("PDF").set_input_files(copy)
    press(reviewing, "Check")
    expect(reviewing.get_by_text("copy.pdf is a copy of record")).to_be_visible()
    assert_accessible(reviewing)

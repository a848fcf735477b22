import io

import pytest
from django.urls import reverse
from playwright.sync_api import expect
from pypdf import PdfReader

from jobs.runner import run_pending
from tests.cast import make_inventory

OPERATIONS = (
    ("Hopper pit", "elevator.receiving-hopper-truck", 1),
    ("Small pit", "elevator.receiving-straight-truck", 1),
)


def year_of_tickets():
    """Each month: 200 hoppers of 25 tons in, 50 wagons of 10 tons in, 50 railcars of 100 out."""
    loads = [("50,000", "IN", "Hopper")] * 200 + [("20,000", "IN", "Wagon")] * 50
    loads += [("200,000", "OUT", "Rail")] * 50
    rows = [
        f'{month * 1000 + n},{month}/{n % 28 + 1}/2025,Example Farm,Corn,"{net}",{way},{vehicle}'
        for month in range(1, 13)
        for n, (net, way, vehicle) in enumerate(loads)
    ]
    head = "Example Scale Works\n\nTicket #,Date,Customer,Grain,Net (lbs),In/Out,Vehicle Type"
    late = '13000,1/2/2026,Example Farm,Corn,"50,000",IN,Hopper'
    return "\r\n".join([head, *rows, late, 'Total,,,,"252,050,000",,']).encode("utf-8-sig")


@pytest.mark.browser
def test_a_year_of_scale_tickets_reaches_the_report(page_of, assert_accessible, preparer, facility):
    inventory = make_inventory(preparer, facility, operations=OPERATIONS)
    page = page_of(preparer)

    def press_and_wait(button, heading):
        page.get_by_role("button", name=button).click()
        expect(page.get_by_role("progressbar")).to_be_visible(timeout=30_000)
        run_pending()
        expect(page.get_by_role("heading", name=heading)).to_be_visible(timeout=30_000)
        assert_accessible(page)

    page.goto(f"/import/?inventory={inventory.pk}")
    assert_accessible(page)
    file = {"name": "tickets.csv", "mimeType": "text/csv", "buffer": year_of_tickets()}
    page.get_by_label("File").set_input_files(file)
    press_and_wait("Upload and preview", "Tell us how to read this file")
    page.get_by_label("What kind of vehicle is “Wagon”?").select_option("straight")
    press_and_wait("Save answers", "Check and confirm")
    expect(page.get_by_text("tickets of 2026, not of 2025")).to_be_visible()
    expect(page.get_by_role("row", name="Hopper pit")).to_contain_text("120,000,000 lb")
    press_and_wait("Confirm import", "Imported tickets.csv")

    # PM-10: (60,000 × 0.0078 + 6,000 × 0.059 + 60,000 × 0.0022) ÷ 2,000
    page.get_by_role("link", name="See the results").click()
    expect(page.locator("main")).to_contain_text("0.477")
    pdf = page.request.get(reverse("report-pdf", args=[inventory.pk])).body()
    assert "0.477" in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()

import io
from decimal import Decimal

import pytest
from django.urls import reverse
from lxml import html
from openpyxl import load_workbook
from pypdf import PdfReader

from inventory.actions.facilities import change_facility
from inventory.actions.operations import add_operation
from submissions.actions.amending import amend_inventory
from tests.cast import entry_named, set_tons

ADDRESSES = ("exports", "report-xlsx", "report-csv", "report-cers", "report-ff10")


def get(client, name, inventory, **query):
    return client.get(reverse(name, args=[inventory.pk]), query)


def pm(rows):
    return sum(Decimal(row["ann_value"]) for row in rows if row["poll"] == "PM-FIL")


def test_example_1_exports_with_nothing_more(client_of, viewer, inventory, read_cers, read_ff10):
    client = client_of(viewer)
    facility, point = read_cers(get(client, "report-cers", inventory).content)
    rows = read_ff10(get(client, "report-ff10", inventory).text)

    for code, tons in (("PM-FIL", "9.598"), ("PM10-FIL", "3.782"), ("PM25-FIL", "0.6432")):
        values = point.xpath("//*[PollutantCode=$code]/TotalEmissions/text()", code=code)
        assert sum(map(Decimal, values)) == Decimal(tons)
    assert pm(rows) == Decimal("9.598")
    assert facility.xpath("//PropertyValue/text()") == ["QA", "FacilityInventory"]
    assert point.findtext(".//UserIdentifier") == "viewer@example.org"
    assert set(facility.xpath("//ProgramSystemCode/text()")) == {"KSDOHE"}
    assert {(row["region_cd"], row["facility_id"]) for row in rows} == {("20161", "EX-001")}


def test_the_spreadsheets_download(client_of, viewer, inventory):
    client = client_of(viewer)
    workbook = get(client, "report-xlsx", inventory)
    assert "example-elevator-2025-draft.xlsx" in workbook["Content-Disposition"]
    assert "Activity" in load_workbook(io.BytesIO(workbook.content)).sheetnames
    assert "Hopper trucks in" in get(client, "report-csv", inventory).text


@pytest.mark.parametrize(("label", "points"), [("PDF, Letter", 612), ("PDF, A4", 595)])
def test_a_draft_prints_on_either_paper(client_of, viewer, inventory, label, points):
    client = client_of(viewer)
    page = html.fromstring(get(client, "exports", inventory).text)
    pdf = client.get(page.xpath("//a[.=$label]/@href", label=label)[0])
    assert round(PdfReader(io.BytesIO(pdf.content)).pages[0].mediabox.width) == points


@pytest.mark.parametrize("name", ADDRESSES)
def test_a_draft_is_for_members_only(client_of, stranger, reviewer, inventory, name):
    assert get(client_of(stranger), name, inventory).status_code == 404
    assert get(client_of(reviewer), name, inventory).status_code == 404


def test_a_reviewer_gets_what_was_signed_and_nothing_of_an_amendment(
    client_of, preparer, reviewer, other_reviewer, inventory, sign, read_ff10
):
    amend_inventory(user=preparer, inventory=sign(inventory), reason="Recount")
    set_tons(preparer, entry_named(inventory, "Dryer"), 20000)
    change_facility(user=preparer, facility=inventory.facility, name="Renamed")

    client = client_of(reviewer)
    for name in ADDRESSES:
        assert get(client, name, inventory).status_code == 200
        assert get(client, name, inventory, version=2).status_code == 404
        assert get(client, name, inventory, version="x").status_code == 404
        assert get(client_of(other_reviewer), name, inventory).status_code == 404
    assert "Renamed" not in get(client, "exports", inventory).text
    assert pm(read_ff10(get(client, "report-ff10", inventory).text)) == Decimal("9.598")
    member = client_of(preparer)
    assert pm(read_ff10(get(member, "report-ff10", inventory).text)) == Decimal("10.698")
    assert pm(read_ff10(get(member, "report-ff10", inventory, version=1).text)) == Decimal("9.598")


def test_missing_data_gives_links_to_its_fields(client_of, preparer, inventory):
    blank = {"county_fips": "", "naics": "", "latitude": None, "longitude": None, "agency": None}
    change_facility(user=preparer, facility=inventory.facility, **blank)
    own = {"source": "own.factor", "parameters": {"factor_pm": "1"}}
    set_tons(preparer, add_operation(user=preparer, inventory=inventory, **own), 10)
    add_operation(user=preparer, inventory=inventory, source="elevator.bin-vent")

    client = client_of(preparer)
    refusal = get(client, "report-cers", inventory)
    assert refusal.status_code == 409
    links = html.fromstring(refusal.text).xpath("//*[@id='needs']//li/a/@href")
    fields = ["county_fips", "latitude", "naics", "program_system_code", "scc", ""]
    assert [link.partition("#id_")[2] for link in links] == fields
    for link, field in zip(links, fields, strict=True):
        page = client.get(link.partition("#")[0], follow=True)
        assert page.status_code == 200
        assert not field or f'id="id_{field}"' in page.text


def test_a_program_system_code_can_come_after_signing(
    client_of, preparer, inventory, sign, read_cers
):
    facility = change_facility(user=preparer, facility=inventory.facility, agency=None)
    client = client_of(preparer)
    assert get(client, "report-cers", sign(inventory)).status_code == 409

    data = {"program_system_code": "ksdohe", "revision": facility.revision}
    client.post(reverse("export-codes", args=[inventory.pk]), data)
    document, _ = read_cers(get(client, "report-cers", inventory).content)
    assert set(document.xpath("//ProgramSystemCode/text()")) == {"KSDOHE"}


def test_the_page_lists_what_is_left_out(client_of, preparer, inventory):
    set_tons(preparer, add_operation(user=preparer, inventory=inventory, source="feed.mixer"), 5)
    page = get(client_of(preparer), "exports", inventory).text
    assert "No data for PM, PM-10" in page
    assert "Download CERS" in page

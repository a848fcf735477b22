import io
import zipfile

import pytest
from django.urls import reverse

from reports.epa import cers as cers_module
from submissions.actions.amending import amend_inventory
from submissions.actions.reviewing import return_submission
from tests.cast import EXAMPLE_1, entry_named, make_facility, make_inventory, set_tons


@pytest.fixture
def filed(preparer, agency, sign):
    def file(name, operations=EXAMPLE_1[:1], **details):
        details.setdefault("agency_identifier", name)
        facility = make_facility(preparer, name, agency=agency, **details)
        return sign(make_inventory(preparer, facility, operations=operations))

    return file


@pytest.fixture
def get(client_of, reviewer, agency):
    def fetch(name, user=reviewer, **query):
        return client_of(user).get(reverse(name, args=[agency.pk, 2025]), query)

    return fetch


def test_it_streams_the_latest_signed_version_of_each_facility(
    preparer, agency, inventory, filed, sign, get, read_cers, read_ff10
):
    agency.eis_user = "eis-user"
    agency.save()
    for name in ("North", "South"):
        amended = amend_inventory(user=preparer, inventory=filed(name), reason="Recount")
        set_tons(preparer, entry_named(amended, "Hopper trucks in"), 80000)
    sign(amended)

    cers, ff10 = get("agency-cers", production="true"), get("agency-ff10")
    assert cers.streaming and ff10.streaming
    facilities, point = read_cers(cers.getvalue())
    assert facilities.xpath("//FacilitySiteIdentifier/text()") == ["North", "South"]
    assert point.xpath("//*[PollutantCode='PM-FIL']/TotalEmissions/text()") == ["0.7", "1.4"]
    assert point.xpath("//PropertyValue/text()") == ["Production", "Point"]
    assert point.findtext(".//UserIdentifier") == "eis-user"
    rows = read_ff10(ff10.getvalue().decode())
    assert [row["ann_value"] for row in rows if row["poll"] == "PM-FIL"] == ["0.7", "1.4"]


def test_those_not_ready_are_listed_and_left_out_only_on_request(filed, get, read_cers, read_ff10):
    filed("North")
    filed("South", county_fips="")
    for name in ("agency-cers", "agency-ff10"):
        refusal = get(name)
        assert refusal.status_code == 409
        assert "South" in refusal.text and "Give the county’s FIPS code." in refusal.text

    content = get("agency-cers", ready_only="true").getvalue()
    assert read_cers(content)[0].xpath("//FacilitySiteName/text()") == ["North"]
    named = zipfile.ZipFile(io.BytesIO(content)).read("left-out.txt").decode()
    assert named == "South: Give the county’s FIPS code.\n"
    text = get("agency-ff10", ready_only="true").getvalue().decode()
    assert f"#DESC=Left out: {named}" in text
    assert {row["facility_id"] for row in read_ff10(text)} == {"North"}


def test_facilities_that_share_an_id_are_both_held_back(filed, get):
    filed("North", agency_identifier="a1")
    filed("South", agency_identifier="A1")
    refusal = get("agency-ff10", ready_only="true")
    assert refusal.status_code == 409
    assert refusal.text.count("2 facilities have the ID A1.") == 2


def test_the_agency_gives_its_program_system_code_once(agency, agency_admin, filed, get, read_cers):
    agency.program_system_code = ""
    agency.save()
    filed("North")
    refusal = get("agency-cers", agency_admin)
    assert refusal.status_code == 409
    assert "#id_program_system_code" in refusal.text and "Not ready" not in refusal.text

    agency.program_system_code = "GADNR"
    agency.save()
    facilities, _ = read_cers(get("agency-cers").getvalue())
    assert set(facilities.xpath("//ProgramSystemCode/text()")) == {"GADNR"}


def test_a_returned_inventory_is_exported_with_a_warning(reviewer, filed, get, read_ff10):
    filed("North")
    return_submission(user=reviewer, submission=filed("South").submissions.get(), reason="Recount")
    rows = read_ff10(get("agency-ff10").getvalue().decode())
    assert {row["facility_id"] for row in rows} == {"North", "South"}
    assert "exported as last signed: South." in get("agency-exports").text


def test_the_page_links_to_the_facilities_with_gaps(filed, get):
    filed("North")
    filed("Mill", operations=(EXAMPLE_1[0], ("Mixer", "feed.mixer", 10)))
    page = get("agency-exports").text
    assert '#gaps">Mill</a>' in page and "North" not in page


def test_an_empty_year_makes_no_file(get):
    assert "Nothing to export for 2025" in get("agency-exports").text
    assert get("agency-ff10", ready_only="true").status_code == 409


@pytest.mark.parametrize("name", ["agency-exports", "agency-cers", "agency-ff10"])
def test_it_is_for_the_agencys_own_people(get, other_reviewer, owner, name):
    assert get(name, other_reviewer).status_code == 404
    assert get(name, owner).status_code == 404


def test_a_year_too_large_for_a_plain_zip_comes_as_zip64(filed, get, read_cers, monkeypatch):
    filed("North"), filed("South")
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 1000)
    monkeypatch.setattr(cers_module, "ZIP64_ABOVE", 1)

    facilities, _ = read_cers(get("agency-cers").getvalue())

    assert facilities.xpath("//FacilitySiteIdentifier/text()") == ["North", "South"]

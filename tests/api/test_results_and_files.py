import csv
import io
import zipfile
from decimal import Decimal

import openpyxl
import pytest
from pypdf import PdfReader


def test_results_give_each_operation_under_its_id_with_its_working(api, year, dryer):
    results = api.get(f"{year}results/")
    [line] = [line for line in results["operations"] if line["operation_id"] == dryer]
    assert line["emissions"]["PM10-FIL"]["value"] == Decimal("0.275")
    assert "10,000" in str(line["working"])
    assert (results["version"], results["certification"], results["findings"]) == (1, None, [])
    metric = api.get(f"{year}results/?unit=tonne")
    assert metric["totals"]["PM10-FIL"]["value"] == Decimal("3.43097")


def test_a_warning_takes_an_explanation(api, year, dryer):
    api.add(f"{year}permit-limits/", operation_id=dryer, amount=9000, unit="ton")
    [finding] = api.rows(f"{year}findings/")
    assert (finding["code"], finding["operation"]) == ("limit-exceeded", "Dryer")
    body = {"code": finding["code"], "operation_id": finding["operation_id"], "replaces": ""}
    api.expect(204, "POST", f"{year}explain/", body | {"text": "A wet harvest."})
    api.expect(409, "POST", f"{year}explain/", body | {"text": "Something else."})
    assert api.rows(f"{year}findings/")[0]["explanation"] == "A wet harvest."
    assert list(api.faults("POST", f"{year}explain/", {"code": "nothing", "text": "x"})) == ["code"]


def test_permit_settings_and_an_agencys_threshold_reach_the_outlook(
    api, api_of, agency_admin, agency, year
):
    api.patch(year, potential_basis="five-year", peak_receipts=100_000, peak_receipts_unit="tons")
    terms = {"program": "Example fee", "pollutant": "PM10-FIL", "amount": 5, "unit": "ton"}
    terms |= {"against": "actual", "citation": "Example rule", "agency_id": str(agency.pk)}
    made = api_of(agency_admin).add("thresholds/", **terms)
    assert api.rows("thresholds/") == [made]
    outlook = api.get(f"{year}results/")["outlook"]
    # 100,000 tons x 1.2 is 2.4 times Example 1's receipts.
    assert outlook["potential"]["totals"]["PM10-FIL"]["value"] == Decimal("3.782") * Decimal("2.4")
    [screening] = [row for row in outlook["screenings"] if row["program"] == "Example fee"]
    assert screening["with_fugitives"]["margin"] == Decimal("1.218")


def test_history_says_who_changed_what(api, year, dryer):
    api.patch(f"{year}operations/{dryer}/", passes=2)
    latest = api.rows(f"{year}history/")[0]
    change = {"subject": "Dryer", "operation_id": dryer, "field": "Passes", "before": "1"}
    assert (latest["actor"], latest["changes"]) == ("preparer", [change | {"after": "2"}])


@pytest.mark.parametrize("accept", ["application/pdf", "application/json"])
def test_the_pdf_comes_whatever_is_accepted_and_errors_stay_json(api, year, accept):
    response = api.send("GET", f"{year}report.pdf", headers={"Accept": accept})
    assert response["Content-Type"] == "application/pdf"
    assert "3.782" in PdfReader(io.BytesIO(response.content)).pages[0].extract_text()
    missing = api.send("GET", f"{year}report.pdf?version=2", headers={"Accept": accept})
    assert missing.json()["errors"][0]["code"] == "not_found"


def test_the_other_formats_hold_the_year(api, year):
    def fetch(name):
        return api.send("GET", year + name).content

    for name in ("report.xlsx", "template.xlsx"):
        sheet = openpyxl.load_workbook(io.BytesIO(fetch(name)))["Activity"]
        assert "Dryer" in [cell for row in sheet.values for cell in row]
    assert "3.782" in list(csv.reader(io.StringIO(fetch("report.csv").decode())))[-1]
    assert fetch("ff10.csv").startswith(b"#FORMAT=FF10_POINT")
    archive = zipfile.ZipFile(io.BytesIO(fetch("cers.zip")))
    assert b"Example Elevator" in archive.read(archive.namelist()[0])


def test_an_export_that_lacks_data_lists_what_to_fill_in(api, facility, year):
    api.patch(f"facilities/{facility.pk}/", county_fips="", latitude=None, longitude=None)
    errors = api.expect(409, "GET", f"{year}ff10.csv")["errors"]
    assert {error["code"] for error in errors} == {"not_ready"}
    assert len(errors) == 2
    assert "FIPS" in str(errors)


def test_a_release_point_reaches_the_export(api, facility, year, dryer):
    points = f"facilities/{facility.pk}/release-points/"
    size = {"height": 60, "diameter": 2, "temperature": 120, "flow": 9000}
    stack = api.add(points, code="STACK9", type_code="2", **size)
    api.patch(f"{year}operations/{dryer}/", release="stack", stack_id=stack["id"])
    assert b"STACK9" in api.send("GET", f"{year}ff10.csv").content
    assert "Dryer" in api.faults("DELETE", f"{points}{stack['id']}/")[None]


def test_a_reviewer_gets_only_the_files_that_were_submitted(
    api, api_of, reviewer, year, inventory, sign
):
    first = api.upload(f"{year}files/", "test.html", b"<p>Stack test")
    reviewing = api_of(reviewer)
    reviewing.expect(404, "GET", f"{year}files/")
    sign(inventory)
    api.post(f"{year}amend/", reason="A new test.")
    api.delete(f"{year}files/{first['id']}/")
    second = api.upload(f"{year}files/", "second.txt", b"Draft")
    assert api.rows(f"{year}files/") == [second]
    assert reviewing.rows(f"{year}files/") == api.rows(f"{year}files/?version=1") == [first]
    reviewing.expect(404, "GET", f"{year}files/{second['id']}/content/")
    response = reviewing.send("GET", f"{year}files/{first['id']}/content/")
    assert (response.content, response["Content-Type"]) == (
        b"<p>Stack test",
        "application/octet-stream",
    )

import hashlib
from io import BytesIO
from unittest.mock import Mock

import msgspec
import pytest
from django.template.loader import render_to_string
from pypdf import PdfReader
from weasyprint import URLFetcher

from factors.units import System
from inventory.inputs import Site
from reports import pdf
from reports.paper import paper_for
from reports.pdf import render_pdf, render_pdfs
from tests.reports import samples
from tests.reports.samples import case, operation, report_of


def pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def text(report):
    return " ".join(pages(render_pdf(report)))


@pytest.fixture(scope="module")
def example():
    return pages(render_pdf(report_of(*case("country-elevator"))))


@pytest.fixture(scope="module")
def record():
    report = samples.signed(samples.permitted_elevator())
    snapshot = msgspec.json.encode(report)
    return snapshot, render_pdf(report, snapshot=snapshot)


def test_page_one_has_the_facility_the_totals_and_the_chart(example):
    for words in ("Example Elevator", "2025", "EX-001", "9.598", "3.782", "0.6432", "Headhouse"):
        assert words in example[0]


def test_an_operation_shows_its_scc_factor_rating_working_and_reference(example):
    whole = " ".join(example)
    assert "SCC 30200552" in whole
    assert "0.0078 lb/ton (E)" in whole
    assert "40,000 tons × 0.0078 lb/ton = 312 lb = 0.156 tons" in whole
    assert "Section 9.9.1, Grain Elevators and Processes" in whole


def test_every_page_of_a_draft_says_so_and_is_numbered(example):
    for number, page in enumerate(example, 1):
        assert "DRAFT" in page
        assert f"Page {number} of {len(example)}" in page


def test_what_a_facility_lacks_is_left_out(example):
    for words in ("NOx", "Potential to emit", "screening", "Certification", "incomplete"):
        assert words not in " ".join(example)


def test_a_gap_is_marked_and_never_zero():
    first, *rest = pages(render_pdf(report_of(*case("feed-mill"), site=Site(name="M"), year=None)))
    assert "≥ 19.76" in first
    assert "PM-2.5, filterable no data" in first
    assert "None" not in first
    assert "Mixer No factor (ND) for PM, PM-10 and PM-2.5." in " ".join(rest)


def test_fills_comparisons_controls_roads_and_gases_are_shown():
    whole = text(report_of(*case("special-methods"), *case("roads-piles-fuel")))
    assert "0.255*" in whole  # The flaker: 40,000 x 0.15 x 50% x 17% / 2,000.
    assert "PM-2.5 filled (estimated as 17% of PM-10" in whole
    assert "By Receiving, hopper truck" in whole
    assert "1.8 0.59 0.1" in whole  # The aspirated pit: a fifth escapes capture.
    for words in ("106,627 miles", "142.857 hours", "12 MMCF", "NOx 0.6"):
        assert words in whole


def test_a_metric_facility_reads_tonnes_on_a4():
    content = render_pdf(samples.metric_store())
    assert round(PdfReader(BytesIO(content)).pages[0].mediabox.width) == 595
    assert "100,000 tonnes 1.75 0.0175 kg/tonne" in " ".join(pages(content))


@pytest.mark.parametrize(
    ("country", "units", "paper"),
    [("CA", System.METRIC, "letter"), ("GB", System.US, "a4"), ("", System.US, "letter")],
)
def test_the_country_picks_the_paper(country, units, paper):
    assert paper_for(Site(name="S", country=country, units=units)) == paper


def test_a_paper_can_be_asked_for():
    content = render_pdf(report_of(), paper="A4")
    assert round(PdfReader(BytesIO(content)).pages[0].mediabox.width) == 595
    with pytest.raises(ValueError, match="letter or a4"):
        render_pdf(report_of(), paper="legal")


def test_a_long_table_repeats_its_head():
    listing = [p for p in pages(render_pdf(samples.many_operations())) if "SCC 30" in p]
    assert len(listing) > 1
    assert all("Operation, SCC and control" in page for page in listing)


def test_several_reports_number_their_own_pages():
    both = pages(render_pdfs([report_of(site=Site(name=name)) for name in ("North", "South")]))
    firsts = [page for page in both if "Page 1 of" in page]
    assert ["North" in firsts[0], "South" in firsts[1]] == [True, True]


def test_the_record_is_pdf_a_and_carries_its_snapshot(record):
    snapshot, content = record
    reader = PdfReader(BytesIO(content))
    assert reader.attachments == {"snapshot.json": [snapshot]}
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert hashlib.sha256(snapshot).hexdigest() in " ".join(pages(content))


def test_the_record_says_who_signed_what_and_when(record):
    whole = " ".join(pages(record[1]))
    for words in (
        "I certify that this report is true",
        "Example Signer",
        "2 March 2026 at 15:04:05 UTC",
        "Copy of record · version 2",
        "Two scale tickets were counted twice.",
        f"stack-test.pdf {'ab' * 32}",
        "A record harvest.",
    ):
        assert words in whole
    assert "DRAFT" not in whole
    assert "CROMERR" not in whole


def test_controls_last_year_and_the_outlook_are_shown(record):
    whole = " ".join(pages(record[1]))
    assert "99% 99% 95% Vendor’s guarantee of March 2024" in whole
    assert "Pit 67,200 tons 77,000 tons" in whole
    assert "300 tons an hour × 8,760 hours" in whole
    assert "screening, not a legal determination" in whole
    assert "Near the limit" in whole


def test_users_text_stays_text():
    name = '<b>Pit</b> & "Co" {{ 7 }}'
    whole = text(
        report_of(operation(name, "elevator.handling", 5, note=name), site=Site(name=name))
    )
    assert whole.count(name) >= 5


def test_it_loads_no_resource_even_if_a_template_names_one(monkeypatch, tmp_path):
    (secret := tmp_path / "private.txt").write_text("private")
    tags = f'<img src="{secret.as_uri()}"><link rel="attachment" href="{secret.as_uri()}">'

    def with_tags(name, context):
        return render_to_string(name, context).replace("</body>", f"{tags}</body>")

    monkeypatch.setattr(pdf, "render_to_string", with_tags)
    monkeypatch.setattr(URLFetcher, "fetch", fetch := Mock())
    content = render_pdf(report_of())
    fetch.assert_not_called()
    assert not PdfReader(BytesIO(content)).attachments


@pytest.mark.parametrize("paper", ["letter", "a4"])
def test_no_table_runs_past_the_margin(paper):
    for report in (samples.permitted_elevator(), samples.every_method()):
        for page in pdf._lay_out(report, paper).pages:
            sheet = page._page_box
            edge = sheet.content_box_x() + sheet.width
            cells = [box for box in sheet.descendants() if box.element_tag in ("th", "td")]
            assert all(cell.border_box_x() + cell.border_width() <= edge + 1 for cell in cells)

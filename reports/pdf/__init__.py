"""The annual report as a PDF."""

import hashlib
import threading
from collections.abc import Sequence
from functools import cache
from io import BytesIO
from typing import Any, NoReturn

from django.template.loader import render_to_string
from weasyprint import CSS, HTML, Attachment, Document, URLFetcher
from weasyprint.text.fonts import FontConfiguration

from inventory.report import Report
from reports.paper import PAPERS, paper_for
from reports.pdf.contents import contents

SNAPSHOT_NAME = "snapshot.json"

# Renders share their fonts, and Pango's font maps are not safe across threads.
_rendering = threading.Lock()


class NoResources(URLFetcher):
    def fetch(self, url: str, headers: Any = None) -> NoReturn:
        raise ValueError("A report loads no outside resource.")


def render_pdf(report: Report, *, paper: str | None = None, snapshot: bytes | None = None) -> bytes:
    """With a snapshot it is the PDF/A of record, which carries that JSON and prints its hash."""
    if snapshot is None:
        return render_pdfs([report], paper=paper)
    signed_at = report.certification and report.certification.signed_at
    attachment = Attachment(
        file_obj=BytesIO(snapshot),
        name=SNAPSHOT_NAME,
        description="The inputs, factors and results that were signed",
        relationship="Source",
        created=signed_at,
        modified=signed_at,
        url_fetcher=NoResources(),
    )
    with _rendering:
        document = _lay_out(report, paper, hashlib.sha256(snapshot).hexdigest())
        return document.write_pdf(pdf_variant="pdf/a-3b", attachments=[attachment])


def render_pdfs(reports: Sequence[Report], *, paper: str | None = None) -> bytes:
    """One after another, each with its own page numbers."""
    with _rendering:
        documents = [_lay_out(report, paper) for report in reports]
        whole = documents[0].copy([page for document in documents for page in document.pages])
        if len(documents) > 1:
            whole.metadata.title = "Annual emissions inventories"
        return whole.write_pdf()


def _lay_out(report: Report, paper: str | None, digest: str = "") -> Document:
    paper = (paper or paper_for(report.inputs.site)).lower()
    if paper not in PAPERS:
        raise ValueError(f"“{paper[:20]}” is not a paper size. Use letter or a4.")
    context = contents(report) | {"digest": digest, "snapshot_name": SNAPSHOT_NAME}
    html = HTML(
        string=render_to_string("reports/pdf/report.html", context), url_fetcher=NoResources()
    )
    return html.render(
        font_config=_fonts(), stylesheets=[_stylesheet(paper)], presentational_hints=True
    )


@cache
def _fonts() -> FontConfiguration:
    return FontConfiguration()


@cache
def _stylesheet(paper: str) -> CSS:
    text = render_to_string("reports/pdf/report.css", {"paper": paper})
    return CSS(string=text, font_config=_fonts(), url_fetcher=NoResources())

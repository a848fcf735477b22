import io

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfReader

from inventory.actions.facilities import change_facility
from jobs.models import Job
from jobs.runner import run_pending
from submissions import record
from submissions.models import RecordPdf
from submissions.snapshots import sha256
from tests.cast import entry_named, set_tons


def check(client, content):
    return client.post(reverse("check-pdf"), {"file": SimpleUploadedFile("a.pdf", content)}).text


def test_the_job_makes_a_pdf_a_that_carries_the_snapshot(submission):
    run_pending()
    reader = PdfReader(io.BytesIO(RecordPdf.objects.get().content))
    assert list(reader.attachments.values()) == [[submission.snapshot]]
    assert b"pdfaid" in reader.xmp_metadata.stream.get_data()


def test_a_download_before_the_job_is_the_record_for_good(
    client_of, preparer, reviewer, inventory, submission, amend, monkeypatch
):
    url = reverse("report-pdf", args=[inventory.pk])
    first = client_of(preparer).get(url)
    assert first["Content-Disposition"] == 'attachment; filename="example-elevator-2025-v1.pdf"'

    monkeypatch.setattr(record, "render_pdf", None)  # Rendering again would now fail.
    run_pending()
    assert Job.objects.get().state == "done"
    amend(inventory)
    set_tons(preparer, entry_named(inventory, "Dryer"), 5)
    change_facility(user=preparer, facility=inventory.facility, name="Renamed")
    assert client_of(preparer).get(url, {"version": 1}).content == first.content
    assert client_of(reviewer).get(url).content == first.content


def test_of_two_renderings_at_once_both_give_the_first_stored(submission, monkeypatch):
    def overtaken(report, snapshot):
        RecordPdf.objects.create(submission=submission, content=b"first", sha256=sha256(b"first"))
        return b"second"

    monkeypatch.setattr(record, "render_pdf", overtaken)
    assert record.pdf_of_record(submission) == b"first"


def test_a_draft_is_rendered_on_the_paper_asked_for_and_not_stored(client_of, viewer, inventory):
    client, url = client_of(viewer), reverse("report-pdf", args=[inventory.pk])
    page = PdfReader(io.BytesIO(client.get(url, {"paper": "a4"}).content)).pages[0]
    assert round(page.mediabox.width) == 595  # 210 mm in points.
    assert not RecordPdf.objects.exists()
    assert client.get(url, {"paper": "a0"}).status_code == 400
    for version in ("2", "x", "", "9" * 30):
        assert client.get(url, {"version": version}).status_code == 404


def test_the_check_knows_a_copy_of_record_only_for_those_entitled(
    client_of, viewer, reviewer, stranger, other_reviewer, inventory, submission, amend, sign
):
    pdf = record.pdf_of_record(submission)
    for user in (viewer, reviewer):
        assert "a.pdf is a copy of record" in check(client_of(user), pdf)
    assert "matches no copy of record" in check(client_of(viewer), pdf + b" ")
    for user in (stranger, other_reviewer):
        answer = check(client_of(user), pdf)
        assert "matches no copy of record" in answer
        assert "Example Elevator" not in answer

    amend(inventory)
    assert "has replaced it" not in check(client_of(reviewer), pdf)
    sign(inventory)
    assert "has replaced it" in check(client_of(reviewer), pdf)


def test_filed_reports_are_the_latest_submitted_versions(
    agency, inventory, submission, amend, sign
):
    amend(inventory)
    assert [report.version for report in record.filed_reports(agency, 2025)] == [1]
    sign(inventory)
    assert [report.version for report in record.filed_reports(agency, 2025)] == [2]
    assert list(record.filed_reports(agency, 2024)) == []

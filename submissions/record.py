"""Reading a year as its reader is entitled to: the live draft, or what was signed."""

import uuid
from collections.abc import Iterator

from django.db import IntegrityError, transaction
from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from accounts.models import Agency, User
from inventory.differences import Difference, differences
from inventory.loading import load_report
from inventory.models import Inventory, Status
from inventory.report import Report
from reports.pdf import render_pdf
from submissions.models import RecordPdf, Submission
from submissions.preparing import with_files
from submissions.snapshots import sha256

Id = uuid.UUID | str


def report_for(user: User, inventory_id: Id, version: int | None = None) -> Report:
    """Members get the draft while there is one. Reviewers get only what was sent to them."""
    return _draft(user, inventory_id, version) or submission_for(user, inventory_id, version).report


def pdf_of(user: User, report: Report, inventory_id: Id, paper: str | None = None) -> bytes:
    """The PDF of a report that `report_for` gave. A copy of record has the paper it was made on."""
    if report.certification is None:
        return render_pdf(report, paper=paper)
    return pdf_of_record(submission_for(user, inventory_id, report.version))


def submission_for(user: User, inventory_id: Id, version: int | None = None) -> Submission:
    """That version, or else the latest that the user may see."""
    rows = Submission.objects.of(user).filter(inventory__id=inventory_id)
    if version is not None:
        rows = rows.filter(version=version)
    if submission := rows.select_related("agency", "decision__reviewer").first():
        return submission
    raise Http404


def pdf_of_record(submission: Submission) -> bytes:
    """Made once, by the job or by the first download if that comes sooner."""
    stored = RecordPdf.objects.filter(submission=submission).values_list("content", flat=True)
    if (content := stored.first()) is not None:
        return bytes(content)
    made = render_pdf(submission.report, snapshot=bytes(submission.snapshot))
    try:
        with transaction.atomic():
            RecordPdf.objects.create(submission=submission, content=made, sha256=sha256(made))
    except IntegrityError:
        return bytes(stored.get())  # Somebody else was quicker, so theirs is the record.
    return made


def filed_reports(agency: Agency, year: int) -> Iterator[Report]:
    """The latest version of each inventory in the agency's totals for the year."""
    rows = Submission.objects.filter(
        filing__agency=agency,
        filing__year=year,
        inventory__totals__filed=True,
        inventory__totals__agency=agency,
    )
    # Only ids are sorted, and no cursor stays open while a slow client reads.
    ids = list(rows.order_by("filing__search", "pk").values_list("pk", flat=True))
    for start in range(0, len(ids), 50):
        batch = Submission.objects.only("snapshot").in_bulk(ids[start : start + 50])
        yield from (batch.pop(pk).report for pk in ids[start : start + 50])


def report_differences(before: Report, after: Report) -> list[Difference]:
    """What was entered, explained or attached differently in a later version."""
    found = differences(before.inputs, after.inputs)
    said = {(f.code, f.operation): f.explanation for f in before.findings}
    for finding in after.findings:
        was, operation = said.get((finding.code, finding.operation), ""), finding.operation
        if was != finding.explanation:
            subject = after.inputs.activity(operation).name if operation else "Year"
            field = f"Explanation of {finding.code}"
            found.append(Difference(subject, field, was, finding.explanation, operation))
    old, new = (
        {file.name: f"{file.size:,} bytes, SHA-256 {file.sha256[:12]}…" for file in report.files}
        for report in (before, after)
    )
    return found + [
        Difference("Files", name, old.get(name, ""), new.get(name, ""))
        for name in old | new
        if old.get(name) != new.get(name)
    ]


def filename(report: Report, extension: str) -> str:
    name = slugify(report.inputs.site.name, allow_unicode=True)[:80] or "inventory"
    state = f"v{report.version}" if report.certification else "draft"
    return f"{name}-{report.inputs.year}-{state}.{extension}"


def download(content: bytes | str, filename: str, content_type: str) -> HttpResponse:
    response = HttpResponse(content, content_type=content_type)
    response["Content-Disposition"] = content_disposition_header(True, filename) or "attachment"
    response["Cache-Control"] = "private, no-store"
    return response


def _draft(user: User, inventory_id: Id, version: int | None) -> Report | None:
    drafts = Inventory.objects.of(user).filter(pk=inventory_id, status=Status.DRAFT)
    inventory = drafts.select_related("facility__organization", "facility__agency").first()
    if inventory is None or version not in (None, inventory.version):
        return None
    return with_files(load_report(inventory), inventory)

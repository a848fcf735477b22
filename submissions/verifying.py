"""Rechecking every stored hash, for `dustbook verify`."""

from collections.abc import Iterator

from submissions.guards import missing_guards
from submissions.models import RecordPdf, Submission, Upload
from submissions.snapshots import sha256


def record_faults() -> Iterator[str]:
    """A sentence for each thing that is not as it was signed."""
    for name in sorted(missing_guards()):
        yield f"The database lacks the trigger {name}. `dustbook migrate` puts it back."
    for submission in Submission.objects.order_by().iterator(50):
        if sha256(bytes(submission.snapshot)) != submission.sha256:
            yield f"The signed data of {submission} does not match its SHA-256."
        elif submission.report.files != tuple(
            upload.described() for upload in Upload.objects.enclosed_in(submission)
        ):
            yield f"The files of {submission} are not those that were signed."
    for pdf in RecordPdf.objects.iterator(10):
        if sha256(bytes(pdf.content)) != pdf.sha256:
            yield f"The {pdf} does not match its SHA-256."
    for upload in Upload.objects.order_by().iterator(1):
        if sha256(bytes(upload.content)) != upload.sha256:
            yield f"The file {upload} of {upload.inventory} does not match its SHA-256."

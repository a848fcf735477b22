"""Signing a version."""

import datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from msgspec.structs import replace

from accounts.models import Role, User, require_role
from inventory.actions.frame import Conflict, Locked, lock, record
from inventory.models import Inventory, Status
from inventory.report import Certification
from inventory.storing import store_totals
from jobs.queue import enqueue
from submissions import notices
from submissions.actions.words import checked_words
from submissions.filing import file_with_agency
from submissions.models import Enclosure, Submission, Upload
from submissions.preparing import propose
from submissions.snapshots import sha256, write_snapshot
from submissions.tasks import make_pdf_of_record


@transaction.atomic
def submit_inventory(
    *,
    user: User,
    inventory: Inventory,
    shown: str,
    title: str = "",
    at: datetime.datetime | None = None,
) -> Submission:
    """Sign what `propose(inventory)` gave, whose digest is `shown`.

    The caller has confirmed the password. `at` is for made-up data, such as the demo's.
    """
    lock(inventory)
    require_role(user, inventory.facility.organization_id, Role.CERTIFIER)
    if not inventory.is_draft:
        signed = inventory.submissions.get(version=inventory.version)
        if (signed.signer_id, signed.shown) == (user.pk, shown):
            return signed  # A double click.
        raise Locked(f"{signed.signer} has already signed version {signed.version}.")
    proposal = propose(inventory)
    if proposal.digest != shown:
        raise Conflict(
            "The report or the statement has changed since you opened it, so nothing was signed. "
            "Read it again as it now stands."
        )
    if errors := proposal.report.errors:
        raise ValidationError([error.message for error in errors])

    certification = Certification(
        signer=str(user),
        username=user.username,
        title=checked_words("title", title, longest=100),
        statement=proposal.statement,
        signed_at=(at or timezone.now()).astimezone(datetime.UTC),
    )
    report = replace(proposal.report, certification=certification)
    snapshot = write_snapshot(report)
    submission = Submission.objects.create(
        inventory=inventory,
        version=inventory.version,
        organization=inventory.facility.organization,
        agency=inventory.facility.agency,
        signer=user,
        signed_at=certification.signed_at,
        shown=shown,
        snapshot=snapshot,
        sha256=sha256(snapshot),
    )
    Enclosure.objects.bulk_create(
        Enclosure(submission=submission, upload=upload)
        for upload in Upload.objects.attached_to(inventory)
    )
    inventory.status = Status.SUBMITTED
    inventory.save(update_fields=["status"])
    store_totals(inventory, report.inputs, report.result)
    if submission.agency:
        store_totals(inventory, report.inputs, report.result, filed=True)
        file_with_agency(submission)
    step = "submitted" if submission.agency else "certified"
    record(inventory, user, step, f"SHA-256 of the signed data: {submission.sha256}")
    enqueue(
        make_pdf_of_record,
        user=user,
        label="Making the copy of record",
        submission_id=str(submission.pk),
    )
    notices.tell_of_submission(submission)
    return submission

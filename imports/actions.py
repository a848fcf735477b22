"""An import's steps. A short file is dealt with at once, a long one by a job."""

import datetime
import hashlib

import msgspec
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from accounts.models import Organization, Role, User, require_role
from factors.units import System
from imports import tasks
from imports.answers import Answers
from imports.grids.grid import check_bytes
from imports.models import Import, ImportFile, Memory, State
from imports.reading.cells import read_name, tidy
from imports.reading.dates import read_year
from imports.remarks import Unreadable
from imports.running import make_preview, write_import
from inventory.actions.frame import Conflict, Locked, reread
from inventory.models import Inventory
from jobs.queue import enqueue

LONG_FILE = 100_000  # Bytes: about 2,000 rows.
KEPT = datetime.timedelta(days=30)  # An import that nobody confirms.
STALE = (
    "Somebody changed these inventories after the preview was made, so nothing was imported. "
    "Check the new preview and confirm again."
)


def start_import(
    *,
    user: User,
    organization: Organization,
    name: str,
    content: bytes,
    inventory: Inventory | None = None,
    answers: Answers | None = None,
) -> Import:
    """Keep a file and make its preview. `inventory` takes the rows that name no other."""
    require_role(user, organization.pk, Role.PREPARER)
    try:
        check_bytes(len(content))
    except Unreadable as refusal:
        raise ValidationError({"file": str(refusal)}) from None
    memory = Memory.objects.filter(organization=organization).first()
    known = memory.answers if memory else Answers()
    if inventory:
        facility = inventory.facility
        if facility.organization_id != organization.pk:
            raise ValidationError({"inventory": "This inventory is of another organization."})
        if not inventory.is_draft:
            raise Locked(f"{inventory.year} has been submitted. Amend it to make changes.")
        known = Answers(facility=facility.name, year=inventory.year, units=facility.units).over(
            known
        )
    with transaction.atomic():
        abandoned = organization.imports.filter(created_at__lt=timezone.now() - KEPT)
        abandoned.exclude(state=State.DONE).delete()
        upload = Import.objects.create(
            organization=organization,
            user=user,
            inventory=inventory,
            name=" ".join("".join(c if c.isprintable() else " " for c in name).split())[-200:],
            size=len(content),
            sha256=hashlib.sha256(content).hexdigest(),
            saved_answers=_checked((answers or Answers()).over(known)),
        )
        ImportFile.objects.create(upload=upload, content=content)
        _queue(upload, user)
    return _preview(upload)


def answer_import(*, user: User, upload: Import, answers: Answers) -> Import:
    """Add to the answers, or change them, and make the preview again."""
    with transaction.atomic():
        _lock(upload, user)
        upload.saved_answers = _checked(answers.over(upload.answers))
        upload.state, upload.revision = State.READING, upload.revision + 1
        _queue(upload, user)
    return _preview(upload)


def confirm_import(*, user: User, upload: Import, revision: int | None = None) -> Import:
    """Do what the preview says. `revision` is that of the preview that the user saw."""
    with transaction.atomic():
        _lock(upload, user, repeatable=True)
        if upload.state in (State.IMPORTING, State.DONE):
            return upload  # A double click.
        if revision not in (None, upload.revision):
            raise Conflict("The preview has changed since you saw it. Check it and confirm again.")
        if upload.state == State.READING:
            raise Conflict("The file is still being read.")
        if upload.state == State.FAULTY:
            raise ValidationError("The file has faults or open questions, so nothing was imported.")
        upload.state = State.IMPORTING
        _queue(upload, user)
        if not upload.job:
            write_import(upload, user, _unwatched)
            reread(upload)
    if upload.state in (State.READY, State.FAULTY):
        raise Conflict(STALE)
    return upload


@transaction.atomic
def discard_import(*, user: User, upload: Import) -> None:
    _lock(upload, user)
    upload.delete()


def _lock(upload: Import, user: User, *, repeatable: bool = False) -> None:
    require_role(user, upload.organization_id, Role.PREPARER)
    Import.objects.select_for_update().filter(pk=upload.pk).exists()
    reread(upload)
    writing = upload.state == State.IMPORTING and upload.job and not upload.job.finished
    if (writing or upload.state == State.DONE) and not repeatable:
        raise Conflict("This file has been confirmed already.")


def _queue(upload: Import, user: User) -> None:
    if upload.size > LONG_FILE and upload.state == State.READING:
        label = f"Reading {upload.name}"
        upload.job = enqueue(tasks.read_file, user=user, label=label, import_id=upload.pk)
    elif upload.size > LONG_FILE:
        label, ids = f"Importing {upload.name}", {"import_id": upload.pk, "user_id": user.pk}
        upload.job = enqueue(tasks.write_file, user=user, label=label, **ids)
    upload.save()


def _preview(upload: Import) -> Import:
    if not upload.job:
        make_preview(upload, _unwatched)
        reread(upload)
    return upload


def _unwatched(done: int, total: int) -> None:
    """A request has no progress bar."""


def _checked(answers: Answers) -> dict[str, object]:
    """Other answers are held against their questions' choices as the file is read."""
    try:
        if answers.year is not None:
            read_year(str(answers.year))
        if answers.units not in ("", *System):
            raise ValueError("The units are us or metric.")
        facility = read_name(tidy(answers.facility), 200)
        if b"\\u0000" in msgspec.json.encode(answers):
            raise ValueError("An answer holds a character that is not text.")
    except ValueError as problem:
        raise ValidationError({"answers": str(problem)}) from None
    return msgspec.to_builtins(msgspec.structs.replace(answers, facility=facility))

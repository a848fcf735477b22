"""The two long steps of an import. Either may be run twice."""

from collections.abc import Callable

import msgspec
from django.db import transaction
from django.db.models import QuerySet

from accounts.models import Organization, Role, User, require_role
from imports import preview as shown
from imports.answers import COLUMN
from imports.describing import add_to_preview
from imports.models import Import, ImportFile, Memory, State
from imports.planning import BATCH, Plan
from imports.preview import Preview
from imports.reader import read_statement
from imports.reading.headings import read_heading
from imports.remarks import Remarks, Unanswered, Unreadable
from imports.statements import Statement
from imports.writing import write_years
from inventory.models import Facility

Progress = Callable[[int, int], None]
# These speak of one moment, and would mislead next year. A question with no text is never kept.
_FORGOTTEN = ("kind", "system", "submitted")


class _Stale(Exception):
    """Rolls back an import that would not do what its preview said."""


def make_preview(upload: Import, progress: Progress, *, stale: bool = False) -> None:
    remarks, preview, fingerprint = _remarks(upload), Preview(), ""
    try:
        statement = _read(upload, remarks)
        plan = Plan(statement, upload.organization, upload.inventory, remarks)
        preview = _carry_out(plan, statement, progress, None)
        fingerprint = plan.fingerprint
    except Unreadable as refusal:
        remarks.add(refusal.faults)
    except Unanswered as problem:
        remarks.fault(None, "", problem)
    preview.stale = stale
    _finish(preview, remarks)
    _current(upload).update(
        state=State.FAULTY if preview.faults else State.READY,
        saved_preview=msgspec.to_builtins(preview),
        fingerprint=fingerprint,
        revision=upload.revision + 1,
    )


def write_import(upload: Import, user: User, progress: Progress) -> None:
    """All or nothing. If what the preview started from has changed, it makes a new preview."""
    remarks = _remarks(upload)
    try:
        statement = _read(upload, remarks)  # Before the locks, as it takes longest.
        with transaction.atomic():
            if not _current(upload).select_for_update().exists():
                return
            require_role(user, upload.organization_id, Role.PREPARER)
            plan = Plan(statement, upload.organization, upload.inventory, remarks)
            _lock(plan)
            text = f"Imported from {upload.name}"
            preview = _carry_out(plan, statement, progress, (user, text))
            if remarks.faults or plan.fingerprint != upload.fingerprint:
                raise _Stale
            _finish(preview, remarks)
            _remember(upload.organization, remarks)
            ImportFile.objects.filter(upload=upload).delete()
            _current(upload).update(state=State.DONE, saved_preview=msgspec.to_builtins(preview))
    except (_Stale, Unreadable):
        make_preview(upload, progress, stale=True)


def _remarks(upload: Import) -> Remarks:
    same = upload.organization.imports.filter(sha256=upload.sha256, inventory=upload.inventory_id)
    return Remarks(upload.answers, imported_before=same.filter(state=State.DONE).exists())


def _current(upload: Import) -> QuerySet[Import]:
    """The import's row, unless somebody has moved it on meanwhile."""
    return Import.objects.filter(pk=upload.pk, state=upload.state, revision=upload.revision)


def _read(upload: Import, remarks: Remarks) -> Statement:
    content = ImportFile.objects.filter(upload=upload).values_list("content", flat=True).first()
    return read_statement(bytes(content or b""), remarks)


def _lock(plan: Plan) -> None:
    """Facilities in one order and then their organization, as every other writer takes them."""
    ids = plan.stored_ids
    for start in range(0, len(ids), BATCH):
        rows = Facility.objects.filter(pk__in=ids[start : start + BATCH]).order_by("pk")
        list(rows.select_for_update(no_key=True).values_list("pk"))
    Organization.objects.select_for_update(no_key=True).get(pk=plan.organization.pk)
    if plan.is_outdated():
        raise _Stale


def _carry_out(
    plan: Plan, statement: Statement, progress: Progress, author: tuple[User, str] | None
) -> Preview:
    """Describe every planned year; with an author and a line for the history, write it too."""
    preview = Preview(tickets=statement.tickets, rows=statement.rows)
    for years in plan.batches(progress):
        if author:
            if plan.remarks.faults:
                raise _Stale
            write_years(years, *author)
        for planned in years:
            add_to_preview(preview, planned, plan.remarks)
        preview.new_facilities += len({p.inventory.facility for p in years if p.new_facility})
    return preview


def _finish(preview: Preview, remarks: Remarks) -> None:
    faults, notes = remarks.faults, remarks.notes
    preview.faults, preview.fault_count = faults[: shown.SHOWN_FAULTS], len(faults)
    questions = sorted(remarks.questions, key=lambda question: bool(question.answer))
    preview.questions = questions[: shown.SHOWN_QUESTIONS]
    preview.notes = notes[: shown.SHOWN_NOTES]
    if more := len(notes) - len(preview.notes):
        preview.notes.append(f"There are {more:,} more notes. Import fewer facilities to see them.")


def _remember(organization: Organization, remarks: Remarks) -> None:
    memory, _ = Memory.objects.get_or_create(organization=organization)
    answers = memory.answers
    for question in remarks.questions:
        given = question.text and remarks.answers.to(question.topic, question.text)
        # Which of several columns of amounts is the load depends on what stands beside them.
        rival = question.topic == COLUMN and read_heading(question.text or "").key == "amount"
        if given and question.topic not in _FORGOTTEN and not rival:
            answers = answers.adding(question.topic, question.text, question.answer)
    memory.saved_answers = msgspec.to_builtins(answers)
    memory.save()

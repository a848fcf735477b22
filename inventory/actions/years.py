import uuid
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models import Q

from accounts.models import Role, User, require_role
from inventory.actions.frame import (
    Conflict,
    Locked,
    assign,
    changing,
    lock,
    lock_draft,
    lock_facility,
    record,
)
from inventory.differences import Difference
from inventory.findings import Severity
from inventory.loading import load_inputs, load_report
from inventory.models import (
    ControlDevice,
    ControlStep,
    Entry,
    Facility,
    Inventory,
    PermitLimit,
    Status,
)
from inventory.storing import store_totals

M = TypeVar("M", bound=models.Model)
_CARRIED = ("fill", "potential_basis", "serious_nonattainment", "built_after_1978")
_PEAK = ("peak_receipts", "peak_receipts_unit", "peak_receipts_commodity")


@transaction.atomic
def start_year(*, user: User, facility: Facility, year: int) -> Inventory:
    """A draft with the nearest year's operations and controls, and none of its amounts."""
    facility = lock_facility(facility.pk)
    require_role(user, facility.organization_id, Role.PREPARER)
    inventory = Inventory(facility=facility)
    assign(inventory, {"year": year}, ["year"])
    others = facility.inventories
    if others.filter(year=year).exists():
        raise ValidationError({"year": f"{year} has been started already."})
    model = others.filter(year__lt=year).first() or others.order_by("year").first()
    for name in _CARRIED if model else ():
        setattr(inventory, name, getattr(model, name))
    # The highest receipts of the years before one still bound those of the years before the next.
    for name in _PEAK if model and model.year == inventory.year - 1 else ():
        setattr(inventory, name, getattr(model, name))
    inventory.save()
    if model:
        _copy_operations(model, inventory)
    _recalculate(inventory)
    record(inventory, user, "started", f"From the operations of {model.year}" if model else "")
    return inventory


def fill_year(*, user: User, inventory: Inventory, fill: str) -> None:
    """Choose how gaps are filled in every operation that has no choice of its own."""
    with changing(inventory, user):
        assign(inventory, {"fill": fill}, ["fill"])
        inventory.save(update_fields=["fill", "revision"])


@transaction.atomic
def explain_finding(
    *,
    user: User,
    inventory: Inventory,
    code: str,
    operation: str,
    text: str,
    seen: str | None = None,
) -> None:
    """Answer a warning. Blank text withdraws the answer, and the same text confirms it for a
    warning that has changed. `seen` is the answer that the user saw."""
    lock_draft(inventory, user)
    report = load_report(inventory)
    finding = next((f for f in report.findings if (f.code, f.operation) == (code, operation)), None)
    if finding is None or finding.severity is not Severity.WARNING:
        raise ValidationError({"code": "This inventory has no such warning."})
    text = text.strip()
    if len(text) > 2000:
        raise ValidationError({"text": "Use at most 2,000 characters."})
    if text == finding.explanation and not finding.earlier_message:
        return
    if seen is not None and seen.split() != finding.explanation.split():
        raise Conflict(f"Somebody else has explained this meanwhile: “{finding.explanation}”")
    inventory.explanations.filter(code=code, operation=operation).delete()
    if text:
        inventory.explanations.create(
            code=code, operation=operation, message=finding.message, text=text
        )
    subject = report.inputs.activity(operation).name if operation else "Year"
    if text == finding.explanation:
        field = f"Warning explained: {code}"
        change = Difference(subject, field, finding.earlier_message, finding.message, operation)
    else:
        change = Difference(subject, f"Explanation of {code}", finding.explanation, text, operation)
    record(inventory, user, "edited", changes=[change])


@transaction.atomic
def delete_year(*, user: User, inventory: Inventory) -> None:
    lock_draft(inventory, user)
    if inventory.version > 1:
        raise Locked("A year that has been submitted cannot be deleted.")
    facility = inventory.facility
    inventory.delete()
    facility.operations.filter(entries=None).delete()


def recalculate_drafts() -> None:
    """After the catalogue has changed. Submitted years keep the figures that were signed."""
    for inventory in Inventory.objects.filter(status=Status.DRAFT).iterator():
        with transaction.atomic():
            lock(inventory)
            if inventory.is_draft:
                _recalculate(inventory)


def _recalculate(inventory: Inventory) -> None:
    inputs = load_inputs(inventory)
    store_totals(inventory, inputs, inputs.calculate(working=False))


def _copy_operations(model: Inventory, inventory: Inventory) -> None:
    def copies(rows: models.QuerySet[M], **changes: object) -> dict[uuid.UUID, M]:
        by_old_id = {row.pk: row for row in rows}
        for row in by_old_id.values():
            for name, value in dict(
                changes, pk=uuid.uuid4(), inventory=inventory, revision=1
            ).items():
                setattr(row, name, value)
        rows.model._default_manager.bulk_create(by_old_id.values())
        return by_old_id

    carried = Entry.objects.filter(inventory=model)
    if model.year < inventory.year:
        carried = carried.filter(retired=False)
    steps = list(ControlStep.objects.filter(entry__in=carried))
    entries = copies(carried, idle=False, retired=False, note="")
    devices = copies(ControlDevice.objects.filter(inventory=model))
    ControlStep.objects.bulk_create(
        ControlStep(entry=entries[s.entry_id], device=devices[s.device_id], position=s.position)
        for s in steps
    )
    limits = PermitLimit.objects.filter(Q(entry=None) | Q(entry__in=entries), inventory=model)
    for limit in limits:
        limit.pk, limit.inventory, limit.revision = uuid.uuid4(), inventory, 1
        limit.entry = entries[limit.entry_id] if limit.entry_id else None
    PermitLimit.objects.bulk_create(limits)

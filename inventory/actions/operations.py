from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, Max

from accounts.models import User
from factors.catalogue import Source, catalogue
from factors.commodities import read_commodity
from factors.faults import Refused
from inventory.actions.frame import (
    assign,
    changing,
    changing_facility,
    lock_draft,
    record,
    refuse_twin,
    reread,
)
from inventory.differences import Difference
from inventory.models import ControlDevice, ControlStep, Entry, Inventory, Operation

LASTING_FIELDS = ("name", "code", "unit_type_code")
ENTRY_FIELDS = tuple(
    field.name
    for field in Entry._meta.fields
    if field.editable and field.name not in ("inventory", "operation", "position", "retired")
)


def add_operation(
    *,
    user: User,
    inventory: Inventory,
    source: str,
    name: str = "",
    code: str = "",
    unit_type_code: str = "",
    devices: Sequence[ControlDevice] = (),
    **fields: Any,
) -> Entry:
    """Add an operation to a year. The name of one that other years have brings that one back."""
    with changing(inventory, user):
        known = list(inventory.facility.operations.all())
        present = set(inventory.entries.values_list("operation", flat=True))
        name = name or _free_name(
            _source(source, fields.get("edition", "")).name,
            (o.name for o in known if o.pk in present),
        )
        operation = next((o for o in known if o.name.casefold() == name.casefold()), None)
        if operation and operation.pk in present:
            raise ValidationError({"name": f"{inventory.year} has an operation of this name."})
        if operation and code and code.casefold() != operation.code.casefold():
            raise ValidationError(
                {"code": f"In other years {operation} has the ID {operation.code}."}
            )
        if operation is None:
            operation = Operation(facility=inventory.facility)
            code = code or free_code(o.code for o in known)
            _save_operation(
                operation, {"name": name, "code": code, "unit_type_code": unit_type_code}
            )
        last = inventory.entries.aggregate(last=Max("position"))["last"] or 0
        entry = Entry(inventory=inventory, operation=operation, position=last + 1)
        _save_entry(entry, {"source": source, **fields}, devices)
    return entry


@transaction.atomic
def change_operation(
    *,
    user: User,
    entry: Entry,
    revision: int | None = None,
    devices: Sequence[ControlDevice] | None = None,
    **fields: Any,
) -> Entry:
    """Change this year's settings. Name and ID are lasting, so they change in every draft."""
    lasting = {name: fields.pop(name) for name in LASTING_FIELDS if name in fields}
    with changing(entry.inventory, user):
        reread(entry, revision)
        _save_entry(entry, fields, devices)
    operation = entry.operation
    reread(operation)
    if any(getattr(operation, name) != value for name, value in lasting.items()):
        with changing_facility(operation.facility_id, user):
            _save_operation(operation, lasting)
            operation.entries.exclude(pk=entry.pk).update(revision=F("revision") + 1)
    return entry


@transaction.atomic
def retire_operation(*, user: User, entry: Entry, retired: bool = True) -> None:
    """It counts in this year, and the next year starts without it."""
    lock_draft(entry.inventory, user)
    reread(entry)
    if entry.retired != retired:
        entry.retired = retired
        entry.save(update_fields=["retired"])
        words = ("", "yes") if retired else ("yes", "")
        change = Difference(entry.operation.name, "Retired", *words, str(entry.operation_id))
        record(entry.inventory, user, "edited", changes=[change])


def remove_operation(*, user: User, entry: Entry, revision: int | None = None) -> None:
    """Take an operation out of one year. The history keeps what it held."""
    with changing(entry.inventory, user):
        reread(entry, revision)
        entry.delete()
        if entry.inventory.version == 1:  # Else a signed version has it, and it may come back.
            Operation.objects.filter(pk=entry.operation_id, entries=None).delete()


def free_code(taken: Iterable[str]) -> str:
    used = {code.upper() for code in taken}
    return next(code for n in count(1) if (code := f"EU{n:02}") not in used)


def _free_name(name: str, taken: Iterable[str]) -> str:
    used = {other.casefold() for other in taken}
    candidates = (name if n == 1 else f"{name} {n}" for n in count(1))
    return next(candidate for candidate in candidates if candidate.casefold() not in used)


def _source(key: str, edition: str) -> Source:
    try:
        return catalogue().get(key, edition)
    except Refused as refusal:
        raise ValidationError({refusal.fault.field: refusal.fault.message}) from None


def _save_operation(operation: Operation, fields: dict[str, Any]) -> None:
    assign(operation, fields, LASTING_FIELDS)
    others = Operation.objects.filter(facility=operation.facility_id)
    refuse_twin(others, operation, "name", "Another operation of this facility has this name.")
    refuse_twin(others, operation, "code", "Another operation of this facility has this ID.")
    operation.save()


def _save_entry(
    entry: Entry, fields: dict[str, Any], devices: Sequence[ControlDevice] | None
) -> None:
    assign(entry, fields, ENTRY_FIELDS)
    _source(entry.source, entry.edition)
    entry.parameters = {k: text.strip() for k, text in entry.parameters.items() if text.strip()}
    entry.capacity_commodity = read_commodity(entry.capacity_commodity)
    if entry.capacity is None:
        entry.capacity_unit = entry.capacity_commodity = ""
    elif not entry.capacity_unit:
        raise ValidationError({"capacity_unit": "Give the unit of the rated capacity."})
    for name in ("stack", "fugitive_point"):
        point = getattr(entry, name)
        if point and point.facility_id != entry.inventory.facility_id:
            raise ValidationError({name: "This release point belongs to another facility."})
    entry.save()
    if devices is not None:
        _set_devices(entry, devices)


def _set_devices(entry: Entry, devices: Sequence[ControlDevice]) -> None:
    ids = [device.pk for device in devices]
    if len(set(ids)) < len(ids):
        raise ValidationError(
            {"devices": "One device is listed twice, which would count it twice."}
        )
    if ids and entry.inventory.devices.filter(pk__in=ids).count() < len(ids):
        raise ValidationError({"devices": "A device does not belong to this inventory."})
    entry.control_steps.all().delete()
    ControlStep.objects.bulk_create(
        ControlStep(entry=entry, device=device, position=position)
        for position, device in enumerate(devices)
    )

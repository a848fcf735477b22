"""Writing planned years. The caller holds the locks, within one transaction.

This does for many years at once what `inventory.actions.frame.changing` does for one: revisions
are counted up, totals stored and changes recorded.
"""

import uuid
from collections.abc import Sequence
from typing import Any

import msgspec

from accounts.models import User
from factors.activity import Activity, Device, Throughput
from imports.planning import PlannedYear
from inventory import models
from inventory.actions.operations import ENTRY_FIELDS
from inventory.bulk import Writes
from inventory.differences import differences
from inventory.inputs import Inputs
from inventory.storing import totals_fields, write_lines

asdict = msgspec.structs.asdict
_COPIED = [name for name in Activity.__struct_fields__ if name in ENTRY_FIELDS]
_ROUTING = ("stack_id", "fugitive_point_id", "material_code")


def write_years(years: Sequence[PlannedYear], user: User, text: str) -> None:
    years = [planned for planned in years if planned.changes_anything]
    new = {p.inventory.facility: None for p in years if p.new_facility}
    models.Facility.objects.bulk_create(new)
    writes = Writes()
    for planned in years:
        _write_inventory(writes, planned)
        for member in planned.members:
            row = asdict(member) | {"facility_id": planned.inventory.facility_id}
            writes.insert(models.Operation, row)
        entries = _write_entries(writes, planned, _write_devices(writes, planned))
        _write_limits(writes, planned, entries)
        _record(writes, planned, user, text)
    writes.flush()
    _write_totals(writes, years)


def _quantity(stem: str, throughput: Throughput | None) -> dict[str, Any]:
    return {
        stem: throughput.amount if throughput else None,
        f"{stem}_unit": throughput.unit if throughput else "",
        f"{stem}_commodity": throughput.commodity if throughput else "",
    }


def _year_fields(inputs: Inputs) -> dict[str, Any]:
    permit = inputs.permit
    return _quantity("peak_receipts", permit.peak_receipts) | {
        "fill": inputs.fill,
        "potential_basis": permit.basis,
        "serious_nonattainment": permit.serious_nonattainment,
        "built_after_1978": permit.built_after_1978,
    }


def _write_inventory(writes: Writes, planned: PlannedYear) -> None:
    inventory, fields = planned.inventory, _year_fields(planned.merged.inputs)
    if planned.new:
        place = {"id": inventory.pk, "facility_id": inventory.facility_id, "year": inventory.year}
        writes.insert(models.Inventory, fields | place)
        inventory._state.adding = False
    elif fields != _year_fields(planned.base):
        writes.update(models.Inventory, inventory.pk, fields)


def _write_devices(writes: Writes, planned: PlannedYear) -> dict[str, Any]:
    """Gives each device's id by its name."""
    stored: dict[str, Device] = {
        d.name: d for d in (planned.stored.devices if planned.stored else ())
    }
    in_use = {d.name: d for a in planned.merged.inputs.activities for d in a.devices}
    ids = {}
    for name, device in (stored | in_use).items():
        fields = asdict(device)
        if planned.new or name not in stored:
            fields |= {"id": uuid.uuid4(), "inventory_id": planned.inventory.pk}
            writes.insert(models.ControlDevice, fields)
        elif device != stored[name]:
            writes.update(
                models.ControlDevice, device.id, {k: v for k, v in fields.items() if k != "id"}
            )
        ids[name] = fields["id"]
    return ids


def _entry_fields(activity: Activity) -> dict[str, Any]:
    fields = {name: getattr(activity, name) for name in _COPIED}
    return fields | _quantity("capacity", activity.capacity)


def _write_entries(writes: Writes, planned: PlannedYear, devices: dict[str, Any]) -> dict[str, Any]:
    """Gives each entry's id by its operation."""
    stored = planned.stored.entries if planned.stored else {}
    before = {} if planned.new else {a.operation: a for a in planned.base.activities}
    position = max((entry.position for entry in stored.values()), default=0)
    ids = {}
    for activity in planned.merged.inputs.activities:
        entry, was = stored.get(activity.operation), before.get(activity.operation)
        pk = ids[activity.operation] = entry.pk if entry and was else uuid.uuid4()
        if was == activity:
            continue
        fields = _entry_fields(activity)
        if was:
            writes.update(models.Entry, pk, fields)
            writes.delete(models.ControlStep, "entry_id", pk)
        else:
            position += not entry
            fields |= {name: getattr(entry, name) for name in _ROUTING if entry}
            fields |= {"position": entry.position if entry else position, "id": pk}
            fields |= {"inventory_id": planned.inventory.pk, "operation_id": activity.operation}
            writes.insert(models.Entry, fields)
        for place, device in enumerate(activity.devices):
            step = {"entry_id": pk, "device_id": devices[device.name], "position": place}
            writes.insert(models.ControlStep, step)
        if was and was.throughputs == activity.throughputs:
            continue
        if was:
            writes.delete(models.Throughput, "entry_id", pk)
        for place, throughput in enumerate(activity.throughputs):
            writes.insert(models.Throughput, dict(asdict(throughput), entry_id=pk, position=place))
    return ids


def _write_limits(writes: Writes, planned: PlannedYear, entries: dict[str, Any]) -> None:
    before = () if planned.new else planned.base.permit.limits
    after = planned.merged.inputs.permit.limits
    for limit in set(before) - set(after):
        writes.delete(models.PermitLimit, "id", limit.id)
    for limit in (limit for limit in after if limit not in before):
        fields = asdict(limit)
        place = {
            "inventory_id": planned.inventory.pk,
            "entry_id": entries.get(fields.pop("operation")),
        }
        writes.insert(models.PermitLimit, fields | place | {"id": uuid.uuid4()})


def _record(writes: Writes, planned: PlannedYear, user: User, text: str) -> None:
    inventory = planned.inventory
    event = {"inventory_id": inventory.pk, "actor_id": user.pk, "version": inventory.version}
    if planned.new:
        model = f"From the operations of {planned.stored.inventory.year}" if planned.stored else ""
        writes.insert(models.Event, event | {"action": "started", "text": model, "changes": []})
    changes = msgspec.to_builtins(differences(planned.base, planned.merged.inputs))
    writes.insert(models.Event, event | {"action": "edited", "text": text, "changes": changes})


def _write_totals(writes: Writes, years: Sequence[PlannedYear]) -> None:
    rows = models.Totals.objects.filter(inventory__in=[p.inventory.pk for p in years], filed=False)
    ids = dict(rows.values_list("inventory", "pk"))
    for planned in years:
        pk = planned.inventory.pk
        fields = totals_fields(planned.inventory, planned.merged.inputs, planned.result)
        if pk in ids:
            writes.update(models.Totals, ids[pk], fields)
            writes.delete(models.OperationTotals, "totals_id", ids[pk])
        else:
            writes.insert(models.Totals, fields | {"inventory_id": pk})
    writes.flush()
    ids = dict(rows.values_list("inventory", "pk"))
    for planned in years:
        write_lines(writes, ids[planned.inventory.pk], planned.result.lines)
    writes.flush()

"""From stored rows to frozen values. The caller has already scoped the inventory to its user."""

import uuid
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeVar

import msgspec
from django.db.models import QuerySet
from msgspec.structs import replace

from accounts.prepared import prepared
from factors import activity
from factors.activity import Activity, BuiltIn, Device, Fill, Release
from factors.summary import Summary
from inventory.compiling import compile_report
from inventory.inputs import Inputs, Outlet, Routing, Site
from inventory.models import (
    AgencyThreshold,
    ControlDevice,
    ControlStep,
    Entry,
    Explanation,
    Facility,
    Inventory,
    PermitLimit,
    ReleasePoint,
    Throughput,
)
from inventory.permits.terms import Basis, Limit, Period, Permit
from inventory.permits.thresholds import Threshold
from inventory.report import Report
from inventory.summaries import load_past

S = TypeVar("S", bound=msgspec.Struct)


def load_report(inventory: Inventory, past: Sequence[Summary] | None = None) -> Report:
    """The inventory as it stands now. What was signed is the submission's snapshot, not this."""
    past = load_past(inventory) if past is None else past
    agency = inventory.facility.agency_id
    added = _thresholds(agency) if agency else []
    thresholds = [_copy(Threshold, row, in_serious_nonattainment=None) for row in added]
    explanations = {(e.code, e.operation): (e.message, e.text) for e in _explanations(inventory.pk)}
    report = compile_report(load_inputs(inventory), past, explanations, thresholds)
    return replace(report, version=inventory.version, amendment_reason=inventory.amendment_reason)


@prepared
def _thresholds(agency: uuid.UUID) -> QuerySet[AgencyThreshold]:
    return AgencyThreshold.objects.filter(agency=agency)


@prepared
def _explanations(inventory: uuid.UUID) -> QuerySet[Explanation]:
    return Explanation.objects.filter(inventory=inventory)


def load_inputs(inventory: Inventory) -> Inputs:
    return load_many([inventory])[0]


@prepared
def _throughputs(*inventories: uuid.UUID) -> QuerySet[Any, Any]:
    rows = Throughput.objects.filter(entry__inventory__in=inventories)
    return rows.values_list("entry", *activity.Throughput.__struct_fields__)


@prepared
def _steps(*inventories: uuid.UUID) -> QuerySet[ControlStep]:
    return ControlStep.objects.filter(entry__inventory__in=inventories).select_related("device")


@prepared
def _limits(*inventories: uuid.UUID) -> QuerySet[PermitLimit]:
    return PermitLimit.objects.filter(inventory__in=inventories).select_related("entry")


@prepared
def _entries(*inventories: uuid.UUID) -> QuerySet[Entry]:
    rows = Entry.objects.filter(inventory__in=inventories)
    return rows.select_related("operation", "stack", "fugitive_point")


def load_many(inventories: Sequence[Inventory]) -> list[Inputs]:
    """Four queries, if the inventories come with facility, organization and agency."""
    ids = [inventory.pk for inventory in inventories]
    if not ids:
        return []
    throughputs = defaultdict(list)
    for entry_id, *values in _throughputs(*ids):
        throughputs[entry_id].append(activity.Throughput(*values))
    devices = defaultdict(list)
    for step in _steps(*ids):
        devices[step.entry_id].append(as_device(step.device))
    limits = defaultdict(list)
    for limit in _limits(*ids):
        limits[limit.inventory_id].append(as_limit(limit))

    activities: dict[uuid.UUID, list[Activity]] = defaultdict(list)
    routing: dict[uuid.UUID, dict[str, Routing]] = defaultdict(dict)
    for entry in _entries(*ids):
        activities[entry.inventory_id].append(
            as_activity(entry, throughputs[entry.pk], devices[entry.pk])
        )
        if (route := _routing(entry)) != Routing():
            routing[entry.inventory_id][str(entry.operation_id)] = route
    return [
        Inputs(
            site=as_site(inventory.facility),
            year=inventory.year,
            fill=Fill(inventory.fill),
            activities=tuple(activities[inventory.pk]),
            routing=routing[inventory.pk],
            permit=_permit(inventory, limits[inventory.pk]),
        )
        for inventory in inventories
    ]


def reload_amounts(inputs: Inputs, entry: Entry) -> Inputs:
    """What `load_inputs` would give, if nothing but this entry's amounts has changed."""
    amounts = {
        "throughputs": tuple(activity.Throughput(*values) for values in _amounts(entry.pk)),
        "idle": entry.idle,
        "derived": entry.derived,
    }
    activities = tuple(
        replace(each, **amounts) if each.operation == str(entry.operation_id) else each
        for each in inputs.activities
    )
    return replace(inputs, activities=activities)


@prepared
def _amounts(entry: uuid.UUID) -> QuerySet[Any, Any]:
    rows = Throughput.objects.filter(entry=entry)
    return rows.values_list(*activity.Throughput.__struct_fields__)


def as_site(facility: Facility) -> Site:
    agency = facility.agency
    return _copy(
        Site,
        facility,
        id=str(facility.pk),
        units=facility.system,
        organization=facility.organization.name,
        agency=agency.name if agency else "",
        country=str(facility.country),
        program_system_code=(agency and agency.program_system_code) or facility.program_system_code,
    )


def as_device(device: ControlDevice) -> Device:
    return _copy(Device, device, id=str(device.pk))


def as_activity(
    entry: Entry, throughputs: Sequence[activity.Throughput], devices: Sequence[Device]
) -> Activity:
    capacity = None
    if entry.capacity is not None:
        capacity = activity.Throughput(
            entry.capacity, entry.capacity_unit, entry.capacity_commodity
        )
    return _copy(
        Activity,
        entry,
        operation=str(entry.operation_id),
        name=entry.operation.name,
        code=entry.operation.code,
        throughputs=tuple(throughputs),
        devices=tuple(devices),
        passes=Decimal(entry.passes),
        capture=Decimal(entry.capture),
        fill=Fill(entry.fill),
        built_in=BuiltIn(entry.built_in),
        release=Release(entry.release),
        capacity=capacity,
    )


def as_limit(limit: PermitLimit) -> Limit:
    operation = str(limit.entry.operation_id) if limit.entry else ""
    return _copy(Limit, limit, id=str(limit.pk), operation=operation, period=Period(limit.period))


def _permit(inventory: Inventory, limits: Sequence[Limit]) -> Permit:
    peak = None
    if inventory.peak_receipts is not None:
        peak = activity.Throughput(
            inventory.peak_receipts, inventory.peak_receipts_unit, inventory.peak_receipts_commodity
        )
    basis = Basis(inventory.potential_basis)
    return _copy(Permit, inventory, basis=basis, peak_receipts=peak, limits=tuple(limits))


def _routing(entry: Entry) -> Routing:
    def outlet(point: ReleasePoint | None) -> Outlet | None:
        return _copy(Outlet, point) if point else None

    return Routing(
        stack=outlet(entry.stack),
        fugitive_point=outlet(entry.fugitive_point),
        unit_type_code=entry.operation.unit_type_code,
        material_code=entry.material_code,
    )


def _copy(struct: type[S], row: object, **special: Any) -> S:
    """A frozen value whose other fields are the row's attributes of the same name."""
    same = {name: getattr(row, name) for name in struct.__struct_fields__ if name not in special}
    return struct(**same, **special)

"""One facility's year, as the file leaves it. A blank cell changes nothing."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import msgspec
from msgspec.structs import replace

from factors.activity import Activity, BuiltIn, Device, Fill, Release, Throughput
from factors.catalogue import catalogue
from factors.methods import METHODS, PARAMETER_NAMES
from factors.result import Result
from factors.units import System
from imports.answers import SKIP
from imports.merging.amounts import as_quantity, as_throughputs
from imports.merging.devices import Devices
from imports.merging.permits import merge_permit
from imports.merging.roster import Member, Roster
from imports.merging.routes import route_tickets
from imports.reading.columns import unnumbered
from imports.reading.settings import same_value
from imports.reading.sources import ask_source
from imports.remarks import Remarks, Unanswered
from imports.statements import Setting, StatedAmount, StatedOperation, StatedYear
from inventory.inputs import Inputs

_FIELDS: dict[str, tuple[str, Any]] = {  # By column: an Activity's field, and its type.
    "edition": ("edition", str),
    "passes": ("passes", Decimal),
    "fill": ("fill", Fill),
    "capture_efficiency": ("capture", Decimal),
    "built_in": ("built_in", BuiltIn),
    "built_in_efficiency": ("built_in_efficiency", Decimal),
    "release": ("release", Release),
    "note": ("note", str),
}
_BARE = Activity(operation="", name="", source="")
_NOTE_LENGTH = 2000


class Merged(msgspec.Struct):
    inputs: Inputs
    stated: dict[str, StatedOperation] = {}  # By operation, for those that the file names.
    origins: dict[str, list[StatedAmount | None]] = {}  # Of each throughput; None if it was kept.

    def report_faults(self, result: Result, remarks: Remarks, *, missing: bool) -> None:
        """The calculator's faults, each at its cell. A draft may be `missing` things; calc not."""
        for line in result.lines:
            stated = self.stated.get(line.operation)
            for fault in line.faults if stated else ():
                assert stated
                follows = fault.missing or fault.field.startswith(("capture", "built_in"))
                if stated.spoilt and follows:
                    continue
                if fault.missing and not missing:
                    remarks.note(f"{line.name} cannot be calculated yet. {fault.message}")
                    continue
                row, column = _cell(stated, fault.field)
                if fault.throughput is not None:
                    origin = self.origins[line.operation][fault.throughput]
                    row = origin.row if origin else row
                    if origin and column in ("amount", "unit"):
                        column = column if column in remarks.letters else origin.column
                remarks.fault(row, column, fault.message)


def _cell(stated: StatedOperation, field: str) -> tuple[int, str]:
    keys = [key for key in stated.settings if unnumbered(key)[0] == field]
    values = {key: stated.settings[key].value for key in keys}
    wrong = [k for k, v in values.items() if isinstance(v, Decimal) and not 0 <= v <= 100]
    key = (wrong or keys or [field])[0]
    return stated.settings[key].row if keys else stated.row, key


def merge_year(
    stated: StatedYear,
    base: Inputs,
    roster: Roster,
    remarks: Remarks,
    stored_devices: Sequence[Device] = (),
) -> Merged:
    operations = list(stated.operations.values()) or route_tickets(stated, base, remarks)
    activities = {activity.operation: activity for activity in base.activities}
    devices = Devices(operations, base.activities, stored_devices, remarks)
    merged = Merged(base)
    for member, operation in _identify(operations, base, roster, remarks):
        new = replace(_BARE, operation=member.id, name=member.name, code=member.code)
        before = activities.get(member.id, new)
        activity = _with_settings(before, operation, base.site.units, remarks)
        activity = replace(activity, devices=devices.series(operation, before))
        if (
            before.devices
            and not activity.devices
            and "capture_efficiency" not in operation.settings
        ):
            activity = replace(activity, capture=_BARE.capture)
        pairs = _amounts(before, operation, stated.months, base, remarks)
        if operation.amounts or operation.idle or operation.derived:
            activity = replace(activity, idle=operation.idle, derived=operation.derived)
        activities[member.id] = replace(activity, throughputs=tuple(t for _, t in pairs))
        merged.stated[member.id] = operation
        merged.origins[member.id] = [origin for origin, _ in pairs]
    inputs = replace(
        base,
        activities=tuple(devices.current(a, name_all=roster.stored) for a in activities.values()),
    )
    if fill := stated.settings.get("year_fill"):
        inputs = replace(inputs, fill=Fill(fill.value))
    settings = {key: operation.settings for key, operation in merged.stated.items()}
    merged.inputs = replace(inputs, permit=merge_permit(inputs, stated.settings, settings, remarks))
    return merged


def _identify(
    operations: list[StatedOperation], base: Inputs, roster: Roster, remarks: Remarks
) -> list[tuple[Member, StatedOperation]]:
    roster.reserved |= {operation.code for operation in operations}
    named = {m.id for o in operations if (m := roster.named(o.name or o.code))}
    present = {activity.operation for activity in base.activities}
    found: dict[str, tuple[Member, StatedOperation]] = {}
    codes: dict[str, StatedOperation] = {}
    for operation in operations:
        column = "operation_id" if operation.code else "operation"
        try:
            twin = codes.setdefault(operation.code.casefold(), operation)
            if operation.code and twin is not operation:
                raise ValueError(f"Row {twin.row} gives the ID {twin.code} to {twin.name}.")
            if operation.spoilt and not operation.source:
                continue
            spare = [a for a in base.activities if a.operation not in named | found.keys()]
            member = roster.find(operation, base.activities, remarks) or roster.namesake(
                operation, spare, base.site.name, remarks
            )
            if member and member.id in found:
                earlier = found[member.id][1].row
                raise ValueError(f"Row {earlier} calls {member.name} otherwise. Use one name.")
            column = "source"
            if not (operation.source or (member and member.id in present)):
                name = operation.name or operation.code
                source = ask_source(name, "", remarks, f"Give the source of “{name}”.")
                if source == SKIP:
                    remarks.note(f"Left out “{name}”, from row {operation.row} on, as you chose.")
                    continue
                operation.settings["source"] = Setting(source, operation.row)
        except ValueError as problem:
            remarks.fault(operation.row, column, problem)
            continue
        member = member or roster.add(operation)
        found[member.id] = member, operation
    return list(found.values())


def _with_settings(
    before: Activity, stated: StatedOperation, system: System, remarks: Remarks
) -> Activity:
    settings, activity = stated.settings, before
    source = catalogue().editions_of(stated.source or before.source)[0]
    declared = METHODS[source.method].declared
    parameters = dict(before.parameters)
    if source.key != before.source:
        activity = replace(activity, source=source.key, edition="")
        parameters = {k: text for k, text in parameters.items() if k in declared and k != "scc"}
    for key, setting in settings.items():
        if key in _FIELDS:
            field, kind = _FIELDS[key]
            value = getattr(_BARE, field) if setting.value is None else kind(setting.value)
            activity = replace(activity, **{field: value})
        elif key in PARAMETER_NAMES:
            usual = key == "scc" and str(setting.value).replace("-", "") == source.scc
            if setting.value is None or (usual and key not in declared):
                parameters.pop(key, None)
            elif not same_value(parameters.get(key), setting.value):
                parameters[key] = setting.value
    if len(activity.note) > _NOTE_LENGTH:
        message = f"Together, this operation’s notes are longer than {_NOTE_LENGTH:,} characters."
        remarks.fault(stated.row, "note", message)
    if activity.note.split() == before.note.split():
        activity = replace(activity, note=before.note)  # Files change how lines end.
    capacity = as_quantity(settings, "capacity", before.capacity, system, remarks)
    return replace(activity, parameters=parameters, capacity=capacity)


def _amounts(
    before: Activity, stated: StatedOperation, months: range, base: Inputs, remarks: Remarks
) -> Sequence[tuple[StatedAmount | None, Throughput]]:
    """Rows replace an operation's amounts; tickets keep some."""
    kept: list[tuple[StatedAmount | None, Throughput]] = [(None, t) for t in before.throughputs]
    if not (stated.amounts or stated.idle or stated.derived):
        return kept
    if stated.blanks and stated.amounts:
        _settle_blanks(before.name, stated.blanks, remarks)
    pairs = as_throughputs(stated.amounts, base.site.units, remarks)
    if not months:
        return pairs
    count = len({amount.month for amount in stated.amounts})
    if any(throughput.month is None for throughput in before.throughputs) and count < 12:
        remarks.note(
            f"{before.name} has an amount for the whole year, which tickets of only "
            f"{count} month{'s' if count > 1 else ''} replace."
        )
    kept = [(None, t) for t in stated.kept]
    return sorted([*kept, *pairs], key=lambda pair: pair[1].month or 0)


def _settle_blanks(name: str, rows: list[int], remarks: Remarks) -> None:
    """Beside other amounts, a blank would pass for zero in a total that claims to be complete."""
    problem = "Other rows of this operation have an amount. Give this one too, or write 0."
    try:
        prompt = "Some of an operation’s amounts are blank. What of them?"
        remarks.ask("blank", "", prompt, {SKIP: "Leave those rows out"}, problem=problem)
        remarks.skipped(rows, f"no amount, so the other rows of {name} are all that it has")
    except Unanswered as unanswered:
        for row in rows:
            remarks.fault(row, "amount", unanswered)

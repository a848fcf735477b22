"""Planned years in words: for the preview, and for each inventory's history."""

from collections import defaultdict
from decimal import Decimal

from msgspec.structs import replace

from factors import display
from factors.activity import Activity
from factors.catalogue import catalogue
from factors.numbers import as_typed
from factors.pollutants import FILTERABLE
from factors.result import Line, Result
from factors.summary import Total, summarize
from factors.units import UNITS, System
from imports.planning import PlannedYear
from imports.preview import SHOWN_INVENTORIES, InventoryPreview, OperationPreview, Outcome, Preview
from imports.remarks import Remarks
from inventory.differences import differences
from inventory.inputs import Inputs


def add_to_preview(preview: Preview, planned: PlannedYear, remarks: Remarks) -> None:
    before = {activity.operation: activity for activity in planned.base.activities}
    outcomes = {}
    for activity in planned.merged.inputs.activities:
        if stated := planned.merged.stated.get(activity.operation):
            blank = not (stated.amounts or stated.idle or stated.derived)
            outcome = _outcome(before.get(activity.operation), activity, blank)
            outcomes[activity.operation] = outcome
            preview.counts[outcome] = preview.counts.get(outcome, 0) + 1
            said = any(key.startswith("control") for key in stated.settings)
            if activity.devices and not said and "control_efficiency" in remarks.letters:
                remarks.note(
                    f"{planned.inventory}: {activity.name} keeps its controls, as its cells for "
                    "them are blank. To take them away, write “none” as the control efficiency."
                )
    preview.inventory_count += 1
    preview.changes_anything |= planned.changes_anything
    if len(preview.inventories) < SHOWN_INVENTORIES:
        preview.inventories.append(_describe(planned, outcomes))


def _outcome(before: Activity | None, after: Activity, blank: bool) -> Outcome:
    if before == after:
        return Outcome.SKIPPED if blank else Outcome.UNCHANGED
    if before is None:
        return Outcome.ADDED
    only_amounts = _without_amounts(before) == _without_amounts(after)
    lost = before.idle or before.derived or set(before.throughputs) - set(after.throughputs)
    return Outcome.ADDED if only_amounts and not lost else Outcome.REPLACED


def _without_amounts(activity: Activity) -> Activity:
    return replace(activity, throughputs=(), idle=False, derived=False)


def _settings(inputs: Inputs) -> Inputs:
    return replace(inputs, activities=tuple(map(_without_amounts, inputs.activities)))


def _describe(planned: PlannedYear, outcomes: dict[str, Outcome]) -> InventoryPreview:
    base, after, inventory = planned.base, planned.merged.inputs, planned.inventory
    was, units = base.calculate(), after.site.units
    changes = defaultdict(list)
    for change in differences(_settings(base), _settings(after)):
        changes[change.operation if change.operation in outcomes else ""].append(change)
    amounts = {
        activity.operation: _amount(activity, line, units)
        for activity, line in zip(base.activities, was.lines, strict=True)
    }
    operations = [
        OperationPreview(
            name=activity.name,
            source=catalogue().editions_of(activity.source)[0].name,
            outcome=outcomes[activity.operation],
            new=(new := activity.operation not in amounts),
            before=amounts.get(activity.operation, ""),
            after=_amount(activity, line, units),
            changes=[
                change
                for change in changes[activity.operation]
                if not (new and change.field in ("Name", "ID", "Source"))
            ],
        )
        for activity, line in zip(after.activities, planned.result.lines, strict=True)
        if activity.operation in outcomes
    ]
    return InventoryPreview(
        id="" if inventory._state.adding else str(inventory.pk),
        facility=after.site.name,
        year=inventory.year,
        units=units,
        new_facility=after.site.kind_name if planned.new_facility else "",
        new_year=planned.new,
        copied_from=planned.stored.inventory.year if planned.new and planned.stored else None,
        operations=operations,
        untouched=[a.name for a in after.activities if a.operation not in outcomes],
        changes=changes[""],
        before={} if planned.new else _totals(inventory.year, was),
        after=_totals(inventory.year, planned.result),
    )


def _totals(year: int, result: Result) -> dict[str, Total]:
    totals = summarize(year, result).totals
    return {code: totals[code] for code in FILTERABLE}


def _amount(activity: Activity, line: Line, units: System) -> str:
    """In the file's unit where there is just one, so that it can be held against the file."""
    if activity.idle:
        return "Did not operate"
    amount = line.amount
    text = "" if amount.value is None else display.amount_text(amount.value, amount.unit, units)
    if activity.derived:
        return f"Derived: {text}" if text else "Derived"
    sums = defaultdict[str, Decimal](Decimal)
    for throughput in activity.throughputs:
        sums[throughput.unit] += throughput.amount
    if len(sums) == 1 or not text:
        labels = {unit: UNITS[unit].label for unit in sums}
        labels |= {"ton": "short tons"} if units is System.METRIC else {}
        return " + ".join(f"{as_typed(total)} {labels[unit]}" for unit, total in sums.items())
    return text

"""What a sheet says of the permit."""

from collections import Counter
from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from factors.units import System
from imports.merging.amounts import as_quantity
from imports.reading.columns import unnumbered
from imports.remarks import Remarks
from imports.statements import Settings
from inventory.inputs import Inputs
from inventory.permits.faults import limit_faults, weight_faults
from inventory.permits.terms import Basis, Limit, Period, Permit
from reports.sheet_rows import numbered


def merge_permit(
    inputs: Inputs, year: Settings, operations: Mapping[str, Settings], remarks: Remarks
) -> Permit:
    """The limits that rows give for an operation, or for the facility, replace its stored ones."""
    permit, system = inputs.permit, inputs.site.units
    for operation, settings in {**operations, "": year}.items():
        stem = "limit" if operation else "facility_limit"
        if not any(key.startswith(stem) for key in settings):
            continue
        limits = list(_limits(inputs, operation, stem, settings, remarks))
        stored = [replace(s, id="") for s in permit.limits if s.operation == operation]
        if Counter(limits) != Counter(stored):
            others = (limit for limit in permit.limits if limit.operation != operation)
            permit = replace(permit, limits=(*others, *limits))
    if not year:
        return permit
    answers = year.keys() & {"serious_nonattainment", "built_after_1978"}
    permit = replace(permit, **{key: year[key].value for key in answers})
    if basis := year.get("potential_basis"):
        permit = replace(permit, basis=Basis(basis.value or Basis.CAPACITY))
        if permit.basis is Basis.FIVE_YEAR and inputs.site.kind not in ("", "country-elevator"):
            message = "The five-year rule is for country elevators."
            remarks.fault(basis.row, "potential_basis", message)
    return _with_peak(permit, year, system, remarks)


def _with_peak(permit: Permit, year: Settings, system: System, remarks: Remarks) -> Permit:
    peak = as_quantity(year, "peak_receipts", permit.peak_receipts, system, remarks)
    if peak and peak != permit.peak_receipts:
        row = year["peak_receipts"].row
        if peak.amount < 0:
            remarks.fault(row, "peak_receipts", "Receipts cannot be negative.")
        for fault in weight_faults(peak):
            remarks.fault(row, f"peak_receipts_{fault.field}", fault.message)
    return replace(permit, peak_receipts=peak)


def _limits(
    inputs: Inputs, operation: str, stem: str, settings: Settings, remarks: Remarks
) -> Iterator[Limit]:
    rows = {unnumbered(k)[1]: setting.row for k, setting in settings.items() if k.startswith(stem)}
    for number, row in sorted(rows.items()):
        key = numbered(stem, number)
        if key not in settings:
            remarks.fault(row, key, "Give the amount of this limit, or “none”.")
        quantity = as_quantity(settings, key, None, inputs.site.units, remarks)
        if quantity is None:
            continue
        details = {"on": "measure", "stage": "stage", "period": "period", "reference": "reference"}
        given = {
            field: setting.value
            for end, field in details.items()
            if (setting := settings.get(f"{key}_{end}")) and setting.value
        }
        limit = Limit(
            operation=operation,
            amount=quantity.amount,
            unit=quantity.unit,
            commodity=quantity.commodity,
            **given | {"period": Period(given.get("period", Period.CALENDAR))},
        )
        for fault in limit_faults(limit, inputs):
            column = key if fault.field == "amount" else f"{key}_{fault.field}"
            remarks.fault(settings[key].row, column, fault.message)
        yield limit

"""Inputs as the rows of an activity sheet. `imports.reader` reads them back unchanged."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from factors.activity import Activity, Device, Throughput
from factors.units import spell
from inventory.inputs import Inputs
from inventory.permits.terms import Basis, Limit

Cell = str | int | Decimal
Row = dict[str, Cell]  # A blank cell is absent.
_Cells = dict[str, Cell | None]

AUTO = "auto"
IDLE = "did not operate"
CALCULATED = "calculated_"  # Begins each heading that the reader passes over.
USUAL_COLUMNS = (
    "facility",
    "year",
    "operation_id",
    "operation",
    "source",
    "amount",
    "unit",
    "commodity",
    "bushel_weight",
    "month",
)


def sheet_rows(inputs: Sequence[Inputs]) -> tuple[list[str], list[Row]]:
    """The usual columns and those in use, and the rows in the order of the inputs.

    An operation has a row for each throughput, or one if it has none; so has a year without
    operations. Settings stand on the first row that they hold for, so there is one cell to change.
    """
    rows: list[Row] = []
    of_operations: dict[str, None] = dict.fromkeys(USUAL_COLUMNS)
    of_years: dict[str, None] = {}
    for year in inputs:
        place = _given({"facility": year.site.name, "year": year.year})
        first = len(rows)
        for activity in year.activities:
            amounts = [place | _given(cells) for cells in _amounts(activity)]
            amounts[0] |= (settings := _given(_operation_settings(activity, year)))
            of_operations |= dict.fromkeys(settings)
            rows += amounts
        if not year.activities:
            rows.append(place)
        rows[first] |= (settings := _given(_year_settings(year)))
        of_years |= dict.fromkeys(settings)
    return [*of_operations, *of_years], rows


def numbered(column: str, number: int) -> str:
    """The column of a further device or limit: control2_kind, oil2_rate, facility_limit2."""
    if number == 1:
        return column
    stem = next(s for s in ("control", "oil", "limit", "facility_limit") if column.startswith(s))
    return f"{stem}{number}{column.removeprefix(stem)}"


def _given(cells: _Cells) -> Row:
    return {
        column: str(cell) if isinstance(cell, str) else cell
        for column, cell in cells.items()
        if cell is not None and cell != ""
    }


def _amounts(activity: Activity) -> Iterator[_Cells]:
    names: _Cells = {
        "operation_id": activity.code,
        "operation": activity.name,
        "source": activity.source,
    }
    if activity.idle or not activity.throughputs:
        yield names | {"amount": IDLE if activity.idle else AUTO if activity.derived else None}
        return
    for throughput in activity.throughputs:
        yield names | {
            "amount": throughput.amount,
            "unit": spell(throughput.unit),
            "commodity": throughput.commodity,
            "bushel_weight": throughput.bushel_weight,
            "month": throughput.month,
        }


def _operation_settings(activity: Activity, inputs: Inputs) -> _Cells:
    cells: _Cells = {
        "edition": activity.edition,
        "passes": None if activity.passes == 1 else activity.passes,
        **activity.parameters,
        "capture_efficiency": None if activity.capture == 100 else activity.capture,
    }
    for number, device in enumerate(activity.devices, 1):
        cells |= {numbered(column, number): cell for column, cell in _device(device).items()}
    return cells | {
        "built_in": activity.built_in,
        "built_in_efficiency": activity.built_in_efficiency,
        "release": activity.release,
        "fill": activity.fill,
        **_quantity("capacity", activity.capacity),
        **_limits("limit", inputs, activity.operation),
        "note": activity.note,
    }


def _device(device: Device) -> _Cells:
    return {
        "control_device": device.name,
        "control_kind": device.kind,
        "control_efficiency": device.efficiency,
        "control_efficiency_pm10": device.efficiency_pm10,
        "control_efficiency_pm25": device.efficiency_pm25,
        "control_basis": device.basis,
        "control_enforceable": "yes" if device.enforceable else None,
        "control_measure_code": device.measure_code,
        "oil_rate": device.oil_rate,
    }


def _year_settings(inputs: Inputs) -> _Cells:
    site, permit = inputs.site, inputs.permit
    answers = {True: "yes", False: "no", None: None}
    return {
        "facility_units": site.units,
        "facility_kind": site.kind,
        "country": site.country,
        "storage_capacity": site.storage_capacity,
        "storage_unit": None if site.storage_capacity is None else spell(site.storage_unit),
        "year_fill": inputs.fill,
        "potential_basis": None if permit.basis is Basis.CAPACITY else permit.basis,
        **_quantity("peak_receipts", permit.peak_receipts),
        "serious_nonattainment": answers[permit.serious_nonattainment],
        "built_after_1978": answers[permit.built_after_1978],
        **_limits("facility_limit", inputs, ""),
    }


def _limits(stem: str, inputs: Inputs, operation: str) -> _Cells:
    limits = (limit for limit in inputs.permit.limits if limit.operation == operation)
    return {
        numbered(column, number): cell
        for number, limit in enumerate(limits, 1)
        for column, cell in _limit(stem, limit).items()
    }


def _limit(stem: str, limit: Limit) -> _Cells:
    staged = bool(limit.limited_stage)
    return _quantity(stem, limit.throughput) | {
        f"{stem}_on": limit.measure,
        f"{stem}_stage": limit.stage if staged else None,
        f"{stem}_period": limit.period,
        f"{stem}_reference": limit.reference,
    }


def _quantity(stem: str, throughput: Throughput | None) -> _Cells:
    if throughput is None:
        return {}
    return {
        stem: throughput.amount,
        f"{stem}_unit": spell(throughput.unit),
        f"{stem}_commodity": throughput.commodity,
    }

"""The columns that a sheet can have."""

import calendar
import re
from enum import Enum, auto

import msgspec

from factors.activity import BuiltIn, Fill, Release
from factors.catalogue import catalogue
from factors.controls import DEVICE_KINDS
from factors.methods import METHODS
from factors.parameters import Choice, Quantity, Text
from factors.pollutants import LABELS
from factors.stages import STAGES
from factors.units import System
from inventory.eis_codes import CONTROL_MEASURES
from inventory.kinds import kind_choices
from inventory.permits.terms import THROUGHPUT, Basis, Period


class Scope(Enum):
    """What a cell speaks of."""

    ROW = "Each row"
    TICKET = "Scale tickets"
    MONTH = "An amount for each month"
    OPERATION = "The operation"
    PARAMETER = "A method’s parameters"
    YEAR = "The year"
    FACILITY = "The facility"


class Holds(Enum):
    TEXT = auto()
    NUMBER = auto()
    CHOICE = auto()
    YES_NO = auto()


class Column(msgspec.Struct, frozen=True):
    key: str
    scope: Scope
    holds: Holds = Holds.TEXT
    length: int = 60
    unit: str = ""  # The only one that a number can have. Blank if it has none or names its own.
    choices: dict[str, str] = {}


MONTHS = {f"amount_{calendar.month_abbr[n].lower()}": n for n in range(1, 13)}
_NUMBERED = re.compile(r"(control|oil|limit|facility_limit)([2-9]|[1-9][0-9])((?:_.+)?)")
_FILLS = {fill.value: fill.value for fill in Fill if fill}


def _number(key: str, scope: Scope, unit: str = "") -> Column:
    return Column(key, scope, Holds.NUMBER, unit=unit)


def _choice(key: str, scope: Scope, choices: dict[str, str]) -> Column:
    return Column(key, scope, Holds.CHOICE, choices=choices)


def _words(values: type[Enum]) -> dict[str, str]:
    return {member.value: member.value for member in values if member.value}


def _quantity(stem: str, scope: Scope) -> list[Column]:
    return [_number(stem, scope), Column(f"{stem}_unit", scope), Column(f"{stem}_commodity", scope)]


def _limit(stem: str, scope: Scope) -> list[Column]:
    return [
        *_quantity(stem, scope),
        _choice(f"{stem}_on", scope, {THROUGHPUT: "Throughput", **LABELS}),
        _choice(f"{stem}_period", scope, _words(Period)),
        Column(f"{stem}_reference", scope, length=200),
    ]


def _parameters() -> list[Column]:
    columns = []
    for parameter in {p.name: p for m in METHODS.values() for p in m.parameters}.values():
        match parameter:
            case Quantity():
                columns.append(_number(parameter.name, Scope.PARAMETER))
            case Choice():
                columns.append(_choice(parameter.name, Scope.PARAMETER, parameter.choices))
            case Text():
                columns.append(Column(parameter.name, Scope.PARAMETER, length=parameter.max_length))
    return columns


COLUMNS = {
    column.key: column
    for column in (
        Column("facility", Scope.ROW, length=200),
        Column("year", Scope.ROW),
        Column("operation_id", Scope.ROW, length=20),
        Column("operation", Scope.ROW, length=120),
        Column("source", Scope.ROW, length=200),
        _number("amount", Scope.ROW),
        Column("unit", Scope.ROW),
        Column("commodity", Scope.ROW),
        _number("bushel_weight", Scope.ROW, "lb/bu"),
        Column("month", Scope.ROW),
        Column("date", Scope.ROW),
        *(Column(key, Scope.TICKET) for key in ("direction", "vehicle", "ticket", "status")),
        *(_number(key, Scope.MONTH) for key in MONTHS),
        _choice("edition", Scope.OPERATION, {k: e.name for k, e in catalogue().editions.items()}),
        _number("passes", Scope.OPERATION),
        _choice("fill", Scope.OPERATION, _FILLS),
        _number("capture_efficiency", Scope.OPERATION, "%"),
        _number("control_efficiency", Scope.OPERATION, "%"),
        _number("control_efficiency_pm10", Scope.OPERATION, "%"),
        _number("control_efficiency_pm25", Scope.OPERATION, "%"),
        Column("control_device", Scope.OPERATION, length=120),
        _choice("control_kind", Scope.OPERATION, DEVICE_KINDS),
        Column("control_basis", Scope.OPERATION, length=300),
        Column("control_enforceable", Scope.OPERATION, Holds.YES_NO),
        _choice("control_measure_code", Scope.OPERATION, CONTROL_MEASURES),
        _number("oil_rate", Scope.OPERATION, "ppm"),
        _choice("built_in", Scope.OPERATION, _words(BuiltIn)),
        _number("built_in_efficiency", Scope.OPERATION, "%"),
        _choice("release", Scope.OPERATION, _words(Release)),
        *_quantity("capacity", Scope.OPERATION),
        *_limit("limit", Scope.OPERATION),
        Column("note", Scope.OPERATION, length=2000),
        *_parameters(),
        _choice("year_fill", Scope.YEAR, _FILLS),
        _choice("potential_basis", Scope.YEAR, _words(Basis)),
        *_quantity("peak_receipts", Scope.YEAR),
        Column("serious_nonattainment", Scope.YEAR, Holds.YES_NO),
        Column("built_after_1978", Scope.YEAR, Holds.YES_NO),
        *_limit("facility_limit", Scope.YEAR),
        _choice("facility_limit_stage", Scope.YEAR, STAGES),
        _choice("facility_units", Scope.FACILITY, _words(System)),
        _choice("facility_kind", Scope.FACILITY, dict(kind_choices())),
        Column("country", Scope.FACILITY),
        _number("storage_capacity", Scope.FACILITY),
        Column("storage_unit", Scope.FACILITY),
    )
}


def unnumbered(key: str) -> tuple[str, int]:
    """control2_kind is control_kind of the second device."""
    match = _NUMBERED.fullmatch(key)
    return (match[1] + match[3], int(match[2])) if match else (key, 1)


def column_of(key: str) -> Column | None:
    return COLUMNS.get(unnumbered(key)[0])


def unit_column(key: str) -> str:
    """Where the unit of a number belongs that the sheet wrote in its cell or heading instead."""
    if key.startswith("factor_"):
        return "factor_unit"
    partner = "storage_unit" if key == "storage_capacity" else f"{key}_unit"
    return partner if column_of(partner) else ""

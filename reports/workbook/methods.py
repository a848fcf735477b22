"""An operation's method, with its parameters written out for the formulas to refer to."""

from decimal import Decimal

import msgspec

from factors import controls
from factors.activity import Activity
from factors.calculator import read_parameters
from factors.catalogue import Source, catalogue
from factors.faults import Refused
from factors.methods import METHODS
from factors.methods.base import Factors
from factors.numbers import NUMBER, significant
from factors.parameters import Quantity
from factors.result import Line
from factors.units import UNITS, System, convert
from inventory.report import Report
from reports.workbook.book import Book, whose
from reports.workbook.equations import EQUATIONS, Equations, Terms
from reports.workbook.table import Formula, Input, Value, number, times


class LiveMethod(msgspec.Struct, frozen=True):
    source: Source
    factors: Factors
    formulas: dict[str, str]  # By pollutant.
    divisor: str


def write_method(
    book: Book, report: Report, activity: Activity, line: Line, settings_row: int
) -> LiveMethod | None:
    """None if the operation cannot be calculated."""
    units = report.result.units
    try:
        source = catalogue().get(line.source, line.edition)
        method = METHODS[source.method]
        values, faults = read_parameters(activity, method, units)
        if faults or line.faults:
            return None
        factors = method.factors(source, values)
    except Refused:
        return None

    def listed(label: str, value: Value, unit: str) -> str:
        row = {"operation": line.name, "label": label, "value": value, "unit": unit}
        return book.parameters.cell("value", book.parameters.append(whose(report) | row))

    cells = {}
    for parameter in method.parameters:
        if isinstance(parameter, Quantity) and (name := parameter.name) in values:
            typed = activity.parameters[name].strip()
            text = _reading(parameter, typed, book.activity.cell(name, settings_row), units)
            unit = (
                UNITS[parameter.units[0]].label
                if parameter.units
                else values.get("factor_unit", "lb/ton")
            )
            cells[name] = listed(parameter.label, Formula(text, values[name]), unit)
    equations = Equations()
    if source.method in EQUATIONS:
        equations = EQUATIONS[source.method](
            Terms(source, factors.per, values, cells, lambda a, v, u: listed(a, Input(v), u))
        )
    # A signed report keeps its own factors, even if the catalogue has changed since.
    today = controls.without_built_in(factors.rates, activity)
    formulas = {
        code: text
        for code, text in equations.factors.items()
        if code in line.rates and _same(today[code].value, line.rates[code].value)
    }
    divisor = equations.divisor or (number(factors.bridge.divisor) if factors.bridge else "")
    return LiveMethod(source, factors, formulas, divisor)


def _reading(parameter: Quantity, typed: str, cell: str, units: System) -> str:
    """The cell may hold a bare number, or text with a unit, such as "2.2 m/s"."""
    digits = NUMBER.match(typed)
    suffix = typed[digits.end() :] if digits else ""
    text = f'SUBSTITUTE({cell},"{suffix}","")' if suffix else cell
    unit = parameter.split(typed, units)[1]
    ratio = convert(Decimal(1), unit, parameter.units[0]) if unit else Decimal(1)
    parsed = times(f'_xlfn.NUMBERVALUE({text},".",",")', ratio)
    return f'IF(ISNUMBER({cell}),{cell},IF({cell}="",NA(),{parsed}))'


def _same(a: Decimal | None, b: Decimal | None) -> bool:
    return a is not None and b is not None and significant(a, 12) == significant(b, 12)

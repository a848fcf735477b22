"""The Emissions sheet: a row for each operation and pollutant, which reads from left to right."""

import re
from collections.abc import Iterable
from decimal import Decimal

import msgspec

from factors import controls, display
from factors.activity import Activity, BuiltIn, Device
from factors.pollutants import CONDENSABLE, FILTERABLE, LABELS, PM10, PM25, PRIMARY
from factors.result import Figure, Line, Origin, Rate
from factors.units import System, convert, spell
from inventory.report import Report
from reports.gaps import NO_DATA
from reports.sheet_rows import numbered
from reports.workbook.book import Book, whose
from reports.workbook.methods import LiveMethod
from reports.workbook.table import Formula, Input, Value, number, times

_SHARE_OF = re.compile(r"(?:%|all) of (PM(?:-10)?)")  # In a factor's note.
_BY_SIZE = {PM10: "control_efficiency_pm10", PM25: "control_efficiency_pm25"}
_LACKS_DATA = 'OR([amount]="ND",[factor]="ND",[factor]="")'
_ANY_DEVICE = Device(efficiency=Decimal(0))  # What typing an efficiency on Activity adds.


class Placed(msgspec.Struct, frozen=True, kw_only=True):
    """An operation, and where its cells are."""

    activity: Activity
    line: Line
    method: LiveMethod | None
    settings_row: int  # On Activity.
    amount: Formula
    lacking: str  # A condition that holds while a derived amount is incomplete.
    rows: dict[str, int] = {}  # On Emissions, by pollutant.


def write_emissions(book: Book, report: Report, placed: Placed) -> dict[str, int]:
    units, line = report.result.units, placed.line
    whole = f'IF({placed.lacking},"incomplete","complete")' if placed.lacking else '"complete"'
    rows: dict[str, int] = {}
    for code, figure in line.emissions.items():
        if code in PRIMARY:
            if CONDENSABLE in rows:
                _write_primary(book, report, line, code, rows)
            continue
        rate = line.rates.get(code, Rate())
        cells = _controls(book, placed, code)
        backed_out = "/(1-[backed_out]/100)" if "backed_out" in cells else ""
        product = f"[amount]*[passes]*[factor]{backed_out}/{pounds_a_ton(units)}"
        formulas = {
            "uncontrolled": f'IF([amount]=0,0,IF({_LACKS_DATA},"ND",{product}))',
            "fugitive": _if_known("[uncontrolled]*(1-[capture]/100)", "[tons]"),
            "stack": _if_known("[uncontrolled]*[capture]/100*(1-[control]/100)", "0"),
            "tons": 'IF([uncontrolled]="ND","ND",[uncontrolled]*(1-[capture]/100*[control]/100))',
        }
        rows[code] = book.emissions.append(
            {
                **whose(report),
                "operation": line.name,
                "pollutant": LABELS[code],
                "amount": placed.amount,
                "passes": _setting(book, placed, "passes", 1, line.passes),
                "factor": _factor(book, placed, code, rows, units),
                "factor_unit": display.factor_unit(line.amount.unit, units),
                "rating": rate.rating,
                "origin": None if rate.value is None else rate.origin,
                **cells,
                **{
                    part: Formula(text, in_units(getattr(figure, part), units))
                    for part, text in formulas.items()
                },
                "unit": spell(units.ton),
                "status": Formula(f'IF(ISNUMBER([tons]),{whole},"no data")', status(figure)),
            }
        )
    return rows


def in_units(tons: Decimal | None, units: System) -> Decimal | None:
    return tons and display.mass(tons, units)


def pounds_a_ton(units: System) -> str:
    return number(convert(Decimal(1), units.ton, units.pound))


def status(figure: Figure) -> str:
    return "no data" if figure.tons is None else "complete" if figure.complete else "incomplete"


def removal(book: Book, settings_row: int, devices: Iterable[int], code: str) -> str:
    """Percent that the devices of these numbers remove, in series. A blank cell counts as 0."""
    efficiencies = []
    for device in devices:
        cell = book.activity.cell(numbered("control_efficiency", device), settings_row)
        if code in _BY_SIZE and (column := numbered(_BY_SIZE[code], device)) in book.activity:
            own = book.activity.cell(column, settings_row)
            cell = f'IF({own}="",{cell},{own})'
        efficiencies.append(cell)
    if len(efficiencies) < 2:
        return f"0+{efficiencies[0]}" if efficiencies else "0"
    return f"100*(1-{'*'.join(f'(1-{cell}/100)' for cell in efficiencies)})"


def _write_primary(book: Book, report: Report, line: Line, code: str, rows: dict[str, int]) -> None:
    units, figure = report.result.units, line.emissions[code]

    def both(key: str) -> list[str]:
        return [book.emissions.cell(key, rows[part]) for part in (PRIMARY[code], CONDENSABLE)]

    whole = 'AND({}="complete",{}="complete")'.format(*both("status"))
    tons = f"SUM({','.join(both('tons'))})"
    book.emissions.append(
        {
            **whose(report),
            "operation": line.name,
            "pollutant": LABELS[code],
            "tons": Formula(f'IF(OR({tons}>0,{whole}),{tons},"ND")', in_units(figure.tons, units)),
            "origin": Origin.FILLED if figure.filled else None,
            "unit": spell(units.ton),
            "status": Formula(
                f'IF([tons]="ND","no data",IF({whole},"complete","incomplete"))', status(figure)
            ),
        }
    )


def _if_known(by_stack: str, otherwise: str) -> str:
    return f'IF([tons]="ND","ND",IF([release]="stack",{by_stack},{otherwise}))'


def _setting(book: Book, placed: Placed, column: str, usual: int, value: Decimal) -> Formula:
    cell = book.activity.cell(column, placed.settings_row)
    return Formula(f'IF({cell}="",{usual},{cell})', value)


def _factor(book: Book, placed: Placed, code: str, rows: dict[str, int], units: System) -> Value:
    """As published, with any built-in device still in it."""
    line, per = placed.line, placed.line.amount.unit
    rate = line.rates.get(code, Rate())
    if rate.value is None:
        return Input(NO_DATA)
    passed = 1 - (_backed_out(placed.activity, code) or Decimal(0)) / 100
    value = display.factor(rate.value * passed, per, units)
    if placed.method and (equation := placed.method.formulas.get(code)):
        return Formula(times(equation, display.factor(Decimal(1), per, units)), value)
    # A footnote or a fill that takes a share of a larger size follows that factor.
    share = _SHARE_OF.search(rate.note)
    larger = next((size for size in rows if share and LABELS[size] == share[1]), None)
    if larger and (whole := line.rates[larger].value):
        cell = book.emissions.cell("factor", rows[larger])
        return Formula(f'IF({cell}="ND","ND",{times(cell, rate.value / whole)})', value)
    return Input(value)


def _backed_out(activity: Activity, code: str) -> Decimal | None:
    replaced = activity.built_in is BuiltIn.REPLACE and code in FILTERABLE
    return activity.built_in_efficiency if replaced else None


def _controls(book: Book, placed: Placed, code: str) -> dict[str, Value]:
    activity, method, row = placed.activity, placed.method, placed.settings_row
    efficiency = book.activity.cell("control_efficiency", row)
    cells: dict[str, Value] = {
        "capture": _setting(book, placed, "capture_efficiency", 100, activity.capture),
        "control": 0,
        "release": "stack" if any(f.stack for f in placed.line.emissions.values()) else "fugitive",
    }
    if code in FILTERABLE:
        text = removal(book, row, range(1, max(len(activity.devices), 1) + 1), code)
        if method and method.source.built_in_control and not activity.built_in:
            text = f'IF({efficiency}="",0,"counted twice")'
        cells["control"] = Formula(text, controls.removal(activity.devices, code) * 100)
    if (percent := _backed_out(activity, code)) is not None:
        cells["backed_out"] = Formula(book.activity.cell("built_in_efficiency", row), percent)
    if method:
        tried = msgspec.structs.replace(activity, devices=activity.devices or (_ANY_DEVICE,))
        now, then = (controls.vents(a, method.source) for a in (activity, tried))
        cells["release"] = "stack" if now else "fugitive"
        if then and not now:
            cells["release"] = Formula(f'IF({efficiency}="","fugitive","stack")', "fugitive")
    return cells

"""The Activity sheet, which imports back, and the constants that its formulas look up."""

import re
from collections.abc import Sequence
from decimal import Decimal

from factors.activity import Activity, Throughput
from factors.amounts import weigh
from factors.commodities import BUSHEL_WEIGHTS
from factors.methods import PARAMETER_NAMES
from factors.units import CONVERTIBLE, System, convert, local, spell
from reports.csv_export import safe_cell
from reports.sheet_rows import Cell, Row
from reports.workbook.book import QUANTITY, QUANTITY_UNIT, Book
from reports.workbook.table import Formula, Input, Value, number

# Offered even where no operation uses them, so that a reader can try a control.
ALWAYS = ("passes", "capture_efficiency", "control_efficiency")
KINDS = {unit: kind for kind, units in CONVERTIBLE.items() for unit in units}
_PLAIN = re.compile(r"[0-9]+(\.[0-9]+)?")
_FOLLOWED = ("amount", "unit", "commodity", "bushel_weight", "passes", "capacity")


def activity_columns(columns: Sequence[str]) -> list[str]:
    after = columns.index("month") + 1
    return list(
        dict.fromkeys((*columns[:after], QUANTITY, QUANTITY_UNIT, *ALWAYS, *columns[after:]))
    )


def row_count(activity: Activity) -> int:
    return 1 if activity.idle else max(len(activity.throughputs), 1)


def cells(row: Row) -> dict[str, Value]:
    return {column: _cell(column, cell) for column, cell in row.items()}


def conversion(kind: str, units: System) -> str:
    """A row's amount in the facility's unit of its kind. A unit of another kind gives #N/A."""
    ratio = f"VLOOKUP([unit],to_{local(kind, units)},2,FALSE)"
    if kind != "ton":
        return f"[amount]*{ratio}"
    weight = 'IF([bushel_weight]="",VLOOKUP([commodity],bushel_weights,2,FALSE),[bushel_weight])'
    return f'[amount]*IF([unit]="bu",{weight},1)*{ratio}'


def converted(throughput: Throughput, units: System) -> dict[str, Value]:
    kind = KINDS[throughput.unit]
    value = (
        weigh(throughput) if kind == "ton" else convert(throughput.amount, throughput.unit, kind)
    )
    formula = Formula(
        f'IF([amount]="","ND",{conversion(kind, units)})',
        value and convert(value, kind, local(kind, units)),
    )
    return {QUANTITY: formula, QUANTITY_UNIT: spell(local(kind, units))}


def write_constants(book: Book, systems: set[System]) -> None:
    def define(name: str, rows: list[dict[str, Value]]) -> None:
        numbers = [book.constants.append(row) for row in rows]
        area = book.constants.span("name", range(numbers[0], numbers[-1] + 1), "value")
        book.workbook.define_name(name, f"={area}")

    define(
        "bushel_weights",
        [
            {"name": name, "value": Input(pounds), "unit": "lb a bushel, unless a row says"}
            for name, pounds in BUSHEL_WEIGHTS.items()
        ],
    )
    targets = {local(kind, system): kind for kind in CONVERTIBLE for system in sorted(systems)}
    for target, kind in targets.items():
        define(
            f"to_{target}",
            [
                {
                    "name": spell(unit),
                    "value": convert(Decimal(1), "lb" if unit == "bu" else unit, target),
                    "unit": spell(target) + (", for each lb it weighs" if unit == "bu" else ""),
                }
                for unit in CONVERTIBLE[kind]
            ],
        )


def guard_percentages(book: Book, columns: Sequence[str]) -> None:
    """Excel stores a typed 99% as 0.99, which the formulas would read as 0.99%."""
    rule = {
        "validate": "decimal",
        "criteria": "between",
        "minimum": 1.001,
        "maximum": 100,
        "error_type": "warning",
        "error_message": "Type a percentage as a plain number up to 100: 99, not 99% or 0.99.",
    }
    for column in columns:
        if "efficiency" in column or column == "hopper_share":
            book.activity.validate(column, rule)


def _cell(column: str, cell: Cell) -> Value:
    """A number only where the spreadsheet would give back the very digits."""
    if column in PARAMETER_NAMES and column not in ("scc", "citation") and isinstance(cell, str):
        if _PLAIN.fullmatch(cell) and number(Decimal(cell)) == cell:
            cell = Decimal(cell)
        return Input(cell)
    if isinstance(cell, str) and cell.startswith("'"):
        cell = safe_cell(cell)  # The reader takes an apostrophe off what looks like a formula.
    if isinstance(cell, Decimal) and Decimal(number(cell)) != cell:
        cell = f"{cell:f}"
    return Input(cell) if column in _FOLLOWED or "efficiency" in column else cell

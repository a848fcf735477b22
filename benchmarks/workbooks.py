"""The same throughputs twice: as an activity sheet, and with a spreadsheet's formulas."""

import random
from collections.abc import Iterator
from itertools import count, islice, product
from pathlib import Path

from xlsxwriter import Workbook

from benchmarks import plant

HEADINGS = ("facility", "year", "month", "operation", "source", "amount", "unit", "commodity")
Row = tuple[str, int, int | None, str, str, int, str, str]


def write_workbooks(plain: Path, formulas: Path, rows: int, periods: int) -> float:
    """Gives the tons of PM-10 that they come to."""
    table = list(islice(_rows(periods), rows))
    with Workbook(plain) as book:
        sheet = book.add_worksheet("Activity")
        for number, row in enumerate([HEADINGS, *table]):
            sheet.write_row(number, 0, row)
    _write_formulas(formulas, table)
    pm10 = {operation.source: operation.factors[1] for operation in plant.OPERATIONS}
    return sum(
        amount * (plant.POUNDS_PER_BUSHEL / 2000 if unit == "bu" else 1) * pm10[source] / 2000
        for *_, source, amount, unit, _ in table
    )


def _rows(periods: int) -> Iterator[Row]:
    chance = random.Random(0)
    months = range(1, 13) if periods == 12 else [None]
    for number in count(1):
        for year, operation, month in product(plant.YEARS, plant.OPERATIONS, months):
            amount, unit = round(operation.tons / periods * chance.uniform(0.9, 1.1)), "ton"
            if operation is plant.MONTHLY:
                amount, unit = amount * 2000 // plant.POUNDS_PER_BUSHEL, "bu"
            name = f"Example Elevator {number:05}"
            yield name, year, month, operation.name, operation.source, amount, unit, "corn"


def _write_formulas(path: Path, table: list[Row]) -> None:
    """The least that gives the totals: tons and three lookups a row, and three sums."""
    with Workbook(path) as book:
        totals, sheet, factors = map(book.add_worksheet, ("Totals", "Activity", "Factors"))
        totals.write_row(0, 0, [f"=SUM(Activity!{c}2:{c}{len(table) + 1})" for c in "JKL"])
        for number, operation in enumerate(plant.OPERATIONS):
            factors.write_row(number, 0, (operation.source, *operation.factors))
        sheet.write_row(0, 0, (*HEADINGS, "tons", "PM", "PM-10", "PM-2.5"))
        for n, row in enumerate(table, 2):
            tons = f'=IF(G{n}="bu",F{n}*{plant.POUNDS_PER_BUSHEL}/2000,F{n})'
            sizes = (f"=I{n}*VLOOKUP(E{n},Factors!$A$1:$D$12,{c},0)/2000" for c in (2, 3, 4))
            sheet.write_row(n - 1, 0, (*row, tons, *sizes))

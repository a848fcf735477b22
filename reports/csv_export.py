"""The activity sheet with its results beside it, as CSV. It imports back unchanged."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from factors import display
from factors.numbers import plain, significant
from factors.pollutants import POLLUTANTS, PRIMARY
from factors.result import Figure, Line
from factors.units import System, local, spell
from inventory.report import Report
from reports.gaps import NO_DATA
from reports.sheet_rows import CALCULATED, Cell, Row, sheet_rows

# Apostrophes count too, so that taking one off always gives the text back.
_FORMULA = re.compile(r"'*(\s*[=+\-@]|[\t\r\n])")


def safe_cell(text: str) -> str:
    """Text that a spreadsheet would run gets a leading apostrophe."""
    return f"'{text}" if _FORMULA.match(text) else text


def render_csv(reports: Sequence[Report]) -> str:
    """An operation's results stand on its first row, and each year ends in a total row."""
    columns, rows = sheet_rows([report.inputs for report in reports])
    codes = [c for c in POLLUTANTS if any(c in report.result.totals for report in reports)]
    calculated = [
        *("scc", "reference", "amount", "amount_unit", "control", "factor_unit"),
        *(f"factor_{code}" for code in codes if code not in PRIMARY),
        "ratings",
        *codes,
        *("unit", "incomplete", "filled", "total_of"),
    ]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([*columns, *(CALCULATED + name for name in calculated)])

    def write(row: Row, results: Row) -> None:
        cells = [*map(row.get, columns), *map(results.get, calculated)]
        writer.writerow(map(_text, cells))

    remaining = iter(rows)
    for report in reports:
        units = report.result.units
        for activity, line in zip(report.inputs.activities, report.result.lines, strict=True):
            write(next(remaining), _line(line, units) | _figures(line.emissions, units))
            for _ in range(0 if activity.idle else len(activity.throughputs) - 1):
                write(next(remaining), {})
        if not report.inputs.activities:
            write(next(remaining), {})
        whose = f"{report.inputs.site.name} {report.inputs.year or ''}".strip()
        write({columns[0]: "Total"}, _figures(report.result.totals, units) | {"total_of": whose})
    return text.getvalue()


def _line(line: Line, units: System) -> Row:
    per, amount = line.amount.unit, line.amount.value
    cells: Row = {
        "scc": line.scc,
        "reference": line.reference,
        "amount": NO_DATA,
        "amount_unit": spell(local(per, units)),
        "control": line.control,
        "factor_unit": display.factor_unit(per, units),
        "ratings": " ".join(f"{code}:{r.rating}" for code, r in line.rates.items() if r.rating),
    }
    if amount is not None:
        cells["amount"] = significant(display.amount(amount, per, units), 13)
    for code, rate in line.rates.items():
        cells[f"factor_{code}"] = (
            NO_DATA if rate.value is None else plain(display.factor(rate.value, per, units))
        )
    return cells


def _figures(figures: Mapping[str, Figure], units: System) -> Row:
    return {
        **{
            code: NO_DATA if figure.tons is None else plain(display.mass(figure.tons, units))
            for code, figure in figures.items()
        },
        "unit": spell(units.ton),
        "incomplete": " ".join(code for code, figure in figures.items() if not figure.complete),
        "filled": " ".join(code for code, figure in figures.items() if figure.filled),
    }


def _text(cell: Cell | None) -> str:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    return safe_cell(cell) if isinstance(cell, str) else str(cell or "")

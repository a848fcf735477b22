"""The Summary sheet: an inventory's totals, from its rows on Emissions."""

from decimal import Decimal

from factors.pollutants import CONDENSABLE, LABELS, PRIMARY
from factors.result import Origin
from factors.units import spell
from inventory.report import Report
from reports.gaps import NO_DATA
from reports.workbook.book import Book, whose
from reports.workbook.emissions import in_units, status
from reports.workbook.table import Formula, Table, Value


def write_summary(book: Book, report: Report, lines: range) -> dict[str, int]:
    """Gives each pollutant's row."""
    units, rows = report.result.units, {}
    for code, total in report.result.totals.items():
        tons = in_units(total.tons, units)
        cells: dict[str, Value] = {
            **whose(report),
            "pollutant": LABELS[code],
            "tons": NO_DATA,
            "unit": spell(units.ton),
            "status": status(total),
            "exported": NO_DATA if tons is None else tons,
        }
        rows[code] = book.summary.append(
            cells | (_formulas(book, report, code, lines) if lines else {})
        )
    return rows


def parts_of(code: str, report: Report) -> list[str]:
    parts = (PRIMARY[code], CONDENSABLE) if code in PRIMARY else (code,)
    return [part for part in parts if part in report.result.totals]


def over(table: Table, rows: range, codes: list[str], summed: str = "", **tests: str) -> str:
    """The sum of a column over these pollutants' rows that pass the tests, or else their count."""
    start = f"SUMIFS({table.span(summed, rows)}," if summed else "COUNTIFS("
    rest = "".join(f',{table.span(key, rows)},"{test}"' for key, test in tests.items())
    pollutants = table.span("pollutant", rows)
    return "+".join(f'{start}{pollutants},"{LABELS[code]}"{rest})' for code in codes)


def _formulas(book: Book, report: Report, code: str, lines: range) -> dict[str, Value]:
    units, total, parts = report.result.units, report.result.totals[code], parts_of(code, report)
    figures = [f for line in report.result.lines for c, f in line.emissions.items() if c in parts]

    def of(summed: str = "", **tests: str) -> str:
        return over(book.emissions, lines, parts, summed, **tests)

    filled = any(figure.filled and figure.uncontrolled for figure in figures)
    cells: dict[str, Value] = {
        "gaps": Formula(of(status="<>complete"), sum(not f.complete for f in figures)),
        "tons": Formula(
            f'IF(AND({of("tons")}=0,[gaps]>0),"ND",{of("tons")})', in_units(total.tons, units)
        ),
        "status": Formula(
            'IF([tons]="ND","no data",IF([gaps]>0,"incomplete","complete"))'
            f'&IF({of(origin="filled", uncontrolled=">0")}>0,", filled","")',
            status(total) + ", filled" * filled,
        ),
    }
    for part in ("uncontrolled", "fugitive", "stack"):
        cells[part] = Formula(
            f'IF([tons]="ND","ND",{of(part)})', in_units(getattr(total, part), units)
        )
    for origin in Origin:
        share = total.shares.get(origin, Decimal(0)) / 100
        cells[origin] = Formula(f"IF(N([tons])=0,0,({of('tons', origin=origin)})/[tons])", share)
    return cells

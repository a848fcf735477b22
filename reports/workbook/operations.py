"""An operation's rows on Activity and on Operations.

Its rows are adjacent on every sheet, and so are an inventory's. No formula searches a whole
column, which keeps recalculation linear in the number of rows.
"""

from collections.abc import Iterator
from decimal import Decimal

import msgspec

from factors import display
from factors.activity import Activity
from factors.amounts import HANDLED_STAGES
from factors.pollutants import FILTERABLE
from factors.result import Figure, Line
from factors.units import System, convert, local, spell
from inventory.report import Report
from reports.gaps import NO_DATA
from reports.sheet_rows import AUTO, IDLE, Row
from reports.workbook import activity as sheet
from reports.workbook.book import QUANTITY, QUANTITY_UNIT, Book, whose
from reports.workbook.emissions import Placed, in_units, status, write_emissions
from reports.workbook.methods import LiveMethod, write_method
from reports.workbook.table import Formula, Input, Value, times


def write_operations(book: Book, report: Report, rows: Iterator[Row]) -> list[Placed]:
    """Takes this inventory's rows from `rows`."""
    lines = report.result.lines
    if not lines:
        book.activity.append(sheet.cells(next(rows)))
        return []
    first = book.operations.next_row
    handled = book.operations.span("handled", range(first, first + len(lines)))
    return [
        _write(book, report, activity, line, rows, handled)
        for activity, line in zip(report.inputs.activities, lines, strict=True)
    ]


def _write(
    book: Book, report: Report, activity: Activity, line: Line, rows: Iterator[Row], handled: str
) -> Placed:
    units, start = report.result.units, book.activity.next_row
    own = range(start, start + sheet.row_count(activity))
    method = write_method(book, report, activity, line, start)
    amount = _local_amount(line, units)
    for index in range(len(own)):
        calculated: dict[str, Value] = {}
        if method and activity.throughputs and not activity.idle:
            calculated = sheet.converted(activity.throughputs[index], units)
        elif method:
            calculated = _without_throughput(activity, line, units, handled, amount)
        book.activity.append(sheet.cells(next(rows)) | calculated)

    lacking = ""
    if activity.derived and method:
        lacking = f'AND({book.activity.cell("amount", start)}="{AUTO}",COUNTIF({handled},"ND")>0)'
    placed = Placed(
        activity=activity,
        line=line,
        method=method,
        settings_row=start,
        amount=Formula(book.operations.cell("amount", book.operations.next_row), amount),
        lacking=lacking,
    )
    placed = msgspec.structs.replace(placed, rows=write_emissions(book, report, placed))
    sizes = range(placed.rows[FILTERABLE[0]], placed.rows[FILTERABLE[-1]] + 1)
    book.operations.append(
        {
            **whose(report),
            "operation": line.name,
            "code": line.code,
            "scc": line.scc,
            "source": ". ".join(filter(None, (line.source_name or line.source, line.reference))),
            "amount": Formula(_amount(book, activity, method, own, units), amount)
            if method
            else Input(NO_DATA if amount is None else amount),
            "per": spell(local(line.amount.unit, units)),
            "control": line.control,
            **{
                code: Formula(
                    book.emissions.cell("tons", placed.rows[code]),
                    in_units(line.emissions[code].tons, units),
                )
                for code in FILTERABLE
            },
            "unit": spell(units.ton),
            "status": _status(book, line, sizes),
            "handled": _handled(book, activity, line, method, own, units),
        }
    )
    return placed


def _local_amount(line: Line, units: System) -> Decimal | None:
    amount = line.amount
    if amount.value is None or not (amount.value or amount.complete):
        return None
    return display.amount(amount.value, amount.unit, units)


def _without_throughput(
    activity: Activity, line: Line, units: System, handled: str, amount: Decimal | None
) -> dict[str, Value]:
    """The row still takes an amount and a unit, should the reader type them."""
    per = line.amount.unit
    text = f'IF([amount]="","ND",{sheet.conversion(per, units)})'
    if activity.idle:
        text = f'IF([amount]="{IDLE}",0,{text})'
    elif activity.derived:
        unknown = f'OR(COUNT({handled})=0,AND(SUM({handled})=0,COUNTIF({handled},"ND")>0))'
        text = f'IF([amount]="{AUTO}",IF({unknown},"ND",SUM({handled})),{text})'
    return {QUANTITY: Formula(text, amount), QUANTITY_UNIT: spell(local(per, units))}


def _kinds(activity: Activity) -> set[str]:
    return set() if activity.idle else {sheet.KINDS[t.unit] for t in activity.throughputs}


def _amount(book: Book, activity: Activity, method: LiveMethod, own: range, units: System) -> str:
    per, bridge = method.factors.per, method.factors.bridge
    amounts = book.activity.span(QUANTITY, own)
    total = f"SUM({amounts})"
    if bridge and bridge.unit in _kinds(activity):
        kinds = book.activity.span(QUANTITY_UNIT, own)
        direct, bridged = (
            f'SUMIF({kinds},"{spell(local(kind, units))}",{amounts})' for kind in (per, bridge.unit)
        )
        # The divisor relates US units.
        us = convert(Decimal(1), local(bridge.unit, units), bridge.unit)
        ratio = convert(us, per, local(per, units))
        total = f"{direct}+{times(f'{bridged}/{method.divisor}', ratio)}"
    return _unless_blank(amounts, total)


def _unless_blank(amounts: str, total: str) -> str:
    return f'IF(COUNTIF({amounts},"ND")=ROWS({amounts}),"ND",{total})'


def _handled(
    book: Book, activity: Activity, line: Line, method: LiveMethod | None, own: range, units: System
) -> Value:
    if line.stage not in HANDLED_STAGES or activity.derived:
        return None
    tons = in_units(line.amount.tons, units)
    if not method or (_kinds(activity) or {line.amount.unit}) != {"ton"}:
        return NO_DATA if tons is None else tons
    amounts = book.activity.span(QUANTITY, own)
    return Formula(_unless_blank(amounts, f"SUM({amounts})"), tons)


def _status(book: Book, line: Line, sizes: range) -> Formula:
    """Of the three sizes together."""
    states, origins, masses = (
        book.emissions.span(key, sizes) for key in ("status", "origin", "uncontrolled")
    )
    figures = [line.emissions[code] for code in FILTERABLE]
    together = Figure(
        next((f.tons for f in figures if f.tons is not None), None),
        all(f.complete for f in figures),
    )
    filled = any(f.filled and f.uncontrolled for f in figures)
    return Formula(
        f'IF(COUNTIF({states},"complete")=3,"complete",'
        f'IF(COUNT({masses})=0,"no data","incomplete"))'
        f'&IF(COUNTIFS({origins},"filled",{masses},">0")>0,", filled","")',
        status(together) + ", filled" * filled,
    )

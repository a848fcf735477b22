"""The Potential and Screening sheets."""

from decimal import Decimal

from factors import controls, display
from factors.pollutants import FILTERABLE, LABELS, PRIMARY
from factors.result import Figure
from factors.units import System, convert, local, spell
from inventory.permits.outlook import LimitUse, Outlook, PotentialLine, Screening
from inventory.permits.potential import HOURS
from inventory.permits.terms import THROUGHPUT, Period
from inventory.report import Report
from reports.gaps import NO_DATA
from reports.outlook import worth_screening
from reports.workbook.book import Book, whose
from reports.workbook.emissions import Placed, in_units, pounds_a_ton, removal, status
from reports.workbook.summary import over, parts_of
from reports.workbook.table import Formula, Input, Value, times


def write_outlook(
    book: Book, report: Report, outlook: Outlook, operations: list[Placed], totals: dict[str, int]
) -> None:
    """`totals` are the rows on Summary."""
    units = report.result.units
    actual = {code: book.summary.cell("tons", row) for code, row in totals.items()}
    potential = {}
    if outlook.potential.known:
        potential = _write_potential(book, report, outlook, operations, actual)
    rows = [_limit(use, actual, units) for use in outlook.limits]
    if worth_screening(outlook):
        for row in outlook.screenings:
            rows += _thresholds(row, potential if row.potential else actual, units)
        rows += [
            {"title": s.program, "verdict": s.verdict, "note": f"{s.text} ({s.citation})"}
            for s in outlook.standards
        ]
    for cells in rows:
        book.screening.append({**whose(report), **cells})


def _write_potential(
    book: Book, report: Report, outlook: Outlook, operations: list[Placed], actual: dict[str, str]
) -> dict[str, str]:
    """Gives the cells of the totals."""
    table, units, potential = book.potential, report.result.units, outlook.potential
    common = {**whose(report), "unit": spell(units.ton), "hourly_unit": f"{units.pound}/h"}
    first = table.next_row
    for placed, line in zip(operations, potential.lines, strict=True):
        for code in line.emissions:
            if code not in PRIMARY:
                capped = code in potential.capped
                table.append(common | _line(book, placed, line, code, units, capped=capped))
    lines, cells = range(first, table.next_row), {}
    for code, total in potential.totals.items():
        parts, hourly = parts_of(code, report), potential.hourly[code]
        tons = _fixed(in_units(total.tons, units))
        if total.tons is not None and code not in potential.capped:
            tons = Formula(over(table, lines, parts, "tons"), in_units(total.tons, units))
        row = {
            "operation": "Total",
            "pollutant": LABELS[code],
            "bound": "emission limit" if code in potential.capped else None,
            "actual": Formula(actual[code], in_units(report.result.totals[code].tons, units)),
            "tons": tons,
            "hourly": NO_DATA
            if hourly.tons is None
            else Formula(over(table, lines, parts, "hourly"), _pounds(hourly, units)),
            "status": status(total) + ", filled" * total.filled,
        }
        cells[code] = table.cell("tons", table.append(common | row))
    return cells


def _line(
    book: Book, placed: Placed, line: PotentialLine, code: str, units: System, *, capped: bool
) -> dict[str, Value]:
    figure, hourly, activity = (
        line.emissions[code],
        line.hourly.get(code, Figure()),
        placed.activity,
    )
    cells: dict[str, Value] = {
        "operation": line.name,
        "pollutant": LABELS[code],
        "bound": line.bound,
        "tons": _fixed(in_units(figure.tons, units)),
        "hourly": _fixed(_pounds(hourly, units)),
        "status": status(figure) + ", filled" * figure.filled,
    }
    if code not in placed.rows:
        return cells
    row, per = placed.rows[code], placed.line.amount.unit
    emitted = in_units(placed.line.emissions[code].tons, units)
    cells["actual"] = Formula(book.emissions.cell("tons", row), emitted)
    rate = placed.line.rates.get(code)
    if capped or not (figure.uncontrolled and rate and rate.value):
        return cells

    def amount_for(uncontrolled: Decimal) -> Decimal:
        pounds = convert(uncontrolled, "ton", "lb")
        return display.amount(pounds / activity.passes / (rate.value or 1), per, units)

    passes, factor, capture = (book.emissions.cell(k, row) for k in ("passes", "factor", "capture"))
    if activity.built_in_efficiency is not None and code in FILTERABLE:
        factor += f"/(1-{book.emissions.cell('backed_out', row)}/100)"
    each = f"{passes}*{factor}*(1-[control]/100)"
    enforced = {
        n: d for n, d in enumerate(activity.devices, 1) if d.enforceable and code in FILTERABLE
    }
    largest = amount_for(figure.uncontrolled)
    cells |= {
        "amount": Input(largest),
        "per": spell(local(per, units)),
        "control": Formula(
            f"{capture}/100*({removal(book, placed.settings_row, enforced, code)})",
            activity.capture * controls.removal(tuple(enforced.values()), code),
        ),
        "tons": Formula(f"[amount]*{each}/{pounds_a_ton(units)}", in_units(figure.tons, units)),
        "hourly": Formula(f"[amount]/{HOURS}*{each}", _pounds(hourly, units)),
    }
    if activity.capacity and activity.capacity.amount and hourly.uncontrolled:
        cell = book.activity.cell("capacity", placed.settings_row)
        capacity = times(cell, amount_for(hourly.uncontrolled) / activity.capacity.amount)
        cells["hourly"] = Formula(f"{capacity}*{each}", _pounds(hourly, units))
        if line.bound == "rated capacity":
            cells["amount"] = Formula(f"{capacity}*{HOURS}", largest)
    return cells


def _thresholds(row: Screening, cells: dict[str, str], units: System) -> list[dict[str, Value]]:
    against = "Potential to emit" if row.potential else "Actual emissions"
    readings = [(against, row.reading, cells.get(row.pollutant))]
    if row.without_fugitives:
        readings.append((f"{against}, less fugitives", row.without_fugitives, None))
    return [
        _held(in_units(row.threshold, units), in_units(reading.tons, units), cell, reading.complete)
        | {
            "title": f"{row.program}: {LABELS[row.pollutant]}",
            "against": label
            + ", incomplete" * (not reading.complete)
            + ", filled" * reading.filled,
            "unit": spell(units.ton),
            "verdict": reading.verdict,
            "note": ". ".join(filter(None, (row.citation, row.note))),
        }
        for label, reading, cell in readings
    ]


def _limit(use: LimitUse, actual: dict[str, str], units: System) -> dict[str, Value]:
    limit, peak = use.limit, use.peak
    rolling = limit.period is Period.ROLLING
    of_total = not (rolling or limit.operation or limit.measure == THROUGHPUT)
    allowed, used = (
        value and display.amount(value, use.unit, units)
        for value in (use.allowed, peak.used if peak else None)
    )
    complete = bool(peak) and all(w.complete for w in use.windows[0 if rolling else -1 :])
    return _held(allowed, used, actual.get(limit.measure) if of_total else None, complete) | {
        "title": use.title,
        "against": ("Highest twelve months" if rolling else "The year")
        + ", incomplete" * (not complete),
        "unit": spell(local(use.unit, units)),
        "verdict": use.state,
        "note": ". ".join(filter(None, (limit.reference, use.note))),
    }


def _held(
    allowed: Decimal | None, used: Decimal | None, cell: str | None, complete: bool
) -> dict[str, Value]:
    """A figure with a gap has no margin to speak of."""
    margin: Value = NO_DATA
    if complete and allowed is not None and used is not None:
        margin = Formula("[allowed]-[used]", allowed - used)
    return {
        "allowed": _fixed(allowed),
        "used": Formula(cell, used) if cell and used is not None else _fixed(used),
        "margin": margin,
    }


def _fixed(value: Decimal | None) -> Value:
    return NO_DATA if value is None else Input(value)


def _pounds(hourly: Figure, units: System) -> Decimal | None:
    return hourly.tons and convert(hourly.tons, "ton", units.pound)

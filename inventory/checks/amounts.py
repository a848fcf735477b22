"""Could each operation have moved what it is said to have moved?"""

import calendar
from collections.abc import Iterator
from decimal import Decimal

from factors.amounts import measure
from factors.calculator import read_parameters
from factors.display import amount_text
from factors.methods import METHODS
from factors.numbers import significant
from factors.result import Amount
from inventory.checks.registry import Flag, check
from inventory.checks.wording import listing
from inventory.findings import Severity
from inventory.report import Report

# A finding of one of these says why an amount is off, so its consequences are not findings too.
AMOUNT_SLIPS = ("unit-slip", "year-and-months", "bushel-weight-implausible")
_LEAP_YEAR = 2000  # Gives a sheet with no year the benefit of the doubt.


@check(
    "year-and-months",
    Severity.WARNING,
    remedy="They are added together: if the months are part of the year’s amount, remove one.",
)
def year_and_months(report: Report) -> Iterator[Flag]:
    """A commodity is entered for the year or by month, not both."""
    for activity, line, _ in report.running:
        if not line.amount.months:
            continue
        dated = {t.commodity for t in activity.throughputs if t.amount and t.month}
        undated = {t.commodity for t in activity.throughputs if t.amount and not t.month}
        if both := dated & undated:
            of = f" of {listing(sorted(both - {''}))}" if any(both) else ""
            message = f"{line.name} has both an amount{of} for the year and amounts by month."
            yield Flag(message, line.operation, "amount")


@check("above-capacity", Severity.WARNING, unless=AMOUNT_SLIPS)
def above_capacity(report: Report) -> Iterator[Flag]:
    """No year or month exceeds the rated capacity, run around the clock."""
    units = report.result.units
    for activity, line, source in report.running:
        if not activity.capacity:
            continue
        method = METHODS[source.method]
        factors = method.factors(source, read_parameters(activity, method, units)[0])
        hourly = measure(activity.capacity, factors)
        if hourly and (excess := _excess(line.amount, hourly, report.inputs.year)):
            period, value, most = excess
            message = (
                f"{line.name} has {amount_text(value, line.amount.unit, units)} in {period}, but "
                f"its rated capacity allows {amount_text(most, line.amount.unit, units)} around "
                "the clock. Check the amount and its unit, and that the capacity is per hour."
            )
            yield Flag(message, line.operation, "capacity" if activity.derived else "amount")


@check("too-many-hours", Severity.WARNING, unless=(*AMOUNT_SLIPS, "above-capacity"))
def too_many_hours(report: Report) -> Iterator[Flag]:
    """No operation runs for more hours than its year or month has."""
    units = report.result.units
    for _, line, _ in report.running:
        if line.amount.unit != "h":
            continue
        if excess := _excess(line.amount, Decimal(1), report.inputs.year):
            period, value, most = excess
            message = (
                f"{line.name} runs for {amount_text(value, 'h', units)} in {period}, which has "
                f"{amount_text(most, 'h', units)}. Check the amount and any handling rate."
            )
            yield Flag(message, line.operation, "amount")


def _excess(
    amount: Amount, hourly: Decimal, year: int | None
) -> tuple[str, Decimal, Decimal] | None:
    """The first period above `hourly`: its name, its amount and the most that it could hold."""
    days = {month: calendar.monthrange(year or _LEAP_YEAR, month)[1] for month in range(1, 13)}
    periods = [
        ("the year", amount.value, sum(days.values())),
        *((calendar.month_name[m], value, days[m]) for m, value in amount.months.items()),
    ]
    for name, value, length in periods:
        most = hourly * 24 * length
        if value and significant(value) > significant(most):
            return name, value, most
    return None

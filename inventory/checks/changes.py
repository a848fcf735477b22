"""Does the year look like last year, and if not, why?"""

from collections.abc import Iterator
from decimal import Decimal

import msgspec

from factors.activity import Activity
from factors.display import amount_text
from factors.numbers import readable, significant
from factors.pollutants import FILTERABLE, LABELS
from factors.result import Line
from factors.summary import LineSummary
from factors.units import convert
from inventory.checks.amounts import AMOUNT_SLIPS
from inventory.checks.registry import Flag, check, operations
from inventory.checks.wording import emitted
from inventory.findings import Severity
from inventory.report import Report

LARGE_CHANGE = Decimal("0.2")


class Slip(msgspec.Struct, frozen=True):
    """The ratios, of the larger year to the smaller, that mixing up two units would give."""

    units: str
    low: Decimal | int
    high: Decimal | int


def _exactly(units: str, larger: str, smaller: str) -> Slip:
    """Business can really change this much, so only the conversion factor itself is suspect."""
    ratio = convert(Decimal(1), larger, smaller)
    return Slip(units, ratio * Decimal("0.999"), ratio * Decimal("1.001"))


# The wide ranges leave room for a real change on top of the slip.
_THOUSAND = Slip("units a thousand times apart", 800, 1250)
SLIPS = {
    "ton": (
        _exactly("short tons and tonnes", "tonne", "ton"),
        _exactly("pounds and kilograms", "kg", "lb"),
        Slip("bushels and tons", 27, 48),
        Slip("kilograms and tonnes, or a figure in thousands", 800, 1250),
        Slip("pounds and tons", 1600, 2650),
    ),
    "mile": (_exactly("miles and kilometres", "mile", "km"), _THOUSAND),
}


def _both_years(report: Report) -> Iterator[tuple[Activity, Line, LineSummary, Decimal | None]]:
    """Operations that ran in both years, and the ratio of their amounts if those compare."""
    before = {line.operation: line for line in report.last_year.lines} if report.last_year else {}
    for activity, line in operations(report):
        past = before.get(line.operation)
        if past and line.amount.value and past.amount.value:
            alike = line.amount.unit == past.amount.unit
            yield activity, line, past, line.amount.value / past.amount.value if alike else None


def _amounts(line: Line, past: LineSummary, report: Report) -> str:
    was, now = (
        amount_text(amount.value or Decimal(0), amount.unit, report.result.units)
        for amount in (past.amount, line.amount)
    )
    return f"from {was} to {now}"


def _is_large(ratio: Decimal) -> bool:
    change = abs(ratio - 1)
    return change > LARGE_CHANGE and significant(change) > LARGE_CHANGE


def _moved(ratio: Decimal) -> str:
    return f"{'rose' if ratio > 1 else 'fell'} {readable(abs(ratio - 1) * 100, 3)}%"


@check("unit-slip", Severity.WARNING, remedy="Check the unit in both years.", gather=True)
def unit_slip(report: Report) -> Iterator[Flag]:
    """No amount differs from last year’s by the ratio between two units."""
    for activity, line, past, ratio in _both_years(report):
        if activity.derived or not ratio:
            continue
        times = max(ratio, 1 / ratio)
        for slip in SLIPS.get(line.amount.unit, (_THOUSAND,)):
            if slip.low <= times <= slip.high:
                message = (
                    f"{line.name} went {_amounts(line, past, report)}: a factor of "
                    f"{readable(times, 4)}, which looks like a mix-up of {slip.units}."
                )
                yield Flag(message, line.operation, "amount")


@check(
    "large-change",
    Severity.WARNING,
    remedy="Check the figures, or say what changed since last year.",
    unless=(*AMOUNT_SLIPS, "fraction-for-percent", "derived-twice", "whole-plant-with-parts"),
    gather=True,
)
def large_change(report: Report) -> Iterator[Flag]:
    """No amount, operation’s emissions or total differs from last year’s by over 20%."""
    yield from list(_changed_operations(report)) or _changed_totals(report)


def _changed_operations(report: Report) -> Iterator[Flag]:
    for activity, line, past, ratio in _both_years(report):
        if ratio and _is_large(ratio) and not activity.derived:
            message = f"{line.name} {_moved(ratio)}, {_amounts(line, past, report)}."
            yield Flag(message, line.operation, "amount", despite=("fraction-for-percent",))
            continue
        # A derived amount only follows the others, which answer for their own change.
        expected = ratio if ratio and activity.derived else 1
        for code in FILTERABLE:
            now, was = line.emissions[code].tons, past.emissions[code].tons
            if now is not None and was and _is_large(now / was) and _is_large(now / was / expected):
                message = (
                    f"{LABELS[code]} from {line.name} {_moved(now / was)}, "
                    f"from {emitted(was, report)} to {emitted(now, report)}."
                )
                field = "control_efficiency" if activity.devices else "source"
                yield Flag(message, line.operation, field)
                break


def _changed_totals(report: Report) -> Iterator[Flag]:
    """What operations that were added, retired or idled do to the whole."""
    past, lines = report.last_year, report.result.lines
    if not past or not all(line.amount.complete for year in (lines, past.lines) for line in year):
        return
    for code in FILTERABLE:
        now, was = report.result.totals[code], past.totals[code]
        if now.tons is None or not was.tons or now.filled != was.filled:
            continue
        if _is_large(now.tons / was.tons):
            message = (
                f"The facility’s {LABELS[code]} {_moved(now.tons / was.tons)}, "
                f"from {emitted(was.tons, report)} to {emitted(now.tons, report)}."
            )
            yield Flag(message, "", "operations", tuple(line.operation for line in lines))
            return

import calendar
from collections import defaultdict
from collections.abc import Iterator

from factors.display import amount_text
from factors.numbers import readable
from inventory.checks.registry import Flag, check
from inventory.findings import Severity
from inventory.permits.outlook import Use
from inventory.permits.terms import Period
from inventory.report import Report


@check("limit-exceeded", Severity.WARNING)
def limit_exceeded(report: Report) -> Iterator[Flag]:
    """Use must not be above a permit limit."""
    # No error: a facility that went over its limit must still be able to report it.
    return _flags(report, Use.EXCEEDED, "Check the amounts, or explain the excess.")


@check("limit-near", Severity.WARNING)
def limit_near(report: Report) -> Iterator[Flag]:
    """Use of 80% of a permit limit or more deserves a look."""
    return _flags(report, Use.NEAR, "Little room is left.")


def _flags(report: Report, state: Use, advice: str) -> Iterator[Flag]:
    sentences = defaultdict(list)
    for use in report.outlook.limits if report.outlook else ():
        # Above the limit, "cannot tell" means that the same material may be counted twice.
        over = use.state is Use.CANNOT_TELL and (use.share or 0) > 100
        if (
            (Use.EXCEEDED if over else use.state) is state
            and use.peak
            and use.peak.used
            and use.allowed
            and use.share
        ):
            used, allowed = (
                amount_text(value, use.unit, report.result.units)
                for value in (use.peak.used, use.allowed)
            )
            when = "in the year"
            if use.limit.period is Period.ROLLING:
                when = f"in the twelve months to {calendar.month_name[use.peak.month]}"
            sentences[use.limit.operation].append(
                f"{use.title} came to {used} {when}, "
                f"{readable(use.share, 4)}% of the permit’s {allowed}. {use.note}".rstrip()
            )
    for operation, found in sentences.items():
        yield Flag(" ".join((*found, advice)), operation, "limits")

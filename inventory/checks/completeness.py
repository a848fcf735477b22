"""Is everything there that the totals need?"""

import calendar
from collections import defaultdict
from collections.abc import Iterator

from factors.activity import Fill
from factors.amounts import HANDLED_STAGES
from factors.gaps import fill_gaps
from factors.methods import METHODS
from factors.numbers import readable
from factors.pollutants import FILTERABLE, LABELS
from factors.result import Origin
from inventory.checks.registry import Flag, check, operations
from inventory.checks.wording import listing
from inventory.findings import Severity
from inventory.permits.terms import Basis
from inventory.report import Report

SHORTEST_RUN = 3  # Months from January, by our own judgement.


@check("no-operations", Severity.ERROR)
def no_operations(report: Report) -> Iterator[Flag]:
    """A year has at least one operation."""
    if not report.inputs.activities:
        yield Flag(
            "This year has no operations. Add those that the facility ran.", "", "operations"
        )


@check("operation-refused", Severity.ERROR)
def operation_refused(report: Report) -> Iterator[Flag]:
    """The calculator accepts each operation as it is stated."""
    for line in report.result.lines:
        if wrong := [fault for fault in line.faults if not fault.missing]:
            yield Flag(f"{line.name} cannot be calculated.", line.operation, wrong[0].field)
            for fault in line.faults:
                yield Flag(fault.message, line.operation)


@check("parameter-missing", Severity.ERROR, unless=("operation-refused",))
def parameter_missing(report: Report) -> Iterator[Flag]:
    """Each operation that ran has the parameters that its method needs."""
    for line in report.result.lines:
        if missing := [fault for fault in line.faults if fault.missing]:
            requests = " ".join(fault.message for fault in missing)
            message = f"{line.name} cannot be calculated yet. {requests}"
            yield Flag(message, line.operation, missing[0].field)


@check("no-amount", Severity.ERROR)
def no_amount(report: Report) -> Iterator[Flag]:
    """Each operation has an amount, or is marked as not operating."""
    derivable = any(line.stage in HANDLED_STAGES for line in report.result.lines)
    for activity, line in operations(report):
        if activity.derived and not derivable:
            message = (
                f"{line.name} has no receiving, shipping, cleaning or drying to derive its amount "
                "from. Add those operations, or enter the amount."
            )
            yield Flag(message, line.operation, "amount")
        elif not (activity.throughputs or activity.idle or activity.derived):
            message = f"{line.name} has no amount. Enter one, or mark that it did not operate."
            yield Flag(message, line.operation, "amount")


@check("handled-incomplete", Severity.WARNING)
def handled_incomplete(report: Report) -> Iterator[Flag]:
    """Each operation that counts toward a derived handling gives a weight."""
    derived = [line for activity, line, _ in report.running if activity.derived]
    weightless = [
        line.name
        for line in report.result.lines
        if line.stage in HANDLED_STAGES and line.amount.complete and line.amount.tons is None
    ]
    if derived and weightless:
        message = (
            f"The amount derived for {derived[0].name} leaves out {listing(weightless)}, for which "
            "no weight is known. Enter a weight there, or enter the amount handled yourself."
        )
        yield Flag(message, derived[0].operation, "amount")


@check("stage-missing", Severity.WARNING)
def stage_missing(report: Report) -> Iterator[Flag]:
    """Where tonnage is added up by stage, an own factor or outlet loading says what it does."""
    permit = report.inputs.permit
    if any(activity.derived for activity in report.inputs.activities):
        use = "the tonnage handled"
    elif permit.basis is Basis.FIVE_YEAR or any(limit.limited_stage for limit in permit.limits):
        use = "the facility’s throughput"
    else:
        return
    for activity, line, source in report.running:
        open_stage = "stage" in METHODS[source.method].declared
        if open_stage and line.amount.tons and not activity.parameters.get("stage"):
            message = (
                f"{line.name} does not say what it does, so its weight is not in {use}. Choose "
                "its stage, or “Other” if another operation counts the same material."
            )
            yield Flag(message, line.operation, "stage")


@check(
    "months-missing",
    Severity.WARNING,
    remedy="The totals may cover only part of the year. Type 0 for a month that stood idle.",
    gather=True,
)
def months_missing(report: Report) -> Iterator[Flag]:
    """Amounts by month neither break off nor leave a month blank for the whole plant."""
    entered = [(a, line) for a, line, _ in report.running if a.throughputs]
    monthly = [line for a, line in entered if all(t.month for t in a.throughputs)]
    whole_plant = len(monthly) == len(entered)
    anywhere = {month for line in monthly for month in line.amount.months}
    for line in monthly:
        months = set(line.amount.months)
        # A season, such as a dryer's, seldom starts in January.
        breaks_off = len(months) >= SHORTEST_RUN and len(months) == max(months)
        known = months if breaks_off else anywhere
        if len(known) < 12 and (breaks_off or whole_plant):
            blank = (calendar.month_name[month] for month in range(1, 13) if month not in known)
            yield Flag(f"{line.name} has nothing in {listing(blank)}.", line.operation, "amount")


@check("gap-in-total", Severity.WARNING)
def gap_in_total(report: Report) -> Iterator[Flag]:
    """No total leaves out an operation for want of a factor."""
    names = defaultdict(list)
    fillable = False
    for _, line, source in report.running:
        gaps = tuple(code for code, rate in line.rates.items() if rate.value is None)
        if gaps and line.amount.value:
            names[gaps].append(line.name)
            filled = fill_gaps(line.rates, source, Fill.UPPER_BOUND, grain=source.is_grain)
            fillable = fillable or any(filled[code].value is not None for code in gaps)
    if not names:
        return
    lacks = "; ".join(
        f"no {listing((LABELS[code] for code in gaps), 'or')} factor for {listing(lacking)}"
        for gaps, lacking in names.items()
    )
    remedy = (
        "Fill the gaps, give an own factor, or explain why they stay."
        if fillable
        else "No fill reaches these gaps: supply the missing data, or explain why they stay."
    )
    message = f"The totals are incomplete: there is {lacks}. {remedy}"
    yield Flag(message, field="fill" if fillable else "operations")


@check("values-filled", Severity.NOTE)
def values_filled(report: Report) -> Iterator[Flag]:
    """The reader is told how much of each total rests on filled factors."""
    shares = [
        f"{readable(share, 3)}% of {LABELS[code]}"
        for code in FILTERABLE
        if (share := report.result.totals[code].shares.get(Origin.FILLED))
    ]
    if shares:
        names = [
            line.name
            for line in report.result.lines
            if any(figure.filled for figure in line.emissions.values())
        ]
        message = (
            f"Estimates or upper bounds stand in for missing factors of {listing(names)}. "
            f"They make up {listing(shares)}."
        )
        yield Flag(message, field="fill")

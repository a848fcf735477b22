"""Use against a permit limit, by calendar year or by rolling twelve months."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from msgspec.structs import replace

from factors.activity import Activity, Throughput
from factors.amounts import weigh
from factors.numbers import ZERO, as_typed, significant
from factors.pollutants import LABELS
from factors.result import Amount, Line
from factors.stages import STAGES
from factors.summary import LineSummary, Summary, Total
from inventory.inputs import Inputs
from inventory.permits.outlook import LimitUse, Use, Window
from inventory.permits.terms import THROUGHPUT, Limit, Period

WARN_AT = 80  # Percent of the limit.
MONTHS = range(1, 13)
_SIDE_BY_SIDE = ("receiving", "drying", "shipping")  # No load passes two of their operations.
_IN_SERIES = ("crushing", "screening")  # One kind of machine feeds the next.
Known = tuple[Decimal | None, bool]  # The known part, and whether that is all.


def trial(inputs: Inputs, activity: Activity, throughput: Throughput) -> Line:
    """The operation with this one amount, which the calculator converts as it would any other."""
    alone = replace(activity, throughputs=(throughput,), derived=False, idle=False)
    return replace(inputs, activities=(alone,)).calculate().lines[0]


def measured(inputs: Inputs, activity: Activity, throughput: Throughput) -> Amount:
    return trial(inputs, activity, throughput).amount


def stage_tons(summary: Summary, stage: str) -> Known:
    lines = [line for line in summary.lines if line.stage == stage]
    return _sum([(line.amount.tons, line.amount.complete) for line in lines])


def least_tons(summary: Summary, stage: str) -> Decimal:
    """The least that went through a stage, if its operations stand in series wherever they may."""
    lines = [line for line in _lines(stage, summary) if line.stage == stage]
    tons = [line.amount.tons or ZERO for line in lines]
    return sum(tons, ZERO) if stage in _SIDE_BY_SIDE + _IN_SERIES else max(tons, default=ZERO)


def limit_use(limit: Limit, inputs: Inputs, now: Summary, last_year: Summary | None) -> LimitUse:
    allowed = Amount("ton", weigh(limit.throughput))
    subject = inputs.activity(limit.operation).name if limit.operation else "Facility"
    what = LABELS.get(limit.measure, "throughput")
    if limit.measure == THROUGHPUT and limit.operation:
        line = now.line(limit.operation)
        # A weight stays a weight, even where the factor is per hour or mile.
        if allowed.value is None or not line or line.amount.tons is None:
            allowed = measured(inputs, inputs.activity(limit.operation), limit.throughput)
    elif limit.measure == THROUGHPUT:
        what = STAGES[limit.stage].lower()
    use = LimitUse(
        limit=limit, title=f"{subject}: {what}", unit=allowed.unit, allowed=allowed.value
    )
    if not allowed.value:
        return replace(use, note="The limit’s unit cannot be converted for this operation.")

    counted = [
        line.name
        for line in _lines(limit.limited_stage, now)
        if _counted(limit, use.unit, line) is not None
    ]
    of_stage = bool(limit.limited_stage)
    rolling = limit.period is Period.ROLLING
    year, months = _uses(limit, use.unit, now)
    before = _uses(limit, use.unit, last_year)[1] if last_year else [(None, False)] * 12
    windows = []
    for month in MONTHS:
        used, complete = _sum(months[:month] + (before[month:] if rolling else []))
        if month == 12:
            # The year's own total counts too what was entered without a month.
            used, complete = year
        windows.append(
            Window(month=month, used=used, complete=complete, missing=not months[month - 1][1])
        )
    judged = windows if rolling else windows[-1:]
    peak = max(reversed(judged), key=lambda window: window.used or 0)
    if peak.used is None:
        note = "No amounts have been entered."
        if not counted:
            lacks = f"is under {what}" if of_stage else f"emits {what}"
            note = f"No operation that the limit applies to {lacks}."
        return replace(use, windows=tuple(windows), note=note)
    share = significant(peak.used * 100 / allowed.value, 12)
    whole = all(window.complete for window in judged)
    state = Use.WITHIN if whole else Use.CANNOT_TELL
    if share >= WARN_AT:
        state = Use.EXCEEDED if share > 100 else Use.NEAR
    note = "" if whole else "Data is missing, so use may be higher than shown."
    if rolling and not whole:
        note += " A rolling limit needs every month of this year and last."
    if not whole:
        note += " Type 0 for a month that stood idle."
    if limit.unit == "bu":
        note += f" The permit’s figure is {as_typed(limit.amount)} bu of {limit.commodity}."
    if of_stage and limit.stage in _IN_SERIES and len(counted) == 1:
        note += f" It is held against {counted[0]}."
    if of_stage and len(counted) > 1 and limit.stage not in _SIDE_BY_SIDE:
        if state is Use.EXCEEDED and not rolling and least_tons(now, limit.stage) <= allowed.value:
            state = Use.CANNOT_TELL
        note += (
            f" It adds up {', '.join(counted)}. If the same material passes through several of "
            "them, put the limit on one."
        )
    return replace(
        use, windows=tuple(windows), peak=peak, share=share, state=state, note=note.strip()
    )


def _uses(limit: Limit, unit: str, summary: Summary) -> tuple[Known, list[Known]]:
    """What counts against the limit in a year, and in each of its months."""
    years: list[Known] = []
    months: list[list[Known]] = [[] for _ in MONTHS]
    for line in _lines(limit.limited_stage, summary):
        if (total := _counted(limit, unit, line)) is None:
            continue
        amount = line.amount
        dated = significant(sum(amount.months.values(), Decimal(0)), 12)
        all_dated = dated == significant(amount.value or Decimal(0), 12)
        # Entered by month, a year is whole only with all twelve.
        full_months = len(amount.months) - len(amount.partial_months)
        whole = not (all_dated and amount.months) or full_months == 12
        years.append((total.tons, total.complete and whole))
        for month in MONTHS:
            part = amount.months.get(month)
            if total.tons == 0 and total.complete and (whole or part is not None):
                part = Decimal(0)
            elif part is not None and amount.value and total.tons is not None:
                part = total.tons * part / amount.value
            else:
                part = None
            complete = total.complete and all_dated and month not in amount.partial_months
            months[month - 1].append((part, complete))
    return _sum(years), [_sum(parts) for parts in months]


def _lines(stage: str, summary: Summary) -> list[LineSummary]:
    """Of a stage in series, the busiest kind of machine alone, and any whose weight is unknown."""
    if stage not in _IN_SERIES:
        return list(summary.lines)
    lines = [line for line in summary.lines if line.stage == stage]
    by_source = defaultdict[str, Decimal](Decimal)
    for line in lines:
        by_source[line.source] += line.amount.tons or 0
    busiest = max(by_source, key=by_source.__getitem__, default="")
    return [line for line in lines if line.source == busiest or line.amount.tons is None]


def _counted(limit: Limit, unit: str, line: LineSummary) -> Total | None:
    if limit.operation not in ("", line.operation):
        return None
    if limit.measure != THROUGHPUT:
        return line.emissions.get(limit.measure)
    if not limit.operation and line.stage != limit.stage:
        return None
    # Last year the operation may have had another source, measured in another unit.
    values = {line.amount.unit: line.amount.value, "ton": line.amount.tons}
    return Total(values.get(unit), line.amount.complete)


def _sum(parts: Sequence[Known]) -> Known:
    known = [value for value, _ in parts if value is not None]
    if not known:
        return None, False
    return sum(known, Decimal(0)), len(known) == len(parts) and all(whole for _, whole in parts)

"""The working of an amount: how what was typed became what the factor multiplies."""

import calendar
from collections.abc import Iterator, Sequence
from decimal import Decimal

from factors import display
from factors.activity import Activity, Throughput
from factors.amounts import bushel_weight, by_kind, handled_parts, measure
from factors.catalogue import Source
from factors.display import amount_text
from factors.methods.base import Factors
from factors.numbers import ZERO, as_typed, readable
from factors.result import Amount, Line, Step
from factors.units import CONVERTIBLE, UNITS, System, local

_MONTHS = tuple(calendar.month_abbr)
_LABELS = {"throughput": "Throughput", "received": "Received by the plant", "product": "Product"}


def entered_steps(
    activity: Activity, source: Source, factors: Factors, amount: Amount, system: System
) -> Iterator[Step]:
    label = _LABELS[source.basis]
    if activity.idle or amount.value is None:
        yield Step(label, "Did not operate" if activity.idle else "Not entered yet")
        return
    kinds = by_kind(activity.throughputs)
    for whole, parts in kinds:
        measured = measure(whole, factors) or ZERO
        yield Step(label, _conversion(whole, len(parts), measured, factors, system))
    if len(kinds) > 1:
        yield Step("In all", amount_text(amount.value, factors.per, system))
    if amount.months:
        months = (
            f"{_MONTHS[month]} {readable(display.amount(value, factors.per, system))}"
            for month, value in amount.months.items()
        )
        yield Step("By month", f"{'; '.join(months)} ({UNITS[local(factors.per, system)].label})")


def handled_steps(lines: Sequence[Line], amount: Amount, system: System) -> Iterator[Step]:
    if amount.tons is None:
        yield Step("Handled", "Nothing is received, shipped, cleaned or dried yet")
        return
    parts = handled_parts(lines)
    terms = " + ".join(
        f"{amount_text(line.amount.tons, 'ton', system)} ({line.name})"
        for line in parts
        if line.amount.tons is not None
    )
    yield Step("Derived", "Received + shipped + cleaned + dried, as in AP-42 9.9.1.3, Example 1")
    yield Step("Handled", f"{terms} = {amount_text(amount.tons, 'ton', system)}")
    if lacking := [line.name for line in parts if line.amount.tons is None]:
        yield Step("Not counted", f"No weight for {', '.join(lacking)}")


def _conversion(
    whole: Throughput, entries: int, measured: Decimal, factors: Factors, system: System
) -> str:
    label = _label(whole.unit, system)
    # Nobody types so many digits: a potential to emit has scaled this amount.
    scaled = len(whole.amount.as_tuple().digits) > 20
    number = readable(whole.amount) if scaled else as_typed(whole.amount)
    text = f"{number}{' × ' if label[0].isdigit() else ' '}{label}"
    if whole.commodity:
        text += f" of {whole.commodity}"
    if entries > 1:
        text += f" ({entries:,} entries)"
    if whole.unit == "bu" and (pounds := bushel_weight(whole)):
        text += f" × {as_typed(pounds)} lb/bu"
    bridge = factors.bridge
    if bridge and whole.unit not in CONVERTIBLE[factors.per]:
        by = _label(bridge.unit, system)
        if whole.unit != bridge.unit:
            bridged = f"{readable(measured * bridge.divisor)} {by}"
            text += f" = {bridged}; {bridged}"
        text += f" ÷ {readable(bridge.divisor)} {by}/{factors.per}"
        if local(factors.per, system) != factors.per:
            text += f" = {amount_text(measured, factors.per, System.US)}"
    if whole.unit == local(factors.per, system):
        return text
    return f"{text} = {amount_text(measured, factors.per, system)}"


def _label(unit: str, system: System) -> str:
    return "short tons" if unit == "ton" and system is System.METRIC else UNITS[unit].label

"""From throughputs as typed to the one amount that a factor multiplies."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

import msgspec

from factors.activity import Activity, Throughput
from factors.catalogue import Source
from factors.commodities import BUSHEL_WEIGHTS
from factors.display import amount_text
from factors.faults import Fault
from factors.methods.base import Bridge, Factors, Method
from factors.numbers import as_typed, readable, significant, within_reason
from factors.result import Amount, Line, Step
from factors.units import CONVERTIBLE, MASS, UNITS, System, choices, convert, local, spell

HANDLED_STAGES = ("receiving", "shipping", "cleaning", "drying")
_LABELS = {"throughput": "Throughput", "received": "Received by the plant", "product": "Product"}


def bushel_weight(throughput: Throughput) -> Decimal | None:
    if throughput.bushel_weight is not None:
        return throughput.bushel_weight
    return BUSHEL_WEIGHTS.get(throughput.commodity)


def weigh(throughput: Throughput) -> Decimal | None:
    """Short tons, if the throughput is a weight or bushels of a known weight."""
    if throughput.unit == "bu":
        pounds = bushel_weight(throughput)
        return None if pounds is None else convert(throughput.amount * pounds, "lb", "ton")
    return convert(throughput.amount, throughput.unit, "ton") if throughput.unit in MASS else None


def measure(throughput: Throughput, factors: Factors) -> Decimal | None:
    """The throughput in the factor's unit, or None if it does not convert."""
    for bridge in (Bridge(factors.per, Decimal(1)), factors.bridge):
        if bridge and throughput.unit in CONVERTIBLE[bridge.unit]:
            if bridge.unit != "ton":
                return convert(throughput.amount, throughput.unit, bridge.unit) / bridge.divisor
            tons = weigh(throughput)
            return None if tons is None else tons / bridge.divisor
    return None


def amount_faults(
    activity: Activity, source: Source, method: Method, factors: Factors | None
) -> Iterator[Fault]:
    if fault := _unreasonable("passes", activity.passes):
        yield fault
    elif activity.passes <= 0:
        yield Fault("passes", "Passes must be above zero.")
    if activity.derived and not source.derivable:
        yield Fault("amount", "Only the headhouse and grain handling can have a derived amount.")
    if activity.derived and (activity.throughputs or activity.idle):
        yield Fault("amount", "An amount is either derived or entered, not both.")
    if activity.idle and any(throughput.amount for throughput in activity.throughputs):
        yield Fault("amount", "It has an amount, yet is marked as not operating. Clear one.")
    for index, throughput in enumerate(activity.throughputs):
        if fault := _fault(throughput, method, factors):
            yield msgspec.structs.replace(fault, throughput=index)
    if activity.capacity and (fault := _fault(activity.capacity, method, factors)):
        yield Fault("capacity", f"Rated capacity: {fault.message}")


def _unreasonable(field: str, value: Decimal | None) -> Fault | None:
    try:
        within_reason(value or Decimal(0))
    except ValueError as error:
        return Fault(field, str(error))
    return None


def _fault(throughput: Throughput, method: Method, factors: Factors | None) -> Fault | None:
    for field in ("amount", "bushel_weight"):
        if fault := _unreasonable(field, getattr(throughput, field)):
            return fault
    if throughput.amount < 0:
        return Fault("amount", "An amount cannot be negative.")
    if throughput.month is not None and not 1 <= throughput.month <= 12:
        return Fault("month", "A month is from 1 to 12.")
    if throughput.bushel_weight is not None and throughput.bushel_weight <= 0:
        return Fault("bushel_weight", "A bushel weight must be above zero.")
    if throughput.unit == "bu" and "bu" in method.units and bushel_weight(throughput) is None:
        if throughput.commodity:
            message = f"No bushel weight is listed for “{throughput.commodity}”. Give its lb/bu."
            return Fault("bushel_weight", message)
        return Fault("commodity", "Bushels need a commodity or a bushel weight.")
    usable = method.units
    if factors and throughput.unit in usable:
        if factors.commodity and throughput.commodity not in ("", factors.commodity):
            return Fault("commodity", f"This model was tested on {factors.commodity} only.")
        bridged = CONVERTIBLE[factors.bridge.unit] if factors.bridge else ()
        usable = CONVERTIBLE[factors.per] + bridged
        if throughput.unit not in usable and factors.lacking:
            return factors.lacking
    if throughput.unit not in usable:
        message = f"This source cannot take {spell(throughput.unit)}. Use {choices(usable)}."
        return Fault("unit", message)
    return None


def entered_amount(
    activity: Activity, source: Source, factors: Factors, system: System
) -> tuple[Amount, list[Step]]:
    label = _LABELS[source.basis]
    if activity.idle:
        zero = Decimal(0)
        months = dict.fromkeys(range(1, 13), zero)
        return Amount(factors.per, zero, True, zero, months), [Step(label, "Did not operate")]
    if not activity.throughputs:
        return Amount(factors.per), [Step(label, "Not entered yet")]

    kinds: dict[tuple[str, str, Decimal | None], list[Throughput]] = defaultdict(list)
    for throughput in activity.throughputs:
        kinds[throughput.unit, throughput.commodity, throughput.bushel_weight].append(throughput)
    steps, value = [], Decimal(0)
    weights: list[Decimal | None] = []
    months = defaultdict[int, Decimal](Decimal)
    for kind, throughputs in kinds.items():
        whole = Throughput(sum((t.amount for t in throughputs), Decimal(0)), *kind)
        measured = measure(whole, factors) or Decimal(0)
        value += measured
        weights.append(weigh(whole))
        for t in throughputs:
            if t.month:
                months[t.month] += measured * t.amount / whole.amount if t.amount else 0
        steps.append(Step(label, _conversion(whole, len(throughputs), measured, factors, system)))
    if len(kinds) > 1:
        steps.append(Step("In all", amount_text(value, factors.per, system)))
    tons = None if None in weights else sum(filter(None, weights), Decimal(0))
    return Amount(factors.per, value, True, tons, dict(sorted(months.items()))), steps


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


def handled_amount(lines: Sequence[Line], system: System) -> tuple[Amount, list[Step]]:
    """Received + shipped + cleaned + dried (AP-42 9.9.1.3, Example 1)."""
    parts = [line for line in lines if line.stage in HANDLED_STAGES]
    lacking = [line.name for line in parts if line.amount.tons is None]
    if len(lacking) == len(parts):
        return Amount(), [Step("Handled", "Nothing is received, shipped, cleaned or dried yet")]
    tons = sum(filter(None, (line.amount.tons for line in parts)), Decimal(0))
    terms = " + ".join(
        f"{amount_text(line.amount.tons, 'ton', system)} ({line.name})"
        for line in parts
        if line.amount.tons is not None
    )
    rule = "Received + shipped + cleaned + dried, as in AP-42 9.9.1.3, Example 1"
    steps = [
        Step("Derived", rule),
        Step("Handled", f"{terms} = {amount_text(tons, 'ton', system)}"),
    ]
    if lacking:
        steps.append(Step("Not counted", f"No weight for {', '.join(lacking)}"))
    months = _handled_months(parts)
    dated = [line.amount.months for line in parts if line.amount.months]
    partial = tuple(month for month in months if any(month not in part for part in dated))
    return Amount("ton", tons, not lacking, tons, months, partial), steps


def _handled_months(parts: list[Line]) -> dict[int, Decimal]:
    """Months are known only if every part is dated in full."""
    months = defaultdict[int, Decimal](Decimal)
    for line in parts:
        amount = line.amount
        if not (amount.value and amount.tons):
            continue
        if significant(sum(amount.months.values(), Decimal(0))) != significant(amount.value):
            return {}
        for month, value in amount.months.items():
            months[month] += value * amount.tons / amount.value
    return dict(sorted(months.items()))

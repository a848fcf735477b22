"""From throughputs as typed to the one amount that a factor multiplies."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

import msgspec

from factors.activity import Activity, Throughput
from factors.catalogue import Source
from factors.commodities import BUSHEL_WEIGHTS
from factors.faults import Fault
from factors.methods.base import Factors, Method
from factors.numbers import ZERO, significant, within_reason
from factors.result import Amount, Line
from factors.units import CONVERTIBLE, MASS, choices, convert, spell

HANDLED_STAGES = ("receiving", "shipping", "cleaning", "drying")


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
    if throughput.unit in CONVERTIBLE[factors.per]:
        return _in_unit(throughput, factors.per)
    bridge = factors.bridge
    if bridge and throughput.unit in CONVERTIBLE[bridge.unit]:
        value = _in_unit(throughput, bridge.unit)
        return None if value is None else value / bridge.divisor
    return None


def _in_unit(throughput: Throughput, unit: str) -> Decimal | None:
    return weigh(throughput) if unit == "ton" else convert(throughput.amount, throughput.unit, unit)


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


def _unreasonable(field: str, value: Decimal) -> Fault | None:
    try:
        within_reason(value)
    except ValueError as error:
        return Fault(field, str(error))
    return None


def _fault(throughput: Throughput, method: Method, factors: Factors | None) -> Fault | None:
    if fault := _unreasonable("amount", throughput.amount):
        return fault
    weight = throughput.bushel_weight
    if weight is not None and (fault := _unreasonable("bushel_weight", weight)):
        return fault
    if throughput.amount < 0:
        return Fault("amount", "An amount cannot be negative.")
    if throughput.month is not None and not 1 <= throughput.month <= 12:
        return Fault("month", "A month is from 1 to 12.")
    if weight is not None and weight <= 0:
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


def by_kind(throughputs: Sequence[Throughput]) -> list[tuple[Throughput, list[Throughput]]]:
    """The sum of those that share a unit, commodity and bushel weight, beside its parts."""
    kinds: dict[tuple[str, str, Decimal | None], list[Throughput]] = {}
    for t in throughputs:
        kinds.setdefault((t.unit, t.commodity, t.bushel_weight), []).append(t)
    return [
        (Throughput(sum([t.amount for t in parts], ZERO), *kind), parts)
        for kind, parts in kinds.items()
    ]


def entered_amount(activity: Activity, factors: Factors) -> Amount:
    if activity.idle:
        return Amount(factors.per, ZERO, True, ZERO, dict.fromkeys(range(1, 13), ZERO))
    if not activity.throughputs:
        return Amount(factors.per)
    value = ZERO
    tons: Decimal | None = ZERO
    months: dict[int, Decimal] = {}
    for whole, parts in by_kind(activity.throughputs):
        measured, weight = measure(whole, factors) or ZERO, weigh(whole)
        value += measured
        tons = None if tons is None or weight is None else tons + weight
        for t in parts:
            if t.month:
                share = measured * t.amount / whole.amount if t.amount else ZERO
                months[t.month] = months.get(t.month, ZERO) + share
    return Amount(factors.per, value, True, tons, dict(sorted(months.items())))


def handled_parts(lines: Sequence[Line]) -> list[Line]:
    return [line for line in lines if line.stage in HANDLED_STAGES]


def handled_amount(lines: Sequence[Line]) -> Amount:
    """Received + shipped + cleaned + dried (AP-42 9.9.1.3, Example 1)."""
    parts = handled_parts(lines)
    weights = [line.amount.tons for line in parts if line.amount.tons is not None]
    if not weights:
        return Amount()
    tons, months = sum(weights, ZERO), _handled_months(parts)
    dated = [line.amount.months for line in parts if line.amount.months]
    partial = tuple(month for month in months if any(month not in part for part in dated))
    return Amount("ton", tons, len(weights) == len(parts), tons, months, partial)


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

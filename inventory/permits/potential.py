"""Potential to emit: the calculator again, on the largest amounts and enforceable controls."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

import msgspec
from msgspec.structs import replace

from factors.activity import Activity, Release, Throughput
from factors.amounts import weigh
from factors.catalogue import catalogue
from factors.controls import vents
from factors.display import amount_text
from factors.numbers import readable
from factors.result import Figure, Line, Result, Step, add
from factors.summary import Summary, summarize
from inventory.inputs import Inputs
from inventory.permits.ceilings import hold_down, times
from inventory.permits.limits import least_tons, measured, stage_tons
from inventory.permits.outlook import Potential, PotentialLine
from inventory.permits.terms import THROUGHPUT, Basis, Limit

HOURS = 8760
_MAIN_FLOW = ("receiving", "crushing", "shipping")  # A limit on these holds back the whole plant.
RULE_YEARS = 5
RULE_MARGIN = Decimal("1.2")
RULE_CITATION = "Missouri DNR publication 2039"


class Scale(msgspec.Struct, frozen=True):
    """How many times this year's amounts the facility may move."""

    name: str
    times: Decimal
    complete: bool = True
    only: str = ""  # The one stage that it bounds. Blank is the whole plant.


class Bound(msgspec.Struct, frozen=True):
    name: str
    value: Decimal  # In the line's unit, to find the lowest.
    throughputs: tuple[Throughput, ...]
    text: str
    complete: bool = True


def potential_to_emit(
    inputs: Inputs, actual: Result, now: Summary, past: Sequence[Summary]
) -> Potential:
    permit = inputs.permit
    inputs = replace(inputs, activities=tuple(map(_without_zero_capacity, inputs.activities)))
    limits = () if permit.basis is Basis.CAPACITY else permit.limits
    steps: list[Step] = []
    scales = list(_facility_scales(inputs, now, past, limits, steps))
    bounds = [
        min(_bounds(inputs, activity, line, limits, scales), key=lambda b: b.value, default=None)
        for activity, line in zip(inputs.activities, actual.lines, strict=True)
    ]
    if not any(bounds) and all(limit.measure == THROUGHPUT for limit in limits):
        unknown = dict.fromkeys(actual.totals, Figure())
        return Potential(
            basis=permit.basis, lines=(), totals=unknown, hourly=unknown, working=tuple(steps)
        )
    enforced = [_enforced(*pair) for pair in zip(inputs.activities, actual.lines, strict=True)]
    yearly = _run(
        inputs, [_at(a, b.throughputs if b else ()) for a, b in zip(enforced, bounds, strict=True)]
    )
    hourly = _run(
        inputs, [_at(a, (a.capacity,) if a.capacity else (), derive=False) for a in enforced]
    )

    lines, capped = [], set[str]()

    def cap(figures: dict[str, Figure], operation: str, working: list[Step]) -> dict[str, Figure]:
        own = [limit for limit in limits if limit.operation == operation]
        figures, changed = hold_down(figures, own, inputs.site.units)
        capped.update(changed)
        working.extend(changed.values())
        return figures

    for activity, bound, line, hour in zip(
        inputs.activities, bounds, yearly.lines, hourly.lines, strict=True
    ):
        working = [*_preamble(activity, bound), *(line.working if line.amount.value else ())]
        emissions = line.emissions
        if bound and not bound.complete:
            emissions = {code: replace(f, complete=False) for code, f in emissions.items()}
        emissions = cap(emissions, activity.operation, working)
        rates = (
            hour.emissions
            if activity.capacity
            else {code: times(figure, Decimal(1) / HOURS) for code, figure in emissions.items()}
        )
        lines.append(
            PotentialLine(
                operation=activity.operation,
                name=activity.name,
                bound=bound.name if bound else "derived" if activity.derived else "",
                emissions=emissions,
                hourly=rates,
                at_capacity=bool(activity.capacity),
                working=tuple(working),
            )
        )
    totals = cap(_sum([line.emissions for line in lines], yearly), "", steps)
    receipts, whole = stage_tons(summarize(0, yearly), "receiving")
    return Potential(
        basis=permit.basis,
        lines=tuple(lines),
        totals=totals,
        hourly=_sum([line.hourly for line in lines], yearly),
        receipts=receipts if whole else None,
        capped=tuple(sorted(capped)),
        working=tuple(steps),
    )


def _facility_scales(
    inputs: Inputs,
    now: Summary,
    past: Sequence[Summary],
    limits: Sequence[Limit],
    steps: list[Step],
) -> Iterator[Scale]:
    """Each keeps the operations in this year's proportions, and adds its working to `steps`."""

    def tons(value: Decimal) -> str:
        return amount_text(value, "ton", inputs.site.units)

    def scale(
        name: str, most: Decimal, stage: str, text: str, complete: bool = True
    ) -> Iterator[Scale]:
        moved, whole = stage_tons(now, stage)
        if moved and whole:
            # Machines in series move the same material, so their sum would understate the scale.
            summed, moved = moved, least_tons(now, stage)
            text += f", which is {readable(most / moved)} times this year’s {tons(moved)}"
            text += "" if moved == summed else ", taking its operations to stand in series"
            yield Scale(name, most / moved, complete, "" if stage in _MAIN_FLOW else stage)
        else:
            text += f", but this year has no full {stage} weight to take proportions from"
        steps.append(Step(name.capitalize(), text))

    for limit in limits:
        if limit.limited_stage and (most := weigh(limit.throughput)):
            yield from scale(
                "facility’s limit", most, limit.stage, f"{tons(most)} of {limit.stage}"
            )
    if inputs.permit.basis is not Basis.FIVE_YEAR:
        return
    if inputs.site.kind not in ("country-elevator", ""):
        steps.append(Step("Five-year rule", "Not applied: it is for country elevators only"))
        return
    years = {
        s.year: stage_tons(s, "receiving") for s in (now, *past) if now.year - s.year < RULE_YEARS
    }
    known = {
        str(year or "this year"): value for year, (value, _) in years.items() if value is not None
    }
    on_record = sum(whole for _, whole in years.values()) == RULE_YEARS
    peak = None if on_record else inputs.permit.peak_receipts
    stated = weigh(peak) if peak else None
    if stated is not None:
        known["other years, as stated"] = stated
    if not known:
        return
    complete = on_record or stated is not None
    steps.append(Step("Receipts", "; ".join(f"{year}: {tons(t)}" for year, t in known.items())))
    if not complete:
        lacking = "Fewer than five years are on record. State the highest receipts of the others"
        steps.append(Step("Incomplete", lacking))
    most = max(known.values()) * RULE_MARGIN
    text = f"{tons(max(known.values()))} × {RULE_MARGIN} ({RULE_CITATION}) = {tons(most)}"
    yield from scale("five-year rule", most, "receiving", text, complete)


def _bounds(
    inputs: Inputs, activity: Activity, line: Line, limits: Sequence[Limit], scales: list[Scale]
) -> Iterator[Bound]:
    def text(value: Decimal, unit: str) -> str:
        return amount_text(value, unit, inputs.site.units)

    if (rated := activity.capacity) and (
        hour := measured(inputs, activity, rated)
    ).value is not None:
        year = (replace(rated, amount=rated.amount * HOURS),)
        words = f"{text(hour.value, hour.unit)} an hour × 8,760 hours"
        yield Bound("rated capacity", hour.value * HOURS, year, words)
    for limit in limits:
        if (limit.operation, limit.measure) == (activity.operation, THROUGHPUT):
            most = measured(inputs, activity, limit.throughput)
            if most.value is not None:
                words = f"{text(most.value, most.unit)} {limit.reference}".strip()
                yield Bound("permit limit", most.value, (limit.throughput,), words)
    # A burner is not tied to the grain, and what stood idle gives no proportion.
    if line.amount.value and line.amount.complete and line.stage != "fuel":
        amounts = activity.throughputs or (Throughput(line.amount.value, line.amount.unit),)
        for scale in (scale for scale in scales if scale.only in ("", line.stage)):
            scaled = tuple(replace(t, amount=t.amount * scale.times, month=None) for t in amounts)
            words = (
                f"This year’s {text(line.amount.value, line.amount.unit)} × {readable(scale.times)}"
            )
            yield Bound(scale.name, line.amount.value * scale.times, scaled, words, scale.complete)
    if line.amount.unit == "h":
        all_year = Throughput(Decimal(HOURS), "h")
        if line.amount.tons and line.amount.value:
            # As a weight, which a derived handling can follow.
            all_year = Throughput(line.amount.tons * HOURS / line.amount.value, "ton")
        yield Bound("hours in a year", Decimal(HOURS), (all_year,), "8,760 hours")


def _without_zero_capacity(activity: Activity) -> Activity:
    """A 0 filled down a sheet's column means not known. As a bound it would clear any threshold."""
    unrated = activity.capacity and not activity.capacity.amount
    return replace(activity, capacity=None) if unrated else activity


def _enforced(activity: Activity, line: Line) -> Activity:
    """A collector that no permit requires earns no credit, but its duct makes no dust fugitive."""
    if not line.faults and vents(activity, catalogue().get(activity.source, activity.edition)):
        activity = replace(activity, release=Release.STACK)
    devices = tuple(device for device in activity.devices if device.enforceable)
    return replace(activity, devices=devices, capture=activity.capture if devices else Decimal(100))


def _at(activity: Activity, amounts: tuple[Throughput, ...], derive: bool = True) -> Activity:
    derived = derive and activity.derived and not amounts
    return replace(activity, throughputs=amounts, derived=derived, idle=False)


def _run(inputs: Inputs, activities: list[Activity]) -> Result:
    return replace(inputs, activities=tuple(activities)).calculate()


def _preamble(activity: Activity, bound: Bound | None) -> Iterator[Step]:
    if bound:
        yield Step(bound.name.capitalize(), bound.text)
    elif not activity.derived:
        yield Step("No bound", "Give this operation a rated capacity or a throughput limit")
    if ignored := [d.name or d.kind for d in activity.devices if not d.enforceable]:
        yield Step("No credit", f"Not marked enforceable: {', '.join(ignored)}")


def _sum(parts: Iterable[dict[str, Figure]], like: Result) -> dict[str, Figure]:
    parts = list(parts)
    return {code: add(part[code] for part in parts if code in part) for code in like.totals}

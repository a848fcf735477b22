"""Which operation a route's tickets belong to."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal

from msgspec.structs import replace

from factors.activity import Activity, Throughput
from factors.amounts import weigh
from factors.catalogue import Source, catalogue
from factors.methods.truck_mix import HOPPER_SHARE
from factors.numbers import ZERO, plain
from factors.units import System
from imports.answers import SKIP
from imports.merging.amounts import as_throughputs
from imports.merging.overlaps import Overlap, settle_overlap
from imports.reading.cells import keyword
from imports.reading.ticket_rows import LEAVE_OUT
from imports.remarks import Remarks, Unanswered
from imports.statements import Route, Setting, StatedAmount, StatedOperation, StatedYear
from inventory.inputs import Inputs
from inventory.kinds import KINDS
from inventory.searching import fold

VEHICLES = {
    "hopper": "Hopper truck",
    "straight": "Straight truck",
    "rail": "Railcar",
    "barge": "Barge",
    "ship": "Ship",
}
_TRUCK = "truck"  # Of either kind, which is enough to know of a load going out.
_SPELLINGS = {
    "hopper": "hopper, hopper truck, hopper bottom, hopper trailer, hopper semi, semi hopper",
    "straight": "straight, straight truck, straight body",
    _TRUCK: "truck, trucks, semi, semi truck, lorry",
    "rail": "rail, railcar, rail car, hopper car, train",
    "barge": "barge",
    "ship": "ship, vessel",
}
# How the keys of the sources end that take a vehicle's loads, the best fit first.
_ENDINGS = {
    ("receiving", "hopper"): ("hopper-truck", "truck-mix", "truck-unspecified"),
    ("receiving", "straight"): ("straight-truck", "truck-mix", "truck-unspecified"),
    ("receiving", _TRUCK): ("truck-mix", "truck-unspecified"),
    ("receiving", "rail"): ("railcar",),
    ("receiving", "barge"): ("barge-continuous", "barge-marine-leg", "barge"),
    ("shipping", "hopper"): ("truck",),
    ("shipping", "straight"): ("truck",),
    ("shipping", _TRUCK): ("truck",),
    ("shipping", "rail"): ("railcar",),
}


def route_tickets(stated: StatedYear, base: Inputs, remarks: Remarks) -> list[StatedOperation]:
    targets: dict[tuple[str, str], dict[str, list[StatedAmount]]] = defaultdict(dict)
    for route, tickets in stated.tickets.items():
        try:
            vehicle, target = _target(route, base, remarks)
        except Unanswered as problem:
            for row in tickets.rows if "vehicle" in remarks.letters else tickets.rows[:1]:
                remarks.fault(row, "vehicle", problem)
            continue
        if target is None:
            remarks.skipped(tickets.rows, "as you chose")
        else:
            targets[target].setdefault(vehicle, []).extend(tickets.sums.values())
    operations = [
        _operation(name, source, by_vehicle, stated.months, base, remarks)
        for (name, source), by_vehicle in targets.items()
    ]
    _note_passed_over(stated, {name for name, _ in targets}, base, remarks)
    return sorted(operations, key=lambda operation: operation.source)


def _operation(
    name: str,
    source: str,
    by_vehicle: dict[str, list[StatedAmount]],
    months: range,
    base: Inputs,
    remarks: Remarks,
) -> StatedOperation:
    def read(amounts: list[StatedAmount]) -> list[Throughput]:
        return [t for _, t in as_throughputs(amounts, base.site.units, remarks)]

    amounts = _summed([amount for amounts in by_vehicle.values() for amount in amounts])
    row = min(amount.row for amount in amounts)
    before = next((a for a in base.activities if a.name == name), None)
    overlap: Overlap | None = Overlap()
    try:
        if before:
            overlap = settle_overlap(before, read(amounts), months, base, remarks)
    except Unanswered as problem:
        remarks.fault(row, "date", problem)
    settings = {"source": Setting(source, row)}
    if overlap is None:
        return StatedOperation(row=row, name=name, settings=settings)
    if source.endswith("truck-mix"):
        loads = {vehicle: read(parts) for vehicle, parts in by_vehicle.items()}
        if share := _share(loads, overlap, before):
            settings["hopper_share"] = Setting(share, row)
        elif name:
            remarks.note(
                f"These tickets do not tell the share of hopper trucks for all that {name} "
                "holds, so it stays as it is. Check it on the operation’s page."
            )
    return StatedOperation(
        row=row, name=name, settings=settings, amounts=amounts, kept=overlap.kept
    )


def _note_passed_over(stated: StatedYear, named: set[str], base: Inputs, remarks: Remarks) -> None:
    """Loads that a corrected export moves to another pit would otherwise count twice, unseen."""
    stages = {route.stage for route in stated.tickets}
    for activity in base.activities if named else ():
        overlaps = any(t.amount and t.month in (None, *stated.months) for t in activity.throughputs)
        if overlaps and activity.name not in named and _stage(activity) in stages:
            remarks.note(
                f"No ticket goes to {activity.name}, which keeps its amounts for these months. "
                "If its loads are among these tickets, clear it, or they count twice."
            )


def _summed(amounts: list[StatedAmount]) -> list[StatedAmount]:
    sums: dict[tuple[int, str, str, Decimal], StatedAmount] = {}
    for amount in amounts:
        key = (
            amount.month or 0,
            fold(amount.commodity),
            fold(amount.unit),
            amount.bushel_weight or Decimal(0),
        )
        earlier = sums.get(key)
        sums[key] = replace(earlier, value=earlier.value + amount.value) if earlier else amount
    return [sums[key] for key in sorted(sums)]


def _share(loads: dict[str, list[Throughput]], overlap: Overlap, before: Activity | None) -> str:
    """The hopper trucks' percentage of all that the operation will hold, if that can be told."""

    def tons(throughputs: Iterable[Throughput]) -> Decimal:
        return sum((weigh(t) or ZERO for t in throughputs), ZERO)

    if loads.keys() - {"hopper", "straight"}:
        return ""
    hopper = stored = ZERO
    if tons(overlap.kept):
        # The stored share is of all the stored loads, so it says nothing of a part of them.
        stated = before.parameters.get("hopper_share") if before else None
        if not stated or (tons(overlap.replaced) and not overlap.repeated):
            return ""
        stored = tons(overlap.kept + overlap.replaced)
        hopper = stored * HOPPER_SHARE.read(stated, System.US)
        loads = {vehicle: list(filter(overlap.is_new, parts)) for vehicle, parts in loads.items()}
    hopper += tons(loads.get("hopper", ())) * 100
    total = stored + sum(map(tons, loads.values()))
    return plain(hopper / total) if total else ""


def _target(route: Route, base: Inputs, remarks: Remarks) -> tuple[str, tuple[str, str] | None]:
    """The vehicle, and the operation's name (blank for a new one) and source."""
    at_stage = [a for a in base.activities if _stage(a) == route.stage]
    named = [
        a for a in at_stage if route.place and fold(route.place) in map(fold, (a.name, a.code))
    ]
    industry = KINDS[base.site.kind].industry if base.site.kind else "elevator"
    offered = [s for s in catalogue().newest if s.industry == industry and s.stage == route.stage]
    offered = [s for s in offered if not s.superseded] or offered
    vehicle = _known(route.vehicle)
    keys = [a.source for a in named or at_stage] or [source.key for source in offered]
    one_truck_pit = vehicle == _TRUCK and any(
        _fitting(route.stage, vehicle, [k]) for k in keys if at_stage
    )
    unclear = not vehicle or (
        vehicle == _TRUCK and route.stage == "receiving" and not one_truck_pit
    )
    if unclear and not (named and not vehicle) and any(map(_is_for_vehicle, keys)):
        vehicle = _ask_vehicle(route, remarks)
    if vehicle == SKIP:
        return vehicle, None
    for activities in (named, at_stage):
        sources = _fitting(route.stage, vehicle, [a.source for a in activities])
        if fitting := [a for a in activities if a.source in sources or not vehicle]:
            if activities is at_stage and named:
                fitting += named  # The tickets' pit is for other vehicles, so the user decides.
            elif activities is at_stage and route.place and len(fitting) == 1:
                what, to = _label(replace(route, place=""), vehicle), fitting[0].name
                remarks.note(f"No operation is called “{route.place}”. Its {what} goes to {to}.")
            return vehicle, _choose(route, vehicle, fitting, base, remarks)
    return vehicle, _new(route, vehicle, offered, remarks)


def _stage(activity: Activity) -> str:
    editions = catalogue().editions_of(activity.source)
    return fold(activity.parameters.get("stage", "")) or (editions[0].stage if editions else "")


def _known(text: str) -> str:
    word = keyword(text).replace("-", " ")
    return next((key for key, words in _SPELLINGS.items() if word in words.split(", ")), "")


def _ask_vehicle(route: Route, remarks: Remarks) -> str:
    text = route.vehicle
    prompt = (
        f"What kind of vehicle is “{text}”?" if text else "What carried the loads that name none?"
    )
    problem = f"“{text}” does not tell" if text else "The tickets do not tell"
    problem += " a hopper truck from a straight truck, a railcar, a barge or a ship."
    return remarks.ask("vehicle", text, prompt, VEHICLES | LEAVE_OUT, problem=problem)


def _is_for_vehicle(key: str) -> bool:
    return ".receiving-" in key or ".shipping-" in key


def _fitting(stage: str, vehicle: str, keys: Sequence[str]) -> list[str]:
    """Of the sources that are for this vehicle, the best; or else those for any vehicle."""
    for ending in _ENDINGS.get((stage, vehicle), (vehicle,)):
        endings = ("barge-continuous", "barge-marine-leg") if "barge-" in ending else (ending,)
        if fits := [k for k in keys if k.endswith(tuple(f".{stage}-{end}" for end in endings))]:
            return fits
    others = [key for key in keys if not _is_for_vehicle(key)]
    if vehicle in ("rail", "barge", "ship"):
        return [key for key in others if "truck" not in key and "corn-pit" not in key]
    return others


def _label(route: Route, vehicle: str) -> str:
    by = f" by {VEHICLES.get(vehicle, vehicle).lower()}" if vehicle else ""
    return f"{route.stage}{by}{f' at {route.place}' if route.place else ''}"


def _choose(
    route: Route, vehicle: str, fitting: list[Activity], base: Inputs, remarks: Remarks
) -> tuple[str, str] | None:
    sources = {activity.name: activity.source for activity in fitting}
    name = fitting[0].name
    if len(fitting) > 1:
        label = _label(route, vehicle)
        name = remarks.ask(
            "route",
            f"{base.site.name}: {label}",
            f"Which operation of {base.site.name} takes the {label}?",
            {name: name for name in sources} | LEAVE_OUT,
            problem=f"The {label} can belong to {' or '.join(sources)}.",
        )
    return (name, sources[name]) if name in sources else None


def _new(
    route: Route, vehicle: str, offered: list[Source], remarks: Remarks
) -> tuple[str, str] | None:
    keys = _fitting(route.stage, vehicle, [source.key for source in offered])
    if len(keys) == 1:
        return "", keys[0]
    label = _label(route, vehicle)
    key = remarks.ask(
        "route",
        label,
        f"Which source is the {label}?",
        {s.key: s.name for s in offered if s.key in keys or not keys} | LEAVE_OUT,
        problem=f"The {label} can be {' or '.join(keys)}."
        if keys
        else f"No operation takes the {label}. Add one to the year first.",
    )
    return None if key == SKIP else ("", key)

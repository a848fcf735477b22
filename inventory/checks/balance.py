"""Does the grain add up: what came in, what was done with it, and what went out?"""

from collections.abc import Iterator
from decimal import Decimal

from factors.catalogue import catalogue
from factors.commodities import BUSHEL_WEIGHTS
from factors.methods.truck_mix import HOPPER_SHARE
from factors.numbers import ZERO
from factors.result import Line
from factors.stages import GRAIN_INDUSTRIES
from factors.units import convert
from inventory.checks.amounts import AMOUNT_SLIPS
from inventory.checks.registry import Flag, check, operations
from inventory.checks.wording import listing, weight
from inventory.findings import Severity
from inventory.inputs import Site
from inventory.kinds import ELEVATORS, KINDS
from inventory.report import Report

# Shares of receipts, by our own judgement.
UNKNOWN_STORAGE = Decimal("0.1")
ROUNDING = Decimal("0.01")

_PLANTS = {kind.industry for kind in KINDS.values()}
_CAUSES = (*AMOUNT_SLIPS, "above-capacity")


def _industries(report: Report) -> set[str]:
    return {line.source.partition(".")[0] for line in report.result.lines}


def _is_elevator(report: Report) -> bool:
    """A sheet states no kind of facility, so there its sources tell."""
    if kind := report.inputs.site.kind:
        return kind in ELEVATORS
    return _industries(report) & _PLANTS == {"elevator"}


def _lines(report: Report, stage: str) -> list[Line]:
    """A stage's operations, less those of stone, minerals and alfalfa."""
    others = _PLANTS - GRAIN_INDUSTRIES.keys()
    return [
        line
        for line in report.result.lines
        if line.stage == stage and line.source.partition(".")[0] not in others
    ]


def _received(report: Report) -> tuple[Decimal | None, tuple[str, ...]]:
    """The tons received, if all are known, and by which operations."""
    lines = _lines(report, "receiving")
    weights = [line.amount.tons for line in lines if line.amount.tons is not None]
    known = lines and len(weights) == len(lines) and _industries(report) & GRAIN_INDUSTRIES.keys()
    return sum(weights, Decimal(0)) if known else None, tuple(line.operation for line in lines)


def _storage(site: Site) -> Decimal | None:
    """Short tons, if full of the heaviest grain."""
    if site.storage_capacity is None:
        return None
    if site.storage_unit in ("ton", "tonne"):
        return convert(site.storage_capacity, site.storage_unit, "ton")
    bushels = convert(site.storage_capacity, site.storage_unit, "bu")
    return convert(bushels * max(BUSHEL_WEIGHTS.values()), "lb", "ton")


@check("elevator-stage-missing", Severity.WARNING)
def elevator_stage_missing(report: Report) -> Iterator[Flag]:
    """An elevator has receiving, handling and shipping."""
    lines = report.result.lines
    # An operation with no known source could be the one that is missing.
    if not (lines and _is_elevator(report) and all(line.source_name for line in lines)):
        return
    stages = {line.stage for line in lines}
    if lacking := [s for s in ("receiving", "handling", "shipping") if s not in stages]:
        message = (
            f"This elevator has no {listing(lacking, 'or')}, so its totals are probably too low. "
            "Add what is missing, and mark it if it did not operate."
        )
        yield Flag(message, field="operations")


@check(
    "more-than-received",
    Severity.WARNING,
    remedy="Check these amounts and their units, the receipts and the storage capacity.",
    unless=_CAUSES,
    gather=True,
)
def more_than_received(report: Report) -> Iterator[Flag]:
    """No more grain is dried, cleaned or shipped than receipts and storage can explain."""
    received, receivers = _received(report)
    if received is None:
        return
    storage = _storage(report.inputs.site)
    if storage is None:
        most = received * (1 + UNKNOWN_STORAGE)
        supply = f"the {weight(received, report)} received"
    else:
        most = received * (1 + ROUNDING) + storage
        supply = f"the {weight(received, report)} received and {weight(storage, report)} of storage"
    groups = [("dried", _lines(report, "drying")), ("cleaned", _lines(report, "cleaning"))]
    if _is_elevator(report):
        groups.append(("shipped", _lines(report, "shipping")))
    else:
        # A mill runs the same grain through one machine after another, and ships more than grain.
        groups = [(verb, [line]) for verb, lines in groups for line in lines]
    for verb, lines in groups:
        weights = {line.operation: line.amount.tons for line in lines if line.amount.tons}
        if (tons := sum(weights.values(), Decimal(0))) > most:
            names = listing(line.name for line in lines if line.operation in weights)
            message = f"{names} {verb} {weight(tons, report)}, more than {supply} can explain."
            largest = max(weights, key=weights.__getitem__)
            yield Flag(message, largest, "amount", (*receivers, *weights))


@check("handled-below-received", Severity.WARNING, unless=_CAUSES)
def handled_below_received(report: Report) -> Iterator[Flag]:
    """All grain that is received is handled at least once."""
    received, receivers = _received(report)
    lines = _lines(report, "handling")
    weights = [line.amount.tons * line.passes for line in lines if line.amount.tons is not None]
    # An own factor alone may cover a single belt, which need not carry everything.
    tabled = [line for line in lines if line.edition]
    if not (received and tabled and len(weights) == len(lines)):
        return
    if (handled := sum(weights, Decimal(0))) < received * (1 - ROUNDING):
        derivable = catalogue().get(tabled[0].source, tabled[0].edition).derivable
        message = (
            f"{listing(line.name for line in lines)} handled {weight(handled, report)}, less than "
            f"the {weight(received, report)} received. Count the grain each time that it is "
            f"elevated{', or let the amount be derived' if derivable else ''}."
        )
        involved = (*receivers, *(line.operation for line in lines))
        yield Flag(message, tabled[0].operation, "amount", involved)


@check(
    "receipts-differ",
    Severity.WARNING,
    remedy="These factors multiply all that the plant received, not what each machine takes.",
    unless=_CAUSES,
    gather=True,
)
def receipts_differ(report: Report) -> Iterator[Flag]:
    """Sources whose factors are per ton that the plant received agree on those tons."""
    plants: dict[str, dict[str, list[Line]]] = {}
    for _, line, source in report.running:
        if source.basis == "received" and line.amount.tons:
            plants.setdefault(source.industry, {}).setdefault(source.key, []).append(line)
    for sources in plants.values():
        tons = {k: sum((x.amount.tons or ZERO for x in v), ZERO) for k, v in sources.items()}
        most = max(tons, key=tons.__getitem__)
        for key, lines in sources.items():
            if tons[key] < tons[most] * (1 - ROUNDING):
                message = (
                    f"{listing(line.name for line in lines)} gives {weight(tons[key], report)} as "
                    f"received, but {sources[most][0].name} {weight(tons[most], report)}."
                )
                involved = tuple(line.operation for line in sources[most])
                yield Flag(message, lines[0].operation, "amount", involved)


@check("derived-twice", Severity.WARNING)
def derived_twice(report: Report) -> Iterator[Flag]:
    """Only one operation derives the tonnage handled."""
    derived = [line for activity, line, _ in report.running if activity.derived]
    if len(derived) > 1:
        message = (
            f"{listing(line.name for line in derived)} each derive the whole tonnage handled, so "
            "it is counted more than once. Derive it for one, or enter each one’s own amount."
        )
        yield Flag(message, derived[-1].operation, "amount")


@check("all-straight-trucks", Severity.WARNING)
def all_straight_trucks(report: Report) -> Iterator[Flag]:
    """Not all truck receipts are counted as straight trucks."""
    straight = []
    for activity, line in operations(report):
        if line.amount.value == 0:
            continue
        if line.source.endswith("-straight-truck"):
            if line.amount.value:
                straight.append((line, "source"))
        elif line.source.endswith("-truck-mix"):
            if not line.amount.value:
                return
            share = activity.parameters[HOPPER_SHARE.name].strip()
            if HOPPER_SHARE.read(share, report.result.units):
                return
            straight.append((line, HOPPER_SHARE.name))
        elif line.source.endswith("-hopper-truck") or line.source.startswith("model."):
            return
    if straight:
        message = (
            f"All truck receipts ({listing(line.name for line, _ in straight)}) count as straight "
            "trucks, which AP-42 says usually overstates emissions. Enter the hopper trucks too, "
            "or confirm that none came."
        )
        yield Flag(message, straight[0][0].operation, straight[0][1])

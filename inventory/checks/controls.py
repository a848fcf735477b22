"""Are the controls believable?"""

from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations, pairwise

from factors.activity import Device
from factors.controls import DEVICE_KINDS, EFFICIENCY_FIELDS, device_name, efficiency
from factors.display import factor_text
from factors.numbers import readable
from factors.pollutants import FILTERABLE, LABELS, PM
from factors.result import Line
from inventory.checks.registry import Flag, check
from inventory.checks.wording import emitted, percent
from inventory.findings import Severity
from inventory.report import Report

# Percent. Oil's is the top of AP-42's range; the others are our own judgement.
CEILINGS = {
    "cyclone": Decimal(95),
    "fabric-filter": Decimal("99.9"),
    "oil": Decimal(80),
    "wet-suppression": Decimal(96),
    "enclosure": Decimal(95),
    "choke-feed": Decimal(90),
    "baffles": Decimal(90),
    "other": Decimal("99.9"),
}
FILTER_FLOOR = 80
# AP-42's own wet suppression rows let a tenth less of PM-10 through than of PM.
FINER_MARGIN = Decimal("0.8")
OIL_LIMIT = 200  # ppm by weight: the FDA's 0.02% of mineral oil (AP-42 9.9.1.2.1)
ROLLER_MILLS = ("wheat.roller-mill", "rye.milling")


def devices(report: Report) -> Iterator[tuple[Device, str, Line]]:
    """Each device in use and a phrase for it. A shared one comes once, with its first operation."""
    seen = set()
    for activity, line, _ in report.running:
        for device in activity.devices:
            if not device.id or device.id not in seen:
                seen.add(device.id)
                name = device.name or f"The {device_name(device).lower()}"
                yield device, f"{name} on {line.name}", line


@check("sizes-out-of-order", Severity.ERROR, unless=("fraction-for-percent",))
def sizes_out_of_order(report: Report) -> Iterator[Flag]:
    """After controls, no size exceeds a larger size that includes it."""
    for line in report.result.lines:
        known = [(c, tons) for c in FILTERABLE if (tons := line.emissions[c].tons) is not None]
        for (larger, whole), (smaller, part) in combinations(known, 2):
            if part > whole:
                message = (
                    f"{line.name} emits {emitted(part, report)} of {LABELS[smaller]} but only "
                    f"{emitted(whole, report)} of {LABELS[larger]}, which includes it. The "
                    "efficiencies by size do not fit these factors: correct them, or use one "
                    "efficiency for all sizes."
                )
                yield Flag(message, line.operation, EFFICIENCY_FIELDS[smaller])
                break


@check(
    "finer-controlled-better",
    Severity.WARNING,
    remedy="Fine dust is harder to catch: check the efficiency of each size.",
    unless=("fraction-for-percent", "sizes-out-of-order"),
)
def finer_controlled_better(report: Report) -> Iterator[Flag]:
    """No device removes clearly more of a finer size than of a coarser one."""
    for device, name, line in devices(report):
        for coarser, finer in pairwise(FILTERABLE):
            low, high = efficiency(device, coarser), efficiency(device, finer)
            if 100 - high < (100 - low) * FINER_MARGIN:
                message = (
                    f"{name} removes {percent(high)} of {LABELS[finer]} but only {percent(low)} "
                    f"of {LABELS[coarser]}."
                )
                if coarser != PM and device.efficiency_pm25 is None:
                    message += " A size left blank takes the general efficiency."
                yield Flag(message, line.operation, EFFICIENCY_FIELDS[finer])


@check(
    "efficiency-implausible",
    Severity.WARNING,
    remedy="Correct the efficiency, or cite the test that shows it.",
    unless=("fraction-for-percent",),
)
def efficiency_implausible(report: Report) -> Iterator[Flag]:
    """An efficiency is one that its kind of device can keep up for a year."""
    for device, name, line in devices(report):
        size = max(FILTERABLE, key=lambda code: efficiency(device, code))
        best, ceiling = efficiency(device, size), CEILINGS[device.kind]
        kind = (
            "any control"
            if device.kind == "other"
            else f"its kind ({DEVICE_KINDS[device.kind].lower()})"
        )
        if best > ceiling:
            message = f"{name} claims {percent(best)}; above {ceiling}% is unusual for {kind}."
            yield Flag(message, line.operation, EFFICIENCY_FIELDS[size])
        elif device.kind == "fabric-filter" and best < FILTER_FLOOR:
            message = f"{name} claims {percent(best)}; below {FILTER_FLOOR}% is unusual for {kind}."
            yield Flag(message, line.operation, EFFICIENCY_FIELDS[size])


@check(
    "efficiency-without-basis",
    Severity.WARNING,
    remedy="Name the stack test, vendor’s guarantee, permit or publication that it comes from.",
)
def efficiency_without_basis(report: Report) -> Iterator[Flag]:
    """An efficiency says where it comes from."""
    for device, name, line in devices(report):
        if not device.basis.strip() and any(efficiency(device, code) for code in FILTERABLE):
            message = f"{name} has no stated basis for its efficiency."
            yield Flag(message, line.operation, "control_basis")


@check(
    "oil-above-limit",
    Severity.WARNING,
    remedy=f"Mineral oil is limited to {OIL_LIMIT} ppm (0.02%). Correct the rate, or name the oil.",
)
def oil_above_limit(report: Report) -> Iterator[Flag]:
    """Oil is applied at no more than 200 ppm by weight of grain."""
    for device, name, line in devices(report):
        if device.kind == "oil" and device.oil_rate and device.oil_rate > OIL_LIMIT:
            message = f"{name} is applied at {readable(device.oil_rate)} ppm by weight."
            yield Flag(message, line.operation, "oil_rate")


@check("roller-mill-uncontrolled", Severity.WARNING)
def roller_mill_uncontrolled(report: Report) -> Iterator[Flag]:
    """A roller mill has a control, since its factor is the dust before any filter."""
    for activity, line, source in report.running:
        rate = line.rates[PM].value
        controlled = any(efficiency(device, PM) for device in activity.devices)
        if source.key in ROLLER_MILLS and rate and line.amount.value and not controlled:
            factor = factor_text(rate, "ton", report.result.units)
            message = (
                f"{line.name} has no control, so all {factor} of its factor count as emitted. "
                "Flour mills use fabric filters: add yours."
            )
            yield Flag(message, line.operation, "control_efficiency")

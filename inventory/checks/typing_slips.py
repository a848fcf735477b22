"""Does each number mean what the person who typed it meant?"""

from collections.abc import Iterator
from decimal import Decimal

from factors.activity import Activity
from factors.catalogue import Source
from factors.commodities import BUSHEL_WEIGHTS
from factors.controls import EFFICIENCY_FIELDS, efficiency
from factors.methods import METHODS
from factors.numbers import NUMBER, readable
from factors.parameters import Quantity
from factors.units import System, spell
from inventory.checks.controls import devices
from inventory.checks.registry import Flag, check
from inventory.checks.wording import listing, percent
from inventory.findings import Severity
from inventory.report import Report

# These are our own judgement. A percentage up to 1 looks like a fraction, except where real
# values run that low.
FRACTION_UP_TO = {"silt": Decimal("0.5"), "moisture": Decimal("0.1")}
BUSHEL_SPREAD = Decimal("0.25")
HEAVIEST = {"oats": Decimal(44)}  # Milling oats weigh far more than the trade's 32 lb.
ANY_BUSHEL = (Decimal(20), Decimal(70))


def _quantities(activity: Activity, source: Source) -> Iterator[tuple[Quantity, str]]:
    for parameter in METHODS[source.method].parameters:
        text = activity.parameters.get(parameter.name, "").strip()
        if text and isinstance(parameter, Quantity):
            yield parameter, text


@check("fraction-for-percent", Severity.WARNING)
def fraction_for_percent(report: Report) -> Iterator[Flag]:
    """A percentage is typed as 99, not as 0.99."""

    def flag(what: str, value: Decimal | None, operation: str, field: str) -> Iterator[Flag]:
        if value and value <= FRACTION_UP_TO.get(field, 1):
            meant = readable(value * 100)
            message = f"{what} of {percent(value)}. If you mean {meant}%, type {meant}."
            yield Flag(message, operation, field)

    for device, name, line in devices(report):
        for code, field in EFFICIENCY_FIELDS.items():
            what = f"{name} has an efficiency"
            yield from flag(what, efficiency(device, code), line.operation, field)
    for activity, line, source in report.running:
        if not (activity.devices or activity.parameters or activity.built_in):
            continue
        stated = [
            ("capture_efficiency", "capture", activity.capture),
            ("built_in_efficiency", "built-in efficiency", activity.built_in_efficiency),
            *(
                (parameter.name, parameter.label.lower(), parameter.read(text, report.result.units))
                for parameter, text in _quantities(activity, source)
                if parameter.units == ("%",)
            ),
        ]
        for field, label, value in stated:
            yield from flag(f"{line.name} has a {label}", value, line.operation, field)


@check("us-unit-assumed", Severity.WARNING)
def us_unit_assumed(report: Report) -> Iterator[Flag]:
    """At a metric facility, a parameter that would be read in US units names its unit."""
    if report.result.units is not System.METRIC:
        return
    for activity, line, source in report.running:
        if source.industry == "own" and not activity.parameters.get("factor_unit", "").strip():
            message = (
                f"The own factors of {line.name} have no unit, so they are read as lb per short "
                "ton. Choose their unit."
            )
            yield Flag(message, line.operation, "factor_unit")
        for parameter, text in _quantities(activity, source):
            if parameter.metric and NUMBER.fullmatch(text):
                assumed = f"{text} {spell(parameter.units[0])}"
                message = (
                    f"The {parameter.label.lower()} of {line.name} has no unit, so it is read as "
                    f"{assumed}. Write “{text} {parameter.metric}” or “{assumed}”."
                )
                yield Flag(message, line.operation, parameter.name)


@check(
    "bushel-weight-implausible",
    Severity.WARNING,
    remedy="Give it in pounds per bushel, not in kg/bu or kg/hL.",
)
def bushel_weight_implausible(report: Report) -> Iterator[Flag]:
    """A stated bushel weight is near the usual one for its commodity."""
    for activity, line, _ in report.running:
        stated = {
            (throughput.commodity, throughput.bushel_weight)
            for throughput in activity.throughputs
            if throughput.unit == "bu" and throughput.bushel_weight
        }
        odd = []
        for commodity, pounds in sorted(stated):
            low, high = ANY_BUSHEL
            if usual := BUSHEL_WEIGHTS.get(commodity):
                low = usual * (1 - BUSHEL_SPREAD)
                high = HEAVIEST.get(commodity, usual * (1 + BUSHEL_SPREAD))
            if not low <= pounds <= high:
                norm = usual or f"{low} to {high}"
                odd.append(f"{commodity or 'grain'} at {readable(pounds)} lb/bu (usually {norm})")
        if odd:
            yield Flag(f"{line.name} has {listing(odd)}.", line.operation, "bushel_weight")

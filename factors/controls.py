"""Capture and control: how much dust is removed, and where the rest leaves."""

from collections.abc import Iterator
from decimal import Decimal
from math import prod

import msgspec

from factors.activity import Activity, BuiltIn, Device, Release
from factors.catalogue import Source
from factors.faults import Fault
from factors.numbers import readable
from factors.pollutants import FILTERABLE, PM, PM10, PM25
from factors.result import Rate

DEVICE_KINDS = {
    "cyclone": "Cyclone",
    "fabric-filter": "Fabric filter",
    "oil": "Oil",
    "wet-suppression": "Wet suppression",
    "enclosure": "Enclosure",
    "choke-feed": "Choke feed",
    "baffles": "Baffles",
    "other": "Other",
}
# These exhaust through a stack. The rest keep dust from rising, and what rises is fugitive.
COLLECTORS = ("cyclone", "fabric-filter")
EFFICIENCY_FIELDS = {
    PM: "control_efficiency",
    PM10: "control_efficiency_pm10",
    PM25: "control_efficiency_pm25",
}


class Suggestion(msgspec.Struct, frozen=True):
    kind: str
    label: str
    efficiency: Decimal
    basis: str


_OIL = "AP-42 9.9.1.2.1 (2003): 60 to 80% for oil at 60 to 200 ppm by weight"
_WET = "AP-42 11.19.2 (2004): PM-10 efficiency of wet suppression"
SUGGESTIONS = (  # Only what a source gives.
    Suggestion("oil", "Oil, low end", Decimal(60), _OIL),
    Suggestion("oil", "Oil, high end", Decimal(80), _OIL),
    *(
        Suggestion("wet-suppression", f"Wet suppression, {at}", Decimal(percent), f"{_WET}, {at}")
        for at, percent in (
            ("tertiary crushing", "77.7"),
            ("fines crushing", "92.0"),
            ("screening", "91.6"),
            ("transfer points", "95.9"),
        )
    ),
)


def efficiency(device: Device, code: str) -> Decimal:
    """Percent. No device reduces condensables or gases."""
    if code not in FILTERABLE:
        return Decimal(0)
    own = {PM10: device.efficiency_pm10, PM25: device.efficiency_pm25}.get(code)
    return device.efficiency if own is None else own


def removal(devices: tuple[Device, ...], code: str) -> Decimal:
    """The fraction of captured dust that devices in series remove."""
    return 1 - prod((1 - efficiency(device, code) / 100 for device in devices), start=Decimal(1))


def vents(activity: Activity, source: Source) -> bool:
    """Whether the captured remainder leaves by a stack."""
    if activity.release:
        return activity.release is Release.STACK
    if source.vented or not activity.devices:
        return source.vented
    kinds = {device.kind for device in activity.devices}
    if kinds.intersection(COLLECTORS):
        return True
    # An unnamed control is taken for a collector, except where nothing could be ducted.
    return "other" in kinds and source.stage != "roads"


def without_built_in(rates: dict[str, Rate], activity: Activity) -> dict[str, Rate]:
    """Back a replaced device out of the factors (AP-42 9.9.1.3, item 4)."""
    if activity.built_in is not BuiltIn.REPLACE or activity.built_in_efficiency is None:
        return rates
    passed = 1 - activity.built_in_efficiency / 100
    return {
        code: msgspec.structs.replace(rate, value=rate.value / passed)
        if code in FILTERABLE and rate.value is not None
        else rate
        for code, rate in rates.items()
    }


def built_in_name(source: Source) -> str:
    return "control" if source.built_in_control == "controlled" else source.built_in_control


def describe(activity: Activity, source: Source) -> str:
    parts = []
    if source.built_in_control and activity.built_in is not BuiltIn.REPLACE:
        parts.append(f"{built_in_name(source).capitalize()} (in the factor)")
    parts += [f"{device_name(d)} {readable(efficiency(d, PM))}%" for d in activity.devices]
    text = ", then ".join(parts)
    return f"{text}; {readable(activity.capture)}% captured" if activity.capture != 100 else text


def device_name(device: Device) -> str:
    named_by_kind = device.kind in DEVICE_KINDS and device.kind != "other"
    return device.name or (DEVICE_KINDS[device.kind] if named_by_kind else "Control")


def control_faults(activity: Activity, source: Source) -> Iterator[Fault]:
    percentages = [
        ("capture_efficiency", activity.capture),
        ("built_in_efficiency", activity.built_in_efficiency),
    ]
    for device in activity.devices:
        if device.kind not in DEVICE_KINDS:
            kinds = ", ".join(DEVICE_KINDS)
            yield Fault("control_kind", f"“{device.kind[:40]}” is not one of {kinds}.")
        percentages += [
            ("control_efficiency", device.efficiency),
            ("control_efficiency_pm10", device.efficiency_pm10),
            ("control_efficiency_pm25", device.efficiency_pm25),
        ]
    for field, percent in percentages:
        if percent is not None and not (percent.is_finite() and 0 <= percent <= 100):
            yield Fault(field, f"{readable(percent)}% is not between 0 and 100.")
    if activity.capture != 100 and not activity.devices:
        yield Fault("capture_efficiency", "Capture needs a control to lead the dust to.")
    yield from _built_in_faults(activity, source)


def _built_in_faults(activity: Activity, source: Source) -> Iterator[Fault]:
    built_in = built_in_name(source)
    replaced = activity.built_in is BuiltIn.REPLACE
    if activity.built_in_efficiency is not None and not replaced:
        yield Fault("built_in_efficiency", "This applies only to a built-in control you replace.")
    if not built_in:
        if activity.built_in:
            yield Fault("built_in", "This factor has no built-in control to replace or follow.")
        return
    wet = built_in == "wet suppression"
    if activity.devices and not activity.built_in:
        message = (
            f"This factor already includes the {built_in}, so a control efficiency would count it "
            f"twice. Either replace the {built_in} (built-in control: replace, with its "
            "efficiency), or declare a real second device after it (built-in control: after)."
        )
        if wet:
            message += " For weak sprays, use the uncontrolled source with their efficiency."
        yield Fault("control_efficiency", message)
    elif wet and not replaced and any(d.kind == "wet-suppression" for d in activity.devices):
        yield Fault(
            "control_efficiency",
            "This factor already includes wet suppression. To state an efficiency for the "
            "sprays, use the uncontrolled source.",
        )
    if replaced and activity.built_in_efficiency is None:
        yield Fault("built_in_efficiency", f"Give the efficiency of the {built_in} to back out.")
    elif replaced and activity.built_in_efficiency == 100:
        yield Fault("built_in_efficiency", "An efficiency of 100% cannot be backed out.")

"""Dust from unpaved and paved roads (AP-42 13.2.2 and 13.2.1)."""

from decimal import Decimal

import msgspec

from factors.catalogue import Source
from factors.faults import Fault, Refused
from factors.methods.base import SCC, Bridge, Factors, Method, Values, outside
from factors.numbers import readable
from factors.parameters import Quantity
from factors.pollutants import LABELS
from factors.result import Origin, Rate, Step
from factors.units import DISTANCE, convert


def _weight(name: str, label: str, help: str = "") -> Quantity:
    units = ("ton", "tonne", "lb", "kg")
    return Quantity(name=name, label=label, help=help, units=units, metric="tonne", required=False)


SILT = Quantity(name="silt", label="Silt content of the surface", units=("%",), maximum=100)
SILT_LOADING = Quantity(name="silt_loading", label="Silt loading", units=("g/m2",))
TRAFFIC = (
    Quantity(
        name="road_length",
        label="Road length, one way",
        help="With both truck weights, this lets you enter the weight hauled as the amount.",
        units=("mile", "ft", "km", "m"),
        metric="km",
        required=False,
    ),
    _weight("empty_weight", "Empty truck weight"),
    _weight("loaded_weight", "Loaded truck weight"),
    _weight(
        "vehicle_weight",
        "Mean vehicle weight",
        "Of all traffic on the road. If blank, halfway between empty and loaded.",
    ),
    Quantity(
        name="wet_days",
        label="Wet days in the year",
        help="Days with rain or snow. If blank, no credit is taken.",
        units=("days",),
        required=False,
        positive=False,
        maximum=365,
    ),
    SCC,
)


def unpaved(source: Source, values: Values) -> Factors:
    silt, wet = values["silt"], values.get("wet_days", Decimal(0))
    weight, haul = _traffic(values)
    b = Decimal(source.constants["b"])
    rates, steps = {}, []
    for code, terms in source.constants["k_a"].items():
        k, a = map(Decimal, terms)
        value = k * (silt / 12) ** a * (weight / 3) ** b * (365 - wet) / 365
        rates[code] = Rate(value, Origin.DERIVED)
        text = (
            f"{k} × ({readable(silt)} ÷ 12)^{a} × ({readable(weight)} ÷ 3)^{b} "
            f"× (365 − {readable(wet)}) ÷ 365 = {readable(value)} lb/mile"
        )
        steps.append(Step(f"{LABELS[code]} equation", text))
    cautions = outside("silt", "Silt", silt, source.constants["silt_range"], "%") + outside(
        "vehicle_weight", "Mean weight", weight, source.constants["weight_range"], " short tons"
    )
    return msgspec.structs.replace(
        haul, rates=rates, steps=(*haul.steps, *steps), cautions=cautions
    )


def paved(source: Source, values: Values) -> Factors:
    loading, wet = values["silt_loading"], values.get("wet_days", Decimal(0))
    weight, haul = _traffic(values)
    a, b = map(Decimal, source.constants["exponents"])
    common = loading**a * weight**b * (1 - wet / 1460)
    rates, steps = {}, []
    for code, k in source.constants["k"].items():
        grams = Decimal(k) * common
        rates[code] = Rate(convert(convert(grams, "g", "lb"), "mile", "km"), Origin.DERIVED)
        text = (
            f"{k} × {readable(loading)}^{a} × {readable(weight)}^{b} "
            f"× (1 − {readable(wet)} ÷ 1,460) = {readable(grams)} g/km"
        )
        steps.append(Step(f"{LABELS[code]} equation", text))
    return msgspec.structs.replace(haul, rates=rates, steps=(*haul.steps, *steps))


def _traffic(values: Values) -> tuple[Decimal, Factors]:
    """The mean weight, and the way from tons hauled to miles: each load goes there and back."""
    empty, loaded = values.get("empty_weight"), values.get("loaded_weight")
    weight, length = values.get("vehicle_weight"), values.get("road_length")
    if empty and loaded and loaded <= empty:
        raise Refused("loaded_weight", "A loaded truck must weigh more than an empty one.")
    steps, bridge = [], None
    if weight is None:
        if not (empty and loaded):
            message = "Give the mean vehicle weight, or the empty and loaded weights."
            raise Refused("vehicle_weight", message, missing=True)
        weight = (empty + loaded) / 2
        text = f"({readable(empty)} + {readable(loaded)}) ÷ 2 = {readable(weight)} short tons"
        steps.append(Step("Mean weight", text))
    if empty and loaded and length:
        bridge = Bridge("ton", (loaded - empty) / (2 * length))
        text = (
            f"({readable(loaded)} − {readable(empty)}) short tons a load ÷ (2 × {readable(length)} "
            f"miles) = {readable(bridge.divisor)} short tons hauled per mile driven"
        )
        steps.append(Step("Hauling", text))
    lacking = Fault(
        "road_length", "Give the road length and both truck weights, or enter the distance driven."
    )
    return weight, Factors(rates={}, per="mile", bridge=bridge, lacking=lacking, steps=tuple(steps))


_UNITS = (*DISTANCE, "ton", "tonne")
METHODS = (
    Method(key="unpaved-road", factors=unpaved, parameters=(SILT, *TRAFFIC), units=_UNITS),
    Method(key="paved-road", factors=paved, parameters=(SILT_LOADING, *TRAFFIC), units=_UNITS),
)

"""Hopper and straight trucks at one pit, weighted by share (AP-42 9.9.1.3, item 2)."""

from decimal import Decimal

from factors.catalogue import Source, catalogue
from factors.methods.base import Factors, Method, Values
from factors.numbers import readable
from factors.parameters import Quantity
from factors.pollutants import FILTERABLE, LABELS
from factors.result import Origin, Rate, Step

HOPPER_SHARE = Quantity(
    name="hopper_share",
    label="Share by hopper truck",
    help="By weight. The rest counts as straight trucks.",
    units=("%",),
    positive=False,
    maximum=100,
)
_NOTE = "weighted by kind of truck"


def truck_mix(source: Source, values: Values) -> Factors:
    hopper = catalogue().get("elevator.receiving-hopper-truck", source.edition_key)
    straight = catalogue().get("elevator.receiving-straight-truck", source.edition_key)
    share = values["hopper_share"] / 100
    rates, steps = {}, []
    hopper_parts = {"amount": share}
    for code in FILTERABLE:
        by_hopper, by_straight = hopper.rates[code].value, straight.rates[code].value
        if by_hopper is None or by_straight is None:
            rates[code] = Rate()
            continue
        value = share * by_hopper + (1 - share) * by_straight
        rates[code] = Rate(value, Origin.DERIVED, hopper.rates[code].rating, _NOTE)
        hopper_parts[code] = share * by_hopper / value
        sum_text = (
            f"{readable(share)} × {by_hopper} (hopper) "
            f"+ {readable(1 - share)} × {by_straight} (straight)"
        )
        steps.append(Step(f"{LABELS[code]} mix", f"{sum_text} = {readable(value)} lb/ton"))
    straight_parts = {key: Decimal(1) - part for key, part in hopper_parts.items()}
    # A mill has one SCC for all its receiving, so there is nothing to split.
    parts = {} if source.see else {hopper.scc: hopper_parts, straight.scc: straight_parts}
    return Factors(rates=rates, steps=tuple(steps), scc_parts=parts)


METHODS = (Method(key="truck-mix", factors=truck_mix, parameters=(HOPPER_SHARE,)),)

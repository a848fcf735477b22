"""Corn unloaded into a pit: the regressions of Billate, Maghirang and Casada."""

from decimal import Decimal
from itertools import combinations

from factors.catalogue import Source
from factors.faults import Refused
from factors.methods.base import Factors, Method, Values
from factors.numbers import readable
from factors.parameters import Quantity
from factors.pollutants import FILTERABLE, LABELS, PM
from factors.result import Origin, Rate, Step
from factors.units import convert

GRAIN_FLOW = Quantity(
    name="grain_flow",
    label="Grain flow",
    help="While the truck is emptying.",
    units=("kg/s", "ton/h", "tonne/h"),
)
DROP_HEIGHT = Quantity(
    name="drop_height",
    label="Drop height",
    help="From the hopper’s gate down to the pit.",
    units=("cm", "in"),
)

Point = tuple[Decimal, Decimal]


def corn_pit(source: Source, values: Values) -> Factors:
    flow, height = values["grain_flow"], values["drop_height"]
    tests = [(Decimal(m), Decimal(h)) for m, h in source.constants["tests"]]
    _refuse_outside(tests, flow, height)
    m, h = readable(flow), readable(height)
    grams, steps = {}, []
    for code, terms in source.constants["coefficients"].items():
        a, b, c, d = map(Decimal, terms)
        grams[code] = a + b * flow + c * height - d * flow * height
        text = f"{a} + {b} × {m} + {c} × {h} − {d} × {m} × {h} = {readable(grams[code])} g/tonne"
        steps.append(Step(f"{LABELS[code]} model", text.replace("-", "−")))
    return _factors(source, flow, grams, steps)


def baffled_pit(source: Source, values: Values) -> Factors:
    flow = values["grain_flow"]
    low, high = map(Decimal, source.constants["flow_range"])
    if not low <= flow <= high:
        raise Refused("grain_flow", f"The baffled pit was tested from {low} to {high} kg/s only.")
    a, b = map(Decimal, source.constants["coefficients"][PM])
    grams = a - b * flow
    step = Step("PM model", f"{a} − {b} × {readable(flow)} = {readable(grams)} g/tonne")
    return _factors(source, flow, {PM: grams}, [step])


def _factors(
    source: Source, flow: Decimal, grams: dict[str, Decimal], steps: list[Step]
) -> Factors:
    rates = dict.fromkeys(FILTERABLE, Rate()) | {
        code: Rate(convert(convert(value, "g", "lb"), "ton", "tonne"), Origin.DERIVED)
        for code, value in grams.items()
    }
    return Factors(
        rates=rates,
        commodity="corn",
        steps=(*steps, _airflow(source.constants["airflow"], flow)),
        beside="elevator.receiving-hopper-truck",
    )


def _airflow(constants: dict[str, list[str]], flow: Decimal) -> Step:
    low, high = map(Decimal, constants["flow_range"])
    if not low <= flow <= high:
        return Step("Pit airflow", f"Not estimated: air was measured from {low} to {high} kg/s.")
    scale, decay = map(Decimal, constants["entrained"])
    slope, intercept = map(Decimal, constants["total"])
    total = slope * flow + intercept
    return Step(
        "Pit airflow",
        f"{slope} × {readable(flow)} + {intercept} = {readable(total, 4)} m³/min "
        f"({readable(convert(total, 'm3/min', 'acfm'), 4)} acfm) leaves the pit; the grain "
        f"entrains {readable(scale * (-decay * flow).exp(), 4)} m³ of air per m³",
    )


def _refuse_outside(tests: list[Point], flow: Decimal, height: Decimal) -> None:
    """Beyond the convex hull of the tests the regression misleads, and even goes negative."""
    flows = [m for m, _ in tests]
    if not min(flows) <= flow <= max(flows):
        message = f"The corn pit model was tested from {min(flows)} to {max(flows)} kg/s only."
        raise Refused("grain_flow", message)
    # The hull's extent at this flow is that of the segments between tests which span it.
    heights = [
        h1 + (h2 - h1) * (flow - m1) / (m2 - m1)
        for (m1, h1), (m2, h2) in combinations(sorted(tests), 2)
        if m1 <= flow <= m2 and m1 != m2
    ]
    if not min(heights) <= height <= max(heights):
        raise Refused(
            "drop_height",
            f"At {readable(flow, 4)} kg/s the corn pit model’s tests cover drops from "
            f"{readable(min(heights), 4)} to {readable(max(heights), 4)} cm only. "
            "Use the AP-42 hopper truck factor instead.",
        )


METHODS = (
    Method(key="corn-pit", factors=corn_pit, parameters=(GRAIN_FLOW, DROP_HEIGHT)),
    Method(key="corn-pit-baffled", factors=baffled_pit, parameters=(GRAIN_FLOW,)),
)

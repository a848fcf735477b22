"""Material dropped onto or from a pile (AP-42 13.2.4)."""

from decimal import Decimal

from factors.catalogue import Source
from factors.methods.base import SCC, Factors, Method, Values, outside
from factors.numbers import readable
from factors.parameters import Quantity
from factors.pollutants import LABELS
from factors.result import Origin, Rate, Step

PARAMETERS = (
    Quantity(
        name="wind_speed", label="Mean wind speed", units=("mph", "m/s", "km/h"), metric="m/s"
    ),
    Quantity(name="moisture", label="Moisture of the material", units=("%",), maximum=100),
    SCC,
)


def pile_drop(source: Source, values: Values) -> Factors:
    wind, moisture = values["wind_speed"], values["moisture"]
    scale = Decimal(source.constants["scale"])
    a, b = map(Decimal, source.constants["exponents"])
    common = scale * (wind / 5) ** a / (moisture / 2) ** b
    rates, steps = {}, []
    for code, k in source.constants["k"].items():
        value = Decimal(k) * common
        rates[code] = Rate(value, Origin.DERIVED)
        text = (
            f"{k} × {scale} × ({readable(wind)} ÷ 5)^{a} ÷ ({readable(moisture)} ÷ 2)^{b} "
            f"= {readable(value)} lb/ton"
        )
        steps.append(Step(f"{LABELS[code]} equation", text))
    cautions = outside("moisture", "Moisture", moisture, source.constants["moisture_range"], "%")
    return Factors(rates=rates, steps=tuple(steps), cautions=cautions)


METHODS = (Method(key="pile-drop", factors=pile_drop, parameters=PARAMETERS),)

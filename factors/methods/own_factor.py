"""A factor from a stack test, a vendor, a state or a permit."""

from itertools import combinations

from factors.catalogue import Source
from factors.faults import Refused
from factors.methods.base import SCC, STAGE, Factors, Method, Values
from factors.parameters import Choice, Quantity, Text
from factors.pollutants import CONDENSABLE, FILTERABLE, LABELS, PM, PM10, PM25
from factors.result import Origin, Rate
from factors.units import DISTANCE, MASS, TIME, convert

NAMES = {
    PM: "factor_pm",
    PM10: "factor_pm10",
    PM25: "factor_pm25",
    CONDENSABLE: "factor_condensable",
}
FACTOR_UNITS = ("lb/ton", "kg/tonne", "g/tonne", "lb/h", "kg/h", "lb/mile", "g/km")
_CALCULATED_PER = {"tonne": "ton", "km": "mile"}

PARAMETERS = (
    *(
        Quantity(name=name, label=f"{LABELS[code]} factor", required=False, positive=False)
        for code, name in NAMES.items()
    ),
    Choice(
        name="factor_unit",
        label="Unit of the factors",
        help="If none is given, lb/ton.",
        required=False,
        choices={unit: unit for unit in FACTOR_UNITS},
    ),
    Text(
        name="citation",
        label="Where they come from",
        help="The stack test, vendor’s sheet, state guidance or permit condition.",
        required=False,
    ),
    SCC,
    STAGE,
)


def own_factor(source: Source, values: Values) -> Factors:
    given = {code: values[name] for code, name in NAMES.items() if name in values}
    if not given.keys() & set(FILTERABLE):
        raise Refused("factor_pm", "Give a factor for PM, PM-10 or PM-2.5.", missing=True)
    for larger, smaller in combinations([code for code in FILTERABLE if code in given], 2):
        if given[smaller] > given[larger]:
            message = (
                f"{LABELS[smaller]} is part of {LABELS[larger]}, so its factor cannot be larger."
            )
            raise Refused(NAMES[smaller], message)
    emitted, per = values.get("factor_unit", "lb/ton").split("/")
    base = _CALCULATED_PER.get(per, per)
    rates = dict.fromkeys(FILTERABLE, Rate()) | {
        code: Rate(convert(convert(value, emitted, "lb"), base, per), Origin.OWN)
        for code, value in given.items()
    }
    return Factors(rates=rates, per=base)


METHODS = (
    Method(
        key="own-factor", factors=own_factor, parameters=PARAMETERS, units=MASS + TIME + DISTANCE
    ),
)

"""PM from the dust loading at a collector's outlet (AP-42 9.9.1.3, Example 2)."""

from factors.catalogue import Source
from factors.faults import Fault
from factors.methods.base import SCC, STAGE, Bridge, Factors, Method, Values
from factors.numbers import readable
from factors.parameters import Quantity
from factors.pollutants import PM, PM10, PM25
from factors.result import Origin, Rate, Step
from factors.units import MASS, TIME

GRAINS_PER_POUND = 7000

PARAMETERS = (
    Quantity(
        name="outlet_loading",
        label="Outlet loading",
        help="From a stack test or the vendor’s guarantee.",
        units=("gr/acf", "mg/m3"),
        metric="mg/m3",
    ),
    Quantity(name="airflow", label="Airflow", units=("acfm", "m3/h", "m3/min"), metric="m3/h"),
    Quantity(
        name="handling_rate",
        label="Handling rate",
        help="Turns a weight into hours. Not needed if you enter hours.",
        units=("ton/h", "tonne/h"),
        metric="tonne/h",
        required=False,
    ),
    SCC,
    STAGE,
)


def outlet_loading(source: Source, values: Values) -> Factors:
    loading, airflow = values["outlet_loading"], values["airflow"]
    hourly = loading * airflow * 60 / GRAINS_PER_POUND
    text = (
        f"{readable(loading)} gr/acf ÷ 7,000 gr/lb × {readable(airflow)} acfm × 60 min/h "
        f"= {readable(hourly)} lb/h"
    )
    rate = values.get("handling_rate")
    return Factors(
        rates={PM: Rate(hourly, Origin.OWN), PM10: Rate(), PM25: Rate()},
        per="h",
        bridge=Bridge("ton", rate) if rate else None,
        lacking=Fault("handling_rate", "Give the handling rate, or enter the amount in hours."),
        steps=(Step("Hourly rate", text),),
    )


METHODS = (
    Method(key="outlet-loading", factors=outlet_loading, parameters=PARAMETERS, units=MASS + TIME),
)

"""Natural gas and propane burners (AP-42 1.4 and 1.5)."""

from decimal import Decimal

from factors.catalogue import Source
from factors.methods.base import SCC, Bridge, Factors, Method, Values
from factors.numbers import readable
from factors.parameters import Quantity
from factors.pollutants import PM10, PM25
from factors.result import Origin, Rate
from factors.units import ENERGY, GAS_VOLUME, LIQUID_VOLUME

SULFUR = Quantity(
    name="sulfur",
    label="Sulfur content",
    help="From the supplier. Without it SO2 is a gap.",
    units=("gr/100 ft3", "mg/m3"),
    required=False,
    positive=False,
)


def natural_gas(source: Source, values: Values) -> Factors:
    # Btu per scf is also MMBtu per MMCF.
    bridge = Bridge("MMBtu", Decimal(source.constants["btu_per_scf"]))
    return Factors(rates=_published(source), per="MMCF", bridge=bridge)


def propane(source: Source, values: Values) -> Factors:
    rates = _published(source)
    for code in (PM10, PM25):
        rates[code] = Rate(rates[code].value, Origin.DERIVED, note="taken as all of PM")
    if (sulfur := values.get("sulfur")) is not None:
        k = Decimal(source.constants["so2_per_sulfur"])
        rates["SO2"] = Rate(k * sulfur, Origin.DERIVED, note=f"{k} × {readable(sulfur)} gr/100 ft³")
    return Factors(rates=rates, per="kgal")


def _published(source: Source) -> dict[str, Rate]:
    return {
        code: Rate() if value == "ND" else Rate(Decimal(value), rating=rating)
        for code, (value, rating) in source.constants["factors"].items()
    }


METHODS = (
    Method(key="natural-gas", factors=natural_gas, parameters=(SCC,), units=GAS_VOLUME + ENERGY),
    Method(key="propane", factors=propane, parameters=(SULFUR, SCC), units=LIQUID_VOLUME),
)

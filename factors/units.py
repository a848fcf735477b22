"""Units: a list of accepted spellings in front of Pint.

Left to itself Pint reads MT as megatesla, mt as a kilogram and bu as a volume.
"""

import re
from collections.abc import Iterable
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

import msgspec
import pint


class System(StrEnum):
    US = "us"
    METRIC = "metric"

    @property
    def ton(self) -> str:
        return "ton" if self is System.US else "tonne"

    @property
    def pound(self) -> str:
        return "lb" if self is System.US else "kg"


class Unit(msgspec.Struct, frozen=True):
    key: str
    label: str
    definition: str
    spellings: str = ""  # Beyond the key and the label, separated by commas.


_UNITS = (
    Unit("ton", "tons", "short_ton", "short ton,short tons,us ton,us tons,st,tpy"),
    Unit("tonne", "tonnes", "tonne", "t,mt,mg,metric ton,metric tons,metric tonne,metric tonnes"),
    Unit("lb", "lb", "pound", "lbs,pound,pounds"),
    Unit("kg", "kg", "kilogram", "kgs,kilogram,kilograms"),
    Unit("cwt", "cwt", "hundredweight", "hundredweight"),
    # A bushel of grain is a weight, which its commodity gives; storage alone is a volume.
    Unit("bu", "bu", "bushel", "bushel,bushels"),
    Unit("h", "hours", "hour", "hr,hrs,hour"),
    Unit("mile", "miles", "mile", "mi,vmt"),
    Unit("km", "km", "kilometer", "kilometer,kilometers,kilometre,kilometres,vkt"),
    Unit("scf", "scf", "foot**3", "cf,ft3,cubic feet"),
    Unit("CCF", "CCF", "100 * foot**3"),
    Unit("MCF", "MCF", "1000 * foot**3", "mscf"),
    Unit("MMCF", "MMCF", "1000000 * foot**3", "mmscf"),
    Unit("m3", "m³", "meter**3", "cubic meters,cubic metres"),
    Unit("therm", "therms", "100000 * Btu"),
    Unit("MMBtu", "MMBtu", "1000000 * Btu", "dth,dekatherm,dekatherms"),
    Unit("GJ", "GJ", "gigajoule"),
    Unit("kWh", "kWh", "kilowatt_hour"),
    Unit("gal", "gal", "gallon", "gallon,gallons"),
    Unit("kgal", "1,000 gal", "1000 * gallon", "1000 gal"),
    Unit("L", "litres", "liter", "liter,liters,litre"),
    Unit("g", "g", "gram"),
    Unit("%", "%", "", "percent"),
    Unit("days", "days", "day", "day,d"),
    Unit("cm", "cm", "centimeter"),
    Unit("in", "in", "inch", "inch,inches"),
    Unit("m", "m", "meter"),
    Unit("ft", "ft", "foot", "feet"),
    Unit("mph", "mph", "mile / hour"),
    Unit("m/s", "m/s", "meter / second"),
    Unit("km/h", "km/h", "kilometer / hour", "kph"),
    Unit("kg/s", "kg/s", "kilogram / second"),
    Unit("ton/h", "tons/h", "short_ton / hour", "short ton/h,short tons/h,ton/hr,tons/hr,tph"),
    Unit("tonne/h", "tonnes/h", "tonne / hour", "t/h,mt/h,tonne/hr,tonnes/hr"),
    Unit("acfm", "acfm", "foot**3 / minute", "cfm"),
    Unit("m3/h", "m³/h", "meter**3 / hour"),
    Unit("m3/min", "m³/min", "meter**3 / minute"),
    Unit("gr/acf", "gr/acf", "grain / foot**3", "gr/ft3"),
    Unit("gr/100 ft3", "gr/100 ft³", "grain / (100 * foot**3)", "gr/100ft3"),
    Unit("mg/m3", "mg/m³", "milligram / meter**3"),
    Unit("g/m2", "g/m²", "gram / meter**2"),
)
UNITS = {unit.key: unit for unit in _UNITS}

MASS = ("ton", "tonne", "bu", "lb", "kg", "cwt")
TIME = ("h",)
DISTANCE = ("mile", "km")
GAS_VOLUME = ("MCF", "MMCF", "CCF", "scf", "m3")
ENERGY = ("MMBtu", "therm", "GJ", "kWh")
LIQUID_VOLUME = ("gal", "kgal", "L")
AMOUNT_UNITS = MASS + TIME + DISTANCE + GAS_VOLUME + ENERGY + LIQUID_VOLUME

# The unit that a factor is stated per, and the units that convert to it.
CONVERTIBLE = {
    "ton": MASS,
    "h": TIME,
    "mile": DISTANCE,
    "MMCF": GAS_VOLUME,
    "MMBtu": ENERGY,
    "kgal": LIQUID_VOLUME,
}
_METRIC = {"ton": "tonne", "mile": "km", "MMCF": "m3", "MMBtu": "GJ", "kgal": "L"}
_METRIC |= {"MCF": "m3", "gal": "L"}  # No factor is per these, but forms offer them first.

_SPELLINGS = {
    spelling.lower(): unit.key
    for unit in _UNITS
    for spelling in (unit.key, unit.label, *unit.spellings.split(","))
    if spelling
}
_AMBIGUOUS = {
    System.US: {"t", "t/h"},
    System.METRIC: {"ton", "tons", "tpy", "ton/h", "tons/h", "ton/hr", "tons/hr", "tph"},
}
_PER_YEAR = re.compile(r"\s*(/|per )\s*(yr|year|y|a)$")


@lru_cache(maxsize=512)
def read_unit(text: str, system: System, among: tuple[str, ...] = AMOUNT_UNITS) -> str:
    """The key of the unit that `text` spells."""
    spelling = _PER_YEAR.sub("", " ".join(text.lower().replace("_", " ").split())).rstrip(".")
    key = _SPELLINGS.get(spelling)
    if key is None or key not in among:
        raise ValueError(f"“{text[:40]}” is not a unit here. Use {choices(among)}.")
    if spelling in _AMBIGUOUS[system]:
        place = "US" if system is System.US else "metric"
        raise ValueError(
            f"“{text}” is ambiguous at a {place} facility. "
            "Write “short ton” (2,000 lb) or “tonne” (1,000 kg)."
        )
    return key


def spell(key: str) -> str:
    """A spelling that means the same at every facility."""
    return f"short {key}" if key in ("ton", "ton/h") else key


def choices(keys: Iterable[str]) -> str:
    *rest, last = (spell(key) for key in keys)
    return f"{', '.join(rest)} or {last}" if rest else last


def local(key: str, system: System) -> str:
    """The unit in which a facility reads amounts that are calculated in `key`."""
    return _METRIC.get(key, key) if system is System.METRIC else key


def convert(value: Decimal, unit: str, to: str) -> Decimal:
    if unit == to:
        return value
    numerator, denominator = _ratio(unit, to)
    return value * numerator / denominator


@cache
def _registry() -> Any:
    # Fractions keep 2,000 lb exactly one ton; Decimal ratios would be off in the last digit.
    return pint.UnitRegistry(non_int_type=Fraction)


@cache
def _ratio(unit: str, to: str) -> tuple[Decimal, Decimal]:
    quotient = _registry()(UNITS[unit].definition) / _registry()(UNITS[to].definition)
    ratio = Fraction(quotient.to("dimensionless").magnitude)
    return Decimal(ratio.numerator), Decimal(ratio.denominator)

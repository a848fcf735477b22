"""Results in a facility's own units, for people and for machines."""

from decimal import Decimal

from factors.numbers import readable, significant
from factors.units import UNITS, System, convert, local

EYE_DIGITS = 4


def mass(tons: Decimal, system: System) -> Decimal:
    return convert(tons, "ton", system.ton)


def mass_text(tons: Decimal | None, system: System) -> str:
    return "no data" if tons is None else readable(mass(tons, system), EYE_DIGITS)


def machine_mass(tons: Decimal | None, system: System) -> Decimal | None:
    return None if tons is None else significant(mass(tons, system))


def amount(value: Decimal, unit: str, system: System) -> Decimal:
    return convert(value, unit, local(unit, system))


def amount_text(value: Decimal, unit: str, system: System) -> str:
    label = UNITS[local(unit, system)].label
    joint = " × " if label[0].isdigit() else " "
    return f"{readable(amount(value, unit, system))}{joint}{label}"


def factor(pounds: Decimal, per: str, system: System) -> Decimal:
    return convert(convert(pounds, "lb", system.pound), local(per, system), per)


def factor_unit(per: str, system: System) -> str:
    key = local(per, system)
    return f"{system.pound}/{UNITS[key].label if key in ('kgal', 'm3') else key}"


def factor_text(pounds: Decimal, per: str, system: System) -> str:
    return f"{readable(factor(pounds, per, system))} {factor_unit(per, system)}"

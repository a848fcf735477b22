"""Phrases that findings share."""

from collections.abc import Iterable
from decimal import Decimal

from factors.display import amount_text, mass_text
from factors.numbers import readable
from factors.units import UNITS
from inventory.report import Report

LONGEST_LIST = 8


def listing(words: Iterable[str], joint: str = "and") -> str:
    names = list(words)
    if len(names) > LONGEST_LIST:
        names[LONGEST_LIST - 1 :] = [f"{len(names) - LONGEST_LIST + 1} more"]
    *rest, last = names
    return f"{', '.join(rest)} {joint} {last}" if rest else last


def percent(value: Decimal) -> str:
    return f"{readable(value)}%"


def weight(tons: Decimal, report: Report) -> str:
    return amount_text(tons, "ton", report.result.units)


def emitted(tons: Decimal, report: Report) -> str:
    units = report.result.units
    return f"{mass_text(tons, units)} {UNITS[units.ton].label}"

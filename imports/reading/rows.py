"""What activity rows and scale tickets share: whose they are, and their amounts."""

import re
from collections.abc import Iterator
from decimal import Decimal
from enum import Enum
from functools import partial
from typing import Any

from factors.commodities import BUSHEL_WEIGHTS, read_commodity
from factors.units import AMOUNT_UNITS, UNITS, spell
from imports.grids.grid import Cell
from imports.reading.cells import keyword, read_name, shown
from imports.reading.columns import COLUMNS
from imports.reading.headings import unit_key
from imports.reading.notation import read_quantity
from imports.reading.settings import NOTHING, read_fixed
from imports.reading.table import Spoilt, Table
from imports.remarks import Unanswered
from imports.statements import StatedAmount, StatedFacility, StatedYear
from inventory.searching import fold
from reports.sheet_rows import AUTO, IDLE

UNIT_CHOICES = {spell(key): UNITS[key].label for key in AMOUNT_UNITS} | {"short ton": "short tons"}


class Word(Enum):
    """What an amount can be other than a number."""

    DERIVED = (AUTO, "derived")
    IDLED = (IDLE, "not operated", "not operating", "idle")


def names(table: Table, key: str) -> list[Any]:
    return table.read(key, partial(read_name, length=COLUMNS[key].length))


def place_rows(
    table: Table, years: list[Any]
) -> tuple[list[StatedFacility], list[StatedFacility], list[StatedYear]]:
    """The facilities, and for each row its facility and its year."""
    answers = table.remarks.answers
    facility_names = _completed(table, "facility", names(table, "facility"), answers.facility)
    years = _completed(table, "year", years, answers.year)
    facilities: dict[str, StatedFacility] = {}
    places: dict[tuple[Any, Any], tuple[StatedFacility, StatedYear]] = {}
    for row, place in zip(table.rows, zip(facility_names, years, strict=True), strict=True):
        if place in places:
            continue
        name, year = (None if part is Spoilt.CELL else part for part in place)
        facility = facilities.setdefault(fold(name or ""), StatedFacility(row=row, name=name or ""))
        places[place] = facility, facility.years.setdefault(year, StatedYear(row=row))
    placed = [places[place] for place in zip(facility_names, years, strict=True)]
    return list(facilities.values()), [f for f, _ in placed], [year for _, year in placed]


def _completed(table: Table, key: str, values: list[Any], default: Any) -> list[Any]:
    """A blank stands for the file's only facility or year. Among several it is a fault."""
    distinct = set(values)
    if None not in distinct:
        return values
    given = {fold(str(value)): value for value in distinct - {None, Spoilt.CELL}}
    if len(given) > 1:
        for row, value in zip(table.rows, values, strict=True):
            if value is None:
                table.remarks.fault(row, key, f"Give the {key}: the other rows name several.")
    only = next(iter(given.values())) if len(given) == 1 else None if given else default
    return [only if value is None else value for value in values]


def read_amounts(
    table: Table, key: str, mark: str, months: list[Any], measures: list[tuple[Any, Any, Any]]
) -> Iterator[StatedAmount | Word | Spoilt | None]:
    """One for each row. `measures` are its unit, commodity and bushel weight."""
    heading_unit = table.columns[key].unit
    if heading_unit and "unit" in table.columns and re.fullmatch(r"\d{4}|annual", heading_unit):
        heading_unit = ""
    cells = table.read(key, partial(_read_amount, mark=mark))
    units: dict[tuple[Any, Any], str | ValueError] = {}
    for row, cell, month, measure in zip(table.rows, cells, months, measures, strict=True):
        if not isinstance(cell, tuple):
            yield cell
            continue
        value, own_unit = cell
        row_unit, commodity, weight = measure
        if row_unit is Spoilt.CELL or commodity is Spoilt.CELL or weight is Spoilt.CELL:
            yield Spoilt.CELL
            continue
        if (unit := units.get((own_unit, row_unit))) is None:
            unit = units[own_unit, row_unit] = _unit(table, own_unit, row_unit, heading_unit)
        if isinstance(unit, ValueError):
            table.remarks.fault(
                row, "unit" if "unit" in table.columns and not own_unit else key, unit
            )
            yield Spoilt.CELL
        else:
            yield StatedAmount(row, key, value, unit, commodity or "", weight, month)


def read_measures(table: Table, mark: str) -> list[tuple[Any, Any, Any]]:
    def commodity(cell: Cell) -> str | None:
        if (word := keyword(cell)) in NOTHING:
            return None
        return listed if (listed := read_commodity(word)) in BUSHEL_WEIGHTS else read_name(cell, 60)

    def weight(cell: Cell) -> Decimal | None:
        if keyword(cell) in NOTHING:
            return None
        return read_fixed(cell, COLUMNS["bushel_weight"], table.columns["bushel_weight"].unit, mark)

    columns = names(table, "unit"), table.read("commodity", commodity)
    return list(zip(*columns, table.read("bushel_weight", weight), strict=True))


def _read_amount(cell: Cell, mark: str) -> tuple[Decimal, str] | Word:
    try:
        number, unit = read_quantity(cell, mark)
    except ValueError:
        for word in Word:
            if keyword(cell) in word.value:
                return word
        if keyword(cell) in NOTHING:
            raise ValueError(
                f"“{shown(cell)}” may mean nothing or not known. Write 0 or “{IDLE}”, or leave "
                "the cell blank."
            ) from None
        raise
    if unit and not unit_key(unit, AMOUNT_UNITS):
        raise ValueError(f"“{shown(cell)[:40]}” is not a number, or a number and its unit.")
    return number, unit


def _unit(table: Table, *written: str | None) -> str | ValueError:
    """The one unit that a cell, its row and its heading give between them."""
    first, *others = [unit for unit in written if unit] or [""]
    for other in others:
        if (unit_key(other) or fold(other)) != (unit_key(first) or fold(first)):
            return ValueError(f"This amount is given both in “{first}” and in “{other}”.")
    try:
        return first or _stand_in(table)
    except Unanswered as problem:
        return problem


def _stand_in(table: Table) -> str:
    if "unit" in table.columns and table.columns["unit"].samples(1):
        raise Unanswered("", "Give the unit of this amount.")
    problem = "The file does not give the unit of its amounts."
    if unit_key(unit := table.remarks.answers.unit, AMOUNT_UNITS) and unit not in UNIT_CHOICES:
        return unit
    return table.remarks.ask("unit", None, "Unit of the amounts", UNIT_CHOICES, problem=problem)

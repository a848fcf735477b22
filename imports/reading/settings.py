"""Settings: cells that hold for a whole operation, year or facility, whichever row they are on."""

import re
from collections.abc import Sequence
from decimal import Decimal
from enum import Enum
from functools import partial
from typing import Any

from django_countries import countries

from factors.commodities import read_commodity
from factors.numbers import NUMBER, read_number
from imports.grids.grid import Cell
from imports.reading.cells import keyword, read_name, read_text, shown
from imports.reading.columns import Column, Holds, Scope, column_of, unit_column
from imports.reading.headings import squash
from imports.reading.notation import POINT, read_quantity
from imports.reading.table import Spoilt, Table
from imports.remarks import Remarks
from imports.statements import Setting, Settings

YES = ("yes", "y", "true", "1", "x")
NO = ("no", "n", "false", "0")
NOTHING = ("-", "–", "—", "n/a", "na")
_FREE_TEXT = ("note", "citation", "control_basis", "limit_reference", "facility_limit_reference")
_SYNONYMS = {
    "baghouse": "fabric-filter",
    "bagfilter": "fabric-filter",
    "filter": "fabric-filter",
    "mineraloil": "oil",
    "oiling": "oil",
    "waterspray": "wet-suppression",
    "watersprays": "wet-suppression",
    "enclosed": "enclosure",
    "vent": "stack",
    "calendaryear": "calendar",
    "rolling12months": "rolling",
    "kgt": "kg/tonne",
    "kgmg": "kg/tonne",
    "lbston": "lb/ton",
    "lbhr": "lb/h",
    "lbvmt": "lb/mile",
}
_UNIT_SPELLINGS = {
    "%": ("percent", "pct"),
    "lb/bu": ("lbbu", "lbsbu", "lb", "lbs"),
    "ppm": ("ppm",),
}


class Cleared(Enum):
    CELL = "The cell says “none”."


def choice_of(text: str, choices: dict[str, str]) -> str:
    word = squash(text)
    for key, label in choices.items():
        if word in (squash(key), squash(label)) or _SYNONYMS.get(word) == key:
            return key
    return ""


def read_settings(table: Table, key: str, mark: str, owners: Sequence[Settings]) -> list[int]:
    """Note a column's cells in each row's owner. Gives the indexes of the cells with faults."""
    column = column_of(key)
    assert column
    spoilt = []
    parse = partial(_read, table=table, key=key, column=column, mark=mark)
    for index, value in enumerate(table.read(key, parse)):
        if value is None:
            continue
        if value is Spoilt.CELL:
            spoilt.append(index)
            continue
        row = table.rows[index]
        if isinstance(value, tuple):
            value, unit = value
            state(owners[index], unit_column(key), unit, row, table.remarks)
        state(owners[index], key, None if value is Cleared.CELL else value, row, table.remarks)
    return spoilt


def state(settings: Settings, key: str, value: Any, row: int, remarks: Remarks) -> None:
    earlier = settings.get(key)
    if earlier is None:
        settings[key] = Setting(value, row)
    elif earlier.value == value or same_value(earlier.value, value):
        return
    elif key == "note":  # Rows may each have their own remark.
        if value not in earlier.value.split("\n"):
            earlier.value += f"\n{value}"
    else:
        remarks.fault(
            row,
            key,
            f"This says {_quoted(value)}, but row {earlier.row} says {_quoted(earlier.value)}. "
            "Rows that belong together must agree, or leave the cell blank.",
        )


def same_value(one: Any, other: Any) -> bool:
    """80, 80.0 and 80% are one parameter, and Cyclone and cyclone one name."""
    return isinstance(one, str) and isinstance(other, str) and _gist(one) == _gist(other)


def read_fixed(cell: Cell, column: Column, heading_unit: str, mark: str) -> Decimal:
    """A number that can be in one unit only."""
    number, unit = read_quantity(cell, mark)
    for stated in filter(None, (unit, heading_unit)):
        if squash(stated) not in _UNIT_SPELLINGS.get(column.unit, ()):
            wanted = f"in {column.unit}" if column.unit else "as a plain number"
            raise ValueError(f"Give this {wanted}, not in “{stated[:40]}”.")
    return number


def _gist(text: str) -> tuple[Decimal | None, str]:
    number = NUMBER.match(text)
    if not number:
        return None, text.casefold()
    digits = re.sub(r"[,\s]", "", number[0])
    return Decimal(digits), text[number.end() :].strip(" %").casefold()


def _quoted(value: Any) -> str:
    words = {None: "none", True: "yes", False: "no"}
    return f"“{words[value] if value is None or isinstance(value, bool) else str(value)[:60]}”"


def _read(cell: Cell, table: Table, key: str, column: Column, mark: str) -> Any:
    word = keyword(cell)
    if column.key in _FREE_TEXT:
        return read_text(cell, column.length)
    if word in NOTHING and column.key != "country":
        return None
    if word == "none" and word not in column.choices:
        return Cleared.CELL
    match column.holds:
        case Holds.NUMBER:
            return _read_number(cell, key, column, table.columns[key].unit, mark, table.remarks)
        case Holds.CHOICE:
            return _read_choice(shown(cell), column, table.remarks)
        case Holds.YES_NO if word in YES + NO:
            return word in YES
        case Holds.YES_NO:
            raise ValueError(f"Write yes or no, not “{shown(cell)[:40]}”.")
    text = read_name(cell, column.length)
    if column.key == "country":
        if code := countries.alpha2(text) or countries.by_name(text):
            return code
        raise ValueError(f"“{text}” is not a country. Use its two-letter code, such as US or CA.")
    return read_commodity(text) if key.endswith("_commodity") else text


def _read_choice(text: str, column: Column, remarks: Remarks) -> str:
    problem = f"“{text[:40]}” is not one of {', '.join(column.choices)}."
    prompt = f"Which {column.key.replace('_', ' ')} is “{text[:40]}”?"
    return choice_of(text, column.choices) or remarks.ask(
        column.key, text, prompt, column.choices, problem=problem
    )


def _read_number(
    cell: Cell, key: str, column: Column, heading_unit: str, mark: str, remarks: Remarks
) -> Any:
    """A number; a parameter's text; or either with the unit that belongs in another column."""
    partner = column_of(unit_column(key))
    if not partner and column.scope is not Scope.PARAMETER:
        return read_fixed(cell, column, heading_unit, mark)
    number, own_unit = read_quantity(cell, mark)
    unit = own_unit or heading_unit
    if not partner:
        as_typed = isinstance(cell, str) and mark == POINT and unit == own_unit
        if as_typed and _is_plain(shown(cell).removesuffix(unit), number):
            return cell
        return f"{number:f}{'' if unit == '%' else ' '}{unit}".strip()
    value = f"{number:f}" if column.scope is Scope.PARAMETER else number
    if not unit:
        return value
    return value, _read_choice(unit, partner, remarks) if partner.choices else unit


def _is_plain(text: str, number: Decimal) -> bool:
    try:
        return read_number(text) == number
    except ValueError:
        return False

"""Each row's year and month. Whether 01/02 is in January is decided once, for the whole file."""

import calendar
import datetime
import re
from collections.abc import Callable
from functools import partial
from typing import Any

from imports.grids.grid import Cell
from imports.reading.cells import keyword, shown
from imports.reading.table import Spoilt, Table
from imports.remarks import Unanswered
from inventory.models.year import FIRST_YEAR, LAST_YEAR

ORDERS = {"mdy": "Month first: 12/31/2025", "dmy": "Day first: 31/12/2025"}
When = tuple[int | None, int | None]  # Year and month.

_MONTHS = {"sept": 9} | {
    name.lower(): number
    for names in (calendar.month_name, calendar.month_abbr)
    for number, name in enumerate(names)
    if name
}
_WEEKDAYS = {name.lower() for name in (*calendar.day_name, *calendar.day_abbr)}
_WHOLE_YEAR = ("annual", "all", "year", "full year", "whole year", "-")
_TIME = re.compile(r"(?:t|,? +)\d{1,2}:\d\d.*| \d{1,2} ?[ap]m$|(?<=\d{8})t\d{4,6}.*")
_SERIAL = re.compile(r"(\d{5})(?:[.,]\d+)?")
_MOST_YEARS, _EARLIEST_SHORT_YEAR = 10, 10  # Past these, the numbers beside months are days.
_EXCEL_EPOCH = datetime.date(1899, 12, 30)


def read_dates(table: Table) -> tuple[list[Any], list[Any]]:
    """The rows' years and months, from those of year, month and date that the table has."""
    order = _order(table)
    years = table.read("year", read_year)
    months: list[Any] = [None] * len(years)
    for key, parse in (("month", _read_month), ("date", _read_date)):
        if key not in table.columns:
            continue
        for index, when in enumerate(_read_short(table, key, partial(parse, order=order))):
            if when is Spoilt.CELL:
                years[index] = years[index] or when
            elif when:
                for name, values, value in (("year", years, when[0]), ("month", months, when[1])):
                    if values[index] is None:
                        values[index] = value
                    elif value and values[index] not in (value, Spoilt.CELL):
                        message = f"This is in {name} {value}, but the row says {values[index]}."
                        table.remarks.fault(table.rows[index], key, message)
    return years, months


def read_year(cell: Cell) -> int:
    if isinstance(cell, datetime.date):
        return _checked(cell.year)
    year = re.fullmatch(r"(?:cy ?)?([0-9])[, .]?([0-9]{3})(?:[.,]0+)?", keyword(cell))
    if not year:
        raise ValueError(f"“{shown(cell)[:40]}” is not a year. Write it like 2025.")
    return _checked(int(year[1] + year[2]))


def _short(cell: Cell, key: str) -> tuple[int, int] | None:
    """The month and the number of 25-Oct or Oct-25. Only as a month is Oct-25 surely of 2025."""
    words = _words(cell) if isinstance(cell, str) else []
    if len(words) != 2 or (key == "month" and words[0] in _MONTHS):
        return None
    number, name = words if words[1] in _MONTHS else words[::-1]
    is_short = name in _MONTHS and number.isdecimal() and len(number) < 3
    return (_MONTHS[name], int(number)) if is_short else None


def _read_short(table: Table, key: str, parse: Callable[[Cell], When | None]) -> list[Any]:
    """Excel shows 25 October as 25-Oct, and October 2025 as Oct-25. People type either for both."""
    remarks = table.remarks
    numbers = {short[1] for cell in set(table.columns[key].cells) if (short := _short(cell, key))}
    days = len(numbers) > _MOST_YEARS or min(numbers, default=0) < _EARLIEST_SHORT_YEAR

    def read(cell: Cell) -> When | None:
        if not (short := _short(cell, key)):
            return parse(cell)
        (month, number), text = short, shown(cell)
        meaning = remarks.ask(
            "short_date",
            "",
            "Is the number beside a month’s name a day or a year?",
            {"day": "A day", "year": "A year"},
            problem=f"In “{text}”, {number} can be a day or a year.",
            default="day" if days else "",
            sure=True,
        )
        if meaning == "year":
            return parse(cell)
        if not 1 <= number <= 31:
            raise ValueError(f"“{text}” is not a {key}. Write it like 2025-12-31.")
        if not ("year" in table.columns or remarks.answers.year):
            raise ValueError(f"“{text}” has no year. Write it like 2025-12-31, or give the year.")
        remarks.note("Dates with no year were all taken to be in the year that is given.")
        return None, month

    return table.read(key, read)


def _checked(year: int) -> int:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(f"The year must be from {FIRST_YEAR} to {LAST_YEAR}, not {year}.")
    return year


def _read_month(cell: Cell, order: str) -> When | None:
    word = keyword(cell)
    if word in _WHOLE_YEAR:
        return None
    if number := re.fullmatch(r"([0-9]{1,2})(?:[.,]0+)?", word):
        if not 1 <= int(number[1]) <= 12:
            raise ValueError(f"A month is from 1 to 12, not {word}.")
        return None, int(number[1])
    return (None, _MONTHS[word]) if word in _MONTHS else _read_date(cell, order, "month")


def _read_date(cell: Cell, order: str, noun: str = "date") -> When:
    if isinstance(cell, datetime.date):
        return _checked(cell.year), cell.month
    try:
        date = _parse(cell, order or "mdy")
    except (ValueError, OverflowError):
        example = "2025-12-31" if noun == "date" else "12 or December"
        raise ValueError(
            f"“{shown(cell)[:40]}” is not a {noun}. Write it like {example}."
        ) from None
    return _checked(date.year), date.month


def _words(cell: Cell) -> list[str]:
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", _TIME.sub("", keyword(cell)))
    return [word for word in re.findall(r"[0-9]+|[^\W\d]+", text) if word not in _WEEKDAYS]


def _parse(cell: Cell, order: str) -> datetime.date:
    if serial := _SERIAL.fullmatch(shown(cell)):
        return _EXCEL_EPOCH + datetime.timedelta(int(serial[1]))
    words = _words(cell)
    if len(words) == 1 and len(words[0]) in (6, 8, 14):
        words = list(filter(None, (words[0][:4], words[0][4:6], words[0][6:8])))
    named = next((word for word in words if word in _MONTHS), None)
    if named:
        words.remove(named)
        words = words[::-1] if words and len(words[0]) == 4 else words
        day, year = words if len(words) == 2 else ("1", *words)
        month = str(_MONTHS[named])
    elif len(words) == 2:
        month, year = sorted(words, key=len)
        day = "1" if len(year) == 4 else ""
    elif words and len(words[0]) == 4:
        year, month, day = words
    else:
        month, day, year = words
        month, day = (month, day) if order == "mdy" else (day, month)
    if len(year) not in (2, 4):
        raise ValueError(year)
    century = 0 if len(year) == 4 else 1900 if int(year) >= 70 else 2000
    return datetime.date(century + int(year), int(month), int(day))


def _order(table: Table) -> str:
    """Blank if no date depends on it."""
    shows: dict[str, tuple[str, Cell]] = {}  # An example of each order, and "" of doubt.
    for key in table.columns.keys() & {"date", "month"}:
        for cell in dict.fromkeys(table.columns[key].cells):
            words = _words(cell) if isinstance(cell, str) else []
            if len(words) == 3 and "".join(words).isdecimal() and max(map(len, words[:2])) < 3:
                first, second = int(words[0]), int(words[1])
                if first != second and min(first, second) <= 12:
                    order = "dmy" if first > 12 else "mdy" if second > 12 else ""
                    shows.setdefault(order, (key, cell))
        stated = table.columns[key].unit.lower()[:2]  # “Date (dd/mm/yyyy)”
        if shows and stated in ("dd", "mm"):
            shows.setdefault("dmy" if stated == "dd" else "mdy", (key, table.columns[key].heading))
    if not shows:
        return ""
    orders = [order for order in shows if order]
    key, cell = shows.get("dmy") or next(iter(shows.values()))
    problem = f"“{shown(cell)}” can have the month or the day first, and no other date settles it."
    if len(orders) > 1:
        problem = f"“{shown(cell)}” has the day first, but “{shown(shows['mdy'][1])}” the month."
    default = orders[0] if len(orders) == 1 else ""
    try:
        return table.remarks.ask(
            "date_order",
            None,
            "Order of dates",
            ORDERS,
            default=default,
            sure=True,
            problem="" if default else problem,
        )
    except Unanswered as unanswered:
        cells = table.columns[key].cells
        row = table.rows[cells.index(cell)] if cell in cells else table.heading_row
        table.remarks.fault(row, key, unanswered)
        return ""

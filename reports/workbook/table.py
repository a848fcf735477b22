"""A worksheet as a table with named columns, written from the top down."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from math import ceil
from textwrap import wrap
from typing import Any

import msgspec
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name

from reports.errors import TooLarge
from reports.gaps import NO_DATA
from reports.text import width

LAST_ROW = 1_048_576
LINE = 13  # Points.
TALLEST = 409
_OWN_CELL = re.compile(r"\[(\w+)\]")

# No format shows a small figure as 0.
STYLES: dict[str, dict[str, Any]] = {
    "text": {"text_wrap": True, "align": "left", "indent": 1},
    "plain": {"align": "left", "indent": 1},
    "number": {"align": "right"},
    "amount": {"align": "right", "num_format": "[>=1000]#,##0;General"},
    "factor": {"align": "right", "num_format": "[>=1]#,##0.000;[>=0.0001]0.000000;General"},
    "mass": {"align": "right", "num_format": "[>=100]#,##0.0;[>=0.001]0.0000;General"},
    "share": {"align": "right", "num_format": "[=0]\\–;[<0.001]0.0E+0;0.0%"},
}
STYLES["result"] = STYLES["mass"] | {"bold": True}
_BODY = {"valign": "top"}
_RULE = {"bottom": 1, "bottom_color": "#d8dee1"}
_INPUT = {"font_color": "#0b3fc4"}
_HEAD = {"bold": True, "text_wrap": True, "font_color": "white", "bg_color": "#16323f"}


class Formula(msgspec.Struct, frozen=True):
    """`[key]` in the text is that column's cell in the same row."""

    text: str
    value: Decimal | int | str | None  # For readers that do not recalculate. None is no data.


class Input(msgspec.Struct, frozen=True):
    """A value that formulas follow, set in blue."""

    value: Decimal | int | str | None


Value = Formula | Input | Decimal | int | str | None


class Column(msgspec.Struct, frozen=True):
    key: str
    heading: str
    width: float = 12
    style: str = "plain"


class Table:
    """Rows are numbered as the spreadsheet numbers them, from 1.

    A `sparse` table has gridlines for its rules, so that its many empty cells need no writing.
    """

    def __init__(
        self,
        book: Workbook,
        name: str,
        columns: Sequence[Column],
        preamble: Sequence[str] = (),
        *,
        sparse: bool = False,
    ) -> None:
        self._sparse = sparse
        body = _BODY if sparse else _BODY | _RULE
        self.name = name
        self.sheet = book.add_worksheet(name)
        self._places = {column.key: place for place, column in enumerate(columns)}
        self._letters = {key: xl_col_to_name(place) for key, place in self._places.items()}
        self._wrapped = {column.key: column.width for column in columns if column.style == "text"}
        self._formats = [
            [book.add_format(body | STYLES[column.style] | extra) for extra in ({}, _INPUT)]
            for column in columns
        ]
        # So that editing such a cell does not turn it into a formula either.
        self._quoted = book.add_format(body | STYLES["text"] | {"quote_prefix": True})
        self.next_row = 1
        self._begin(book, columns, preamble)

    @property
    def empty(self) -> bool:
        return self.next_row == self._head + 1

    def __contains__(self, key: str) -> bool:
        return key in self._places

    def cell(self, key: str, row: int) -> str:
        return f"{self.name}!{self._letters[key]}{row}"

    def span(self, key: str, rows: range, last: str = "") -> str:
        start, end = self._letters[key], self._letters[last or key]
        return f"{self.name}!${start}${rows[0]}:${end}${rows[-1]}"

    def append(self, values: Mapping[str, Value]) -> int:
        """Values for columns that this table lacks are passed over."""
        row = self.next_row
        if row > LAST_ROW:
            raise TooLarge(f"A workbook holds {LAST_ROW:,} rows a sheet. Export fewer facilities.")
        self._fit(row, ((values.get(key), room) for key, room in self._wrapped.items()))
        for key, place in self._places.items():
            if (value := values.get(key)) is not None or not self._sparse:
                self._write(row, place, value)
        self.next_row += 1
        return row

    def validate(self, key: str, rule: dict[str, Any]) -> None:
        place = self._places[key]
        self.sheet.data_validation(self._head, place, self.next_row - 2, place, rule)

    def _fit(self, row: int, cells: Iterable[tuple[Value, float]]) -> None:
        """LibreOffice does not make a row taller for its wrapped text."""
        lines = max(
            (_lines(text, room) for text, room in cells if isinstance(text, str)), default=1
        )
        if lines > 1:
            self.sheet.set_row(row - 1, min(LINE * lines + 2, TALLEST))

    def _write(self, row: int, place: int, value: Value) -> None:
        at, style = (row - 1, place), self._formats[place][isinstance(value, Input)]
        if isinstance(value, Input):
            value = value.value
        if isinstance(value, Formula):
            text = _OWN_CELL.sub(lambda own: f"{self._letters[own[1]]}{row}", value.text)
            cached = float(value.value) if isinstance(value.value, Decimal) else value.value
            self.sheet.write_formula(*at, text, style, NO_DATA if cached is None else cached)
        elif isinstance(value, Decimal | int):
            self.sheet.write_number(*at, float(value), style)
        elif value:
            self._write_text(*at, value, self._quoted if value[0] in "=+-@" else style)
        else:
            self.sheet.write_blank(*at, None, style)

    def _write_text(self, row: int, place: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take such a string for its own markup, and not escape it.
            self.sheet.write_rich_string(row, place, text[0], text[1], text[2:], style)
        else:
            self.sheet.write_string(row, place, str(text), style)

    def _begin(self, book: Workbook, columns: Sequence[Column], preamble: Sequence[str]) -> None:
        """The preamble is a title and then notes."""
        sheet = self.sheet
        title = book.add_format({"bold": True, "font_size": 15, "font_color": "#16323f"})
        note = book.add_format({"font_color": "#55656e"})
        for row, text in enumerate(preamble):
            self._write_text(row, 0, text, note if row else title)
        head = len(preamble) + 1 if preamble else 0
        self._fit(head + 1, ((column.heading, column.width) for column in columns))
        for place, column in enumerate(columns):
            side = {k: v for k, v in STYLES[column.style].items() if k in ("align", "indent")}
            sheet.set_column(place, place, column.width)
            sheet.write_string(head, place, column.heading, book.add_format(_HEAD | side))
        self._head = head + 1
        self.next_row = head + 2
        sheet.freeze_panes(head + 1, 0)
        sheet.hide_gridlines(0 if self._sparse else 2)
        sheet.set_landscape()
        sheet.set_margins(left=0.5, right=0.5)
        sheet.repeat_rows(head)
        sheet.fit_to_pages(1, 0)


@lru_cache(maxsize=1024)
def _lines(text: str, room: float) -> int:
    return sum(
        max(len(wrap(part, int(room))), ceil(width(part) / (room * 1.15)), 1)
        for part in text.splitlines()
    )


def number(value: Decimal) -> str:
    """A constant in a formula."""
    return f"{float(value):.15G}"


def times(text: str, ratio: Decimal) -> str:
    return text if number(ratio) == "1" else f"{text}*{number(ratio)}"

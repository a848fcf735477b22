"""Leaving out the rows that are not data: totals, repeated headings and footers."""

import math
import re
from collections.abc import Iterable, Iterator

from imports.answers import SKIP
from imports.grids.grid import Cell
from imports.reading.cells import keyword, rough_number, shown
from imports.reading.columns import MONTHS
from imports.reading.table import Strip, Table
from imports.remarks import Unanswered
from inventory.searching import fold

_WORD = r"(?:grand |sub[- ]?|annual |year |monthly )?(?:totals?|sum|summe|gesamt|totaal|totale)"
_TOTAL = re.compile(rf"{_WORD}(?: \(.*\)| \d{{4}})?")
_LIKE_TOTAL = re.compile(rf"{_WORD}\b.*|.* (?:sub-?)?totals?")
_HINT = re.compile(r"total|sum|gesamt|totaal", re.IGNORECASE)
_NAMES = ("facility", "operation", "operation_id")
_LABELS = ("source", "scc", "commodity", "month", "date", "year", "unit", "direction", "vehicle")


def trim(table: Table, tickets: bool) -> None:
    table.drop(set(_blank(table, table.strips)))
    table.drop(set(_repeated_headings(table)), "the headings again")
    table.drop(set(_totals(table, tickets)), "a total, which is never counted")
    table.drop(set(_blank(table, list(table.columns.values()))), "nothing in the columns read")
    table.drop(set(_footer(table)), "text below the table")


def _cell(table: Table, key: str, index: int) -> Cell:
    return table.columns[key].cells[index] if key in table.columns else ""


def _blank(table: Table, strips: list[Strip]) -> list[int]:
    indexes = list(range(len(table.rows)))
    for strip in strips:
        cells = strip.cells
        indexes = [index for index in indexes if cells[index] == ""]
    return indexes


def _repeated_headings(table: Table) -> Iterator[int]:
    first, *others = table.columns.values()
    for index in _where(first, {first.heading}):
        if all(fold(shown(strip.cells[index])) == fold(strip.heading) for strip in others):
            yield index


def _where(strip: Strip, cells: set[str]) -> list[int]:
    return [index for index, cell in enumerate(strip.cells) if cell in cells] if cells else []


def _totals(table: Table, tickets: bool) -> Iterator[int]:
    keys = {strip.letter: key for key, strip in table.columns.items()}
    # What every row of data has, and a total lacks.
    marks = ("date", "month") if tickets else ("source", "scc")
    if not table.columns.keys() & marks:
        marks = ("operation", "operation_id")
    for strip in table.strips:
        key = keys.get(strip.letter, "")
        hinted = (c for c in set(strip.cells) if isinstance(c, str) and _HINT.search(c))
        for index in _where(strip, {c for c in hinted if _LIKE_TOTAL.fullmatch(keyword(c))}):
            label = shown(strip.cells[index])
            exact = _TOTAL.fullmatch(keyword(label))
            marked = any(_cell(table, mark, index) != "" for mark in marks if mark != key)
            if key in _NAMES:
                doubtful = exact if marked else not exact and key in marks
                total = is_total(table, index, key, label) if doubtful else not marked
            elif key in _LABELS:
                total = bool(exact) or key != "source"
            else:  # A note may speak of totals, in a row that is none.
                total = not marked or bool(exact and not key and strip is table.strips[0])
            if total:
                yield index
    yield from _unlabelled_total(table)


def is_total(table: Table, index: int, key: str, label: str) -> bool:
    """“Total” beside a source, or “Total handled”, may be a name."""
    if "facility_units" in table.columns and _cell(table, "source", index) != "":
        return False  # Our own export, in which no total has a source.
    try:
        answer = table.remarks.ask(
            "total",
            label,
            f"What is “{label}”?",
            {SKIP: "A total: leave it out", "name": "A name: count it"},
            problem=f"“{label}” may be a total, which must not be counted, or a name.",
        )
    except Unanswered as problem:
        table.remarks.fault(table.rows[index], key, problem)
        return True
    return answer == SKIP


def _unlabelled_total(table: Table) -> Iterator[int]:
    """A last row with nothing but the sum of the amounts above it."""
    last = len(table.rows) - 1
    amounts = table.columns.keys() & {"amount", *MONTHS}
    others = table.columns.keys() - amounts - {"unit"}
    if last < 1 or any(_cell(table, key, last) != "" for key in others):
        return
    for key in amounts:
        if not ends_in_its_sum(table.columns[key].cells):
            return
    yield last


def ends_in_its_sum(cells: Iterable[Cell]) -> bool:
    *parts, total = map(rough_number, cells)
    return math.isclose(sum(parts), total)


def _footer(table: Table) -> Iterator[int]:
    """Closing rows of one text cell each, set off by an empty row."""
    amounts = table.columns.keys() & {"amount", *MONTHS}
    lone = []
    for index in reversed(range(1, len(table.rows))):
        filled = [cell for strip in table.strips if (cell := strip.cells[index]) != ""]
        if len(filled) > 1 or any(_cell(table, key, index) != "" for key in amounts):
            return
        lone.append(index)
        if table.rows[index] > table.rows[index - 1] + 1:
            yield from lone

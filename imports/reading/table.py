"""The table within a file: its sheet, its row of headings, and its cells column by column."""

from bisect import bisect_left
from collections.abc import Callable, Container, Iterator
from enum import Enum
from itertools import chain, compress, islice, pairwise, zip_longest
from typing import Any

import msgspec

from imports.grids import open_sheets
from imports.grids.grid import Broken, Cell, Grid, letter
from imports.reading.cells import Tidied, shown, tidy
from imports.reading.headings import read_heading, unit_key
from imports.remarks import Remarks, SheetFault, Unreadable
from inventory.searching import fold
from reports.sheet_rows import CALCULATED

OWN_SHEET = "activity"
_SEARCHED_ROWS = 60
_BATCH = 5000
NumberedRow = tuple[int, list[Cell]]


class Spoilt(Enum):
    CELL = "In place of the value of a cell that has a fault."


class Strip(msgspec.Struct, kw_only=True):
    """One column of the file."""

    heading: str
    letter: str
    unit: str = ""  # From its heading, or from a row of units below that.
    cells: list[Cell] = []

    @property
    def is_filled(self) -> bool:
        return self.cells.count("") < len(self.cells)

    def samples(self, count: int = 3) -> list[str]:
        return [
            shown(cell)[:30]
            for cell in islice((c for c in dict.fromkeys(self.cells) if c != ""), count)
        ]


class Table(msgspec.Struct, kw_only=True):
    remarks: Remarks
    delimiter: str
    heading_row: int
    rows: list[int]  # The number of each row that `strips` have a cell of.
    strips: list[Strip]
    columns: dict[str, Strip] = {}  # The strips that are read, by column.

    def read(self, key: str, parse: Callable[[Cell], Any]) -> list[Any]:
        """A value for each row: None for a blank. Each distinct cell is parsed once."""
        if key not in self.columns:
            return [None] * len(self.rows)
        cells = self.columns[key].cells
        values: dict[Cell, Any] = {}
        problems: dict[Cell, ValueError] = {}
        for cell in dict.fromkeys(cells):
            try:
                if isinstance(cell, Broken):
                    raise ValueError(cell.problem)
                values[cell] = None if cell == "" else parse(cell)
            except ValueError as problem:
                values[cell], problems[cell] = Spoilt.CELL, problem.with_traceback(None)
        for row, cell in zip(self.rows, cells, strict=True) if problems else ():
            if cell in problems:
                self.remarks.fault(row, key, problems[cell])
        return list(map(values.__getitem__, cells))

    def drop(self, indexes: Container[int], why: str = "") -> None:
        kept = [index not in indexes for index in range(len(self.rows))] if indexes else []
        if not kept:
            return
        if why:
            self.remarks.skipped([r for r, k in zip(self.rows, kept, strict=True) if not k], why)
        self.rows = list(compress(self.rows, kept))
        for strip in self.strips:
            strip.cells = list(compress(strip.cells, kept))


class _Start(msgspec.Struct):
    """A sheet, read as far as is needed to find its headings."""

    grid: Grid
    top: list[NumberedRow]
    rest: Iterator[NumberedRow]
    at: int  # The headings' place in `top`.
    known: int  # How many of them the reader knows.


def open_table(content: bytes, remarks: Remarks) -> Table:
    start = _choose_sheet(content, remarks)
    if not start.top:
        raise Unreadable.because("The file is empty.")
    titles, (heading_row, cells), below = (
        start.top[: start.at],
        start.top[start.at],
        start.top[start.at + 1 :],
    )
    if titles:
        title = next(shown(tidy(cell)) for cell in titles[0][1] if cell != "")
        remarks.skipped([row for row, _ in titles], f"above the headings (“{title[:60]}”)")
    headings = [" ".join(shown(tidy(cell)).split()) for cell in cells]
    strips = [
        Strip(heading=heading, letter=letter(index), unit=read_heading(heading).unit)
        for index, heading in enumerate(headings)
    ]
    if below and _take_units(below[0][1], strips):
        remarks.note(f"Row {below.pop(0)[0]} was read as the units of the columns.")
    table = Table(
        remarks=remarks,
        delimiter=start.grid.delimiter,
        heading_row=heading_row,
        rows=[],
        strips=strips,
    )
    _fill(table, chain(below, start.rest))
    _unmerge(table, start.grid)
    table.strips = [strip for strip in table.strips if not _is_calculated(strip)]
    return table


def _choose_sheet(content: bytes, remarks: Remarks) -> _Start:
    sheets = open_sheets(content, remarks)
    if not sheets:
        raise Unreadable.because("The workbook has no visible sheet.")
    starts: dict[str, _Start] = {}
    likely = [name for name in sheets if fold(name) == OWN_SHEET]
    if not (likely or (remarks.answers.sheet and "" not in sheets)):
        starts = {name: _start(read(), remarks) for name, read in sheets.items()}
        filled = [name for name, start in starts.items() if len(start.top) > start.at + 1]
        likely = [name for name in filled if starts[name].known > 1] or filled or list(sheets)[:1]
    chosen = next(iter(sheets))
    if len(sheets) > 1 or (chosen and remarks.answers.sheet):
        chosen = remarks.ask(
            "sheet",
            None,
            "Sheet to read",
            {name: name for name in sheets},
            default=likely[0] if len(likely) == 1 else "",
            sure=True,
            problem=f"Several sheets could hold the data: {', '.join(likely)}."
            if likely[1:]
            else "",
        )
    if others := [f"“{name}”" for name in sheets if name != chosen]:
        remarks.note(f"Read the sheet “{chosen}”, and not {', '.join(others)}.")
    return starts.get(chosen) or _start(sheets[chosen](), remarks)


def _start(grid: Grid, remarks: Remarks) -> _Start:
    rows = ((n, row) for n, row in enumerate(grid.rows, 1) if row.count("") < len(row))
    top = list(islice(rows, _SEARCHED_ROWS))
    texts = [[text for c in row if isinstance(text := tidy(c), str) and text] for _, row in top]
    known = [
        len({remarks.answers.to("column", t) or read_heading(t).key for t in row} - {""})
        for row in texts
    ]
    # Without known headings, take the first row that is as full as any.
    scores = known if max(known, default=0) > 1 else [len(row) for row in texts]
    at = scores.index(max(scores)) if top else 0
    return _Start(grid, top, rows, at, known[at] if top else 0)


def _take_units(row: list[Cell], strips: list[Strip]) -> bool:
    units = {
        index: text.strip("()[] ")
        for index, cell in enumerate(row[: len(strips)])
        if (text := shown(tidy(cell))).strip("-– ")
    }
    bracketed = all(shown(row[index]).strip().startswith(("(", "[")) for index in units)
    if not (units and (bracketed or all(map(unit_key, units.values())))):
        return False
    for index, unit in units.items():
        strips[index].unit = unit
    return True


def _is_calculated(strip: Strip) -> bool:
    return strip.heading.lower().replace(" ", "_").startswith(CALCULATED)


def _fill(table: Table, rows: Iterator[NumberedRow]) -> None:
    strips, tidied, width = table.strips, Tidied(), len(table.strips)
    while batch := list(islice(rows, _BATCH)):
        if table.delimiter:
            batch = [
                (n, row[:width]) for n, row in batch if len(row) <= width or _fits(table, n, row)
            ]
        columns = list(zip_longest(*(row for _, row in batch), fillvalue=""))
        for index in range(len(strips), len(columns)):
            strips.append(Strip(heading="", letter=letter(index), cells=[""] * len(table.rows)))
        for strip, cells in zip_longest(strips, columns, fillvalue=("",) * len(batch)):
            assert isinstance(strip, Strip) and isinstance(cells, tuple)
            if not _is_calculated(strip):
                # To a dict, True is 1.
                strip.cells += map(tidy if bool in map(type, cells) else tidied.__getitem__, cells)
        table.rows += (number for number, _ in batch)


def _fits(table: Table, number: int, row: list[Cell]) -> bool:
    """A row longer than the headings has most often been shifted by the comma in 40,000."""
    width, texts = len(table.strips), [shown(cell).strip() for cell in row]
    split = table.delimiter == "," and any(
        a.isdigit() and len(a) < 4 and b[:3].isdigit() and b[3:4] in ("", ".")
        for a, b in pairwise(texts)
        if len(b) > 2
    )
    if not (split or any(texts[width:])):
        return True
    message = (
        f"This row has {len(row)} cells under {width} headings. Put quotation marks around a "
        f"number or name that has “{table.delimiter}” in it."
    )
    table.remarks.add([SheetFault(row=number, letter=letter(width), message=message)])
    return False


def _unmerge(table: Table, grid: Grid) -> None:
    """A cell merged down several rows speaks for each, unless it is an amount."""
    for (top, column), (bottom, _) in grid.merges:
        first, end = bisect_left(table.rows, top + 1), bisect_left(table.rows, bottom + 2)
        if end - first < 2 or table.rows[first] != top + 1 or column >= len(table.strips):
            continue
        strip = table.strips[column]
        key = table.remarks.answers.to("column", strip.heading) or read_heading(strip.heading).key
        if strip.cells and not key.startswith("amount"):
            strip.cells[first:end] = [strip.cells[first]] * (end - first)

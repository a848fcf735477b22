"""A sheet as rows of cells, whatever kind of file it came from, and how large one may be."""

import datetime
from collections.abc import Callable, Iterator
from decimal import Decimal

import msgspec

from imports.remarks import Unreadable

MAX_BYTES = 50 * 1024 * 1024
MAX_UNPACKED_BYTES = 500 * 1024 * 1024
MAX_ROWS = 1_000_000
MAX_CELLS = 25_000_000  # Rows × columns: a sheet is held as a rectangle, empty cells and all.


class Percent(msgspec.Struct, frozen=True):
    """A cell that holds 0.99 and shows 99%."""

    shown: Decimal


class Broken(msgspec.Struct, frozen=True):
    """A cell with an error or an uncalculated formula, which must not pass for an empty one."""

    problem: str


Cell = str | float | datetime.date | datetime.time | datetime.timedelta | Percent | Broken
Marks = dict[int, dict[int, Cell]]  # By row and column, from 0: cells that are more than they seem.
Merge = tuple[tuple[int, int], tuple[int, int]]  # Its first and last cell.

UNCALCULATED = Broken(
    "This formula has no saved result. Open the workbook in a spreadsheet program and save it."
)


class Grid(msgspec.Struct, frozen=True):
    rows: Iterator[list[Cell]]  # From A1. An empty cell is "".
    delimiter: str = ""  # Blank for a workbook.
    merges: tuple[Merge, ...] = ()


Sheets = dict[str, Callable[[], Grid]]  # By name. A sheet is read only when it is called.


def percent(fraction: float) -> Percent:
    return Percent(Decimal(f"{fraction * 100:.15g}"))


def error(shown: str) -> Broken:
    return Broken(f"This cell holds the spreadsheet error {shown[:20]}".strip() + ".")


def letter(index: int) -> str:
    """Column 0 is A."""
    before, last = divmod(index, 26)
    return (letter(before - 1) if before else "") + chr(ord("A") + last)


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise Unreadable.because("The file is larger than 50 MB. Split it into several.")


def check_extent(rows: int, columns: int) -> None:
    if rows > MAX_ROWS + 1:  # And one of headings.
        raise Unreadable.because("The file has more than 1,000,000 rows. Split it into several.")
    if rows * columns > MAX_CELLS:
        raise Unreadable.because(
            f"The sheet reaches to row {rows:,} and column {letter(columns - 1)}, which is more "
            "than 25,000,000 cells. Delete what lies outside the table, or split it."
        )

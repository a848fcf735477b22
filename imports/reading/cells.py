"""Cells as text."""

import datetime
import math
import re
import unicodedata

from factors.commodities import BUSHEL_WEIGHTS, read_commodity
from imports.grids.grid import Broken, Cell, Percent, error

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
# Spreadsheets and our own CSV keep text from being taken for a formula or a number in these ways.
_GUARDED = re.compile(r"""'(?=[\s']*[-+=@])(.*)|="([^"]*)\"""", re.DOTALL)
_ERROR = re.compile(r"#(N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!)|#{4,}")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


class Tidied(dict[Cell, Cell]):
    """Looking a cell up tidies it, once. Equal cells then share one object, which saves memory."""

    def __missing__(self, cell: Cell) -> Cell:
        self[cell] = tidied = tidy(cell)
        return tidied


def tidy(cell: Cell) -> Cell:
    if isinstance(cell, bool):
        return str(cell).upper()
    if not isinstance(cell, str):
        return cell
    if not (cell.isascii() and cell.isprintable()):
        cell = _CONTROL.sub(" ", unicodedata.normalize("NFC", cell).translate(_INVISIBLE))
    text = cell.strip()
    if text.startswith(("'", "=")) and (guarded := _GUARDED.fullmatch(text)):
        return (guarded[1] or guarded[2]).strip()
    return error(text) if text.startswith("#") and _ERROR.fullmatch(text) else text


def shown(cell: Cell) -> str:
    """The cell as its user sees it."""
    match cell:
        case str():
            return cell
        case float() | int():
            return f"{cell:.15g}"
        case Percent():
            return f"{cell.shown:f}%"
        case Broken():
            return "#"
        case datetime.datetime() if cell.time() == datetime.time():
            return cell.date().isoformat()
    return str(cell)


def rough_number(cell: Cell) -> float:
    """For spotting a sum or a copy, and never for a figure. NaN if it is no plain number."""
    try:
        return float(shown(cell).replace(",", "") or 0)
    except ValueError:
        return math.nan


def is_listed_grain(cell: Cell) -> bool:
    return read_commodity(keyword(cell)) in BUSHEL_WEIGHTS


def read_text(cell: Cell, length: int) -> str:
    text = shown(cell)
    if len(text) > length:
        raise ValueError(f"“{text[:30]}…” is too long. Use at most {length} characters.")
    return text


def read_name(cell: Cell, length: int) -> str:
    return " ".join(read_text(cell, length).split())


def keyword(cell: Cell) -> str:
    """A cell as it is compared with the words that the reader knows."""
    text = unicodedata.normalize("NFKC", shown(cell)).casefold()
    return " ".join(text.replace("_", " ").split()).rstrip(".:")

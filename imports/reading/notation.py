"""Numbers. Whether 1.250 is a thousand and more is decided once, for the whole file."""

import re
from decimal import Decimal

from factors.numbers import within_reason
from imports.grids.grid import Cell, Percent
from imports.reading.cells import shown
from imports.reading.columns import Holds, column_of
from imports.reading.table import Table

POINT, COMMA = "point", "comma"
MARKS = {POINT: "A point: 1,234.5", COMMA: "A comma: 1.234,5"}

_PLAIN = str.maketrans(
    {chr(0xFEE0 + code): chr(code) for code in range(0x21, 0x7F)}
    | dict.fromkeys("\xa0\u202f\u2009\u3000", " ")
    | {"−": "-", "’": "'"}
)
_PARTS = re.compile(r"([-+]?[\d.,' ]*\d[.,]?(?:[eE][-+]?\d{1,3})?) *((?:%|[^\W\d]).*)?", re.ASCII)


def _grammar(mark: str, other: str) -> re.Pattern[str]:
    groups = "|".join(rf"(?:{separator}\d{{3}})+" for separator in (other, " ", "'"))
    whole = rf"[1-9]\d{{0,2}}(?:{groups})|\d+"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:{mark}\d*)?|{mark}\d+)(?:[eE][-+]?\d+)?")


_GRAMMARS = {POINT: _grammar(r"\.", ","), COMMA: _grammar(",", r"\.")}
_MACHINE = {POINT: str.maketrans("", "", ", '"), COMMA: str.maketrans(",", ".", ". '")}


def read_quantity(cell: Cell, mark: str) -> tuple[Decimal, str]:
    """A cell's number, and the unit after it if there is one."""
    if isinstance(cell, float | int):
        # A spreadsheet keeps fifteen digits; the rest is the noise of binary fractions.
        return within_reason(Decimal(f"{cell:.15g}")), ""
    if isinstance(cell, Percent):
        return within_reason(cell.shown), "%"
    if not isinstance(cell, str):
        raise ValueError(f"This cell holds a date or time ({shown(cell)}), not a number.")
    if cell.isascii() and cell.isdigit() and len(cell) < 13:
        return Decimal(cell), ""
    digits, unit = _parts(cell)
    if _GRAMMARS[mark].fullmatch(digits):
        return within_reason(Decimal(digits.translate(_MACHINE[mark]))), unit
    if any(grammar.fullmatch(digits) for grammar in _GRAMMARS.values()):
        raise ValueError(f"“{cell}” is not a number in a file whose decimal mark is the {mark}.")
    raise ValueError(f"“{cell[:40]}” is not a number.")


def decimal_mark(table: Table) -> str:
    sure, doubtful = _evidence(table)
    if list(sure) == [COMMA] and not doubtful and table.delimiter != ";":
        table.remarks.note(f"The decimal mark is the comma, as in {_where(table, *sure[COMMA])}.")
    if not (doubtful or len(sure) > 1 or table.remarks.answers.decimal_mark):
        return next(iter(sure), POINT)
    problem, default = "", ""
    if len(sure) > 1:
        key, cell = sure[COMMA]
        problem = f"“{cell}” has a decimal comma, but {_where(table, *sure[POINT])} has a point."
    elif doubtful:
        key, cell = doubtful.get(",") or doubtful["."]
        small = read_quantity(cell, COMMA if "," in _parts(cell)[0] else POINT)[0]
        problem = (
            f"“{cell}” can mean {small.normalize():f} or {small.scaleb(3):f}, and the file does "
            "not show whether its decimal mark is the point or the comma."
        )
        default = _likely(table, sure, doubtful)
    try:
        mark = table.remarks.ask(
            "decimal_mark",
            None,
            "Decimal mark",
            MARKS,
            default=default,
            sure=True,
            problem="" if default else problem,
        )
    except ValueError as unanswered:
        table.remarks.fault(
            _row(table, key, cell) if problem else None, problem and key, unanswered
        )
        table.remarks.stop_at_faults()
        raise
    if doubtful and len(sure) < 2:
        number = read_quantity(cell, mark)[0].normalize()
        table.remarks.note(f"The decimal mark is the {mark}: “{cell}” was read as {number:f}.")
    return mark


Examples = dict[str, tuple[str, str]]  # A column and one of its cells.


def _likely(table: Table, sure: Examples, doubtful: Examples) -> str:
    """The mark that the rest of the file points to; blank where that is too little."""
    european = table.delimiter == ";"
    if COMMA in sure:
        # One mistyped 40,00 must not make every 10,000 a ten.
        return COMMA if european or "," not in doubtful else ""
    own_workbook = not table.delimiter and "facility_units" in table.columns
    if sure or table.delimiter == "," or own_workbook:
        return POINT
    american = not european and table.remarks.answers.units != "metric"
    return POINT if american and "." not in doubtful else ""


def _evidence(table: Table) -> tuple[Examples, Examples]:
    """Cells that fit only one mark, by that mark; and cells that fit both, by their separator."""
    sure: Examples = {}
    doubtful: Examples = {}
    for key, strip in table.columns.items():
        column = column_of(key)
        for cell in dict.fromkeys(strip.cells) if column and column.holds is Holds.NUMBER else ():
            if not isinstance(cell, str) or cell.isdigit():
                continue
            digits = _parts(cell)[0]
            fits = [mark for mark, grammar in _GRAMMARS.items() if grammar.fullmatch(digits)]
            if len(fits) == 1:
                sure.setdefault(fits[0], (key, cell))
            elif fits and (separator := "," if "," in digits else "." if "." in digits else ""):
                doubtful.setdefault(separator, (key, cell))
    return sure, doubtful


def _parts(text: str) -> tuple[str, str]:
    text = text if text.isascii() else text.translate(_PLAIN)
    if len(text) > 60:
        return "", ""
    if text.startswith("(") and text.endswith(")"):  # As accountants write a negative number.
        text = f"-{text[1:-1]}"
    elif text.endswith("-"):
        text = f"-{text[:-1]}"
    parts = _PARTS.fullmatch(text)
    return (parts[1], parts[2] or "") if parts else ("", "")


def _row(table: Table, key: str, cell: str) -> int:
    return table.rows[table.columns[key].cells.index(cell)]


def _where(table: Table, key: str, cell: str) -> str:
    return f"“{cell}” in row {_row(table, key, cell)}"

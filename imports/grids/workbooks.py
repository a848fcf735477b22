"""XLSX and ODS. Calamine reads the values; it tells neither a percentage nor an error."""

import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from lxml import etree
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from imports.grids import ods, xlsx
from imports.grids.grid import MAX_UNPACKED_BYTES, Cell, Grid, Marks, Sheets
from imports.grids.text import NOT_A_SHEET
from imports.remarks import Remarks, Unreadable

DAMAGED = (
    "The workbook cannot be opened: it is damaged, or locked by a password. Open it in a "
    "spreadsheet program and save a copy."
)
_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    etree.XMLSyntaxError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
)


def open_sheets(content: bytes, remarks: Remarks) -> Sheets:
    with _refusing_damage():
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise Unreadable.because("Unpacked, the workbook is larger than 500 MB. Split it.")
        marks_of: Callable[[str], Marks]
        if "content.xml" in archive.namelist():
            marks_of = ods.survey(archive).__getitem__
        elif xlsx.WORKBOOK in archive.namelist():
            marks_of = partial(xlsx.survey, archive, remarks)
        else:
            raise Unreadable.because(f"{NOT_A_SHEET} It is a ZIP archive of another kind.")
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets: Sheets = {}
    for sheet in workbook.sheets_metadata:
        if sheet.visible != SheetVisibleEnum.Visible and sheet.name != remarks.answers.sheet:
            remarks.note(f"Left out the hidden sheet “{sheet.name}”.")
        elif sheet.typ == SheetTypeEnum.WorkSheet:
            sheets[sheet.name] = partial(_grid, workbook, sheet.name, marks_of)
    return sheets


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except BaseException as problem:
        # A panic in calamine arrives as an exception whose class cannot be imported.
        if isinstance(problem, _DAMAGE) or type(problem).__name__ == "PanicException":
            raise Unreadable.because(DAMAGED) from problem
        raise


def _grid(workbook: CalamineWorkbook, name: str, marks_of: Callable[[str], Marks]) -> Grid:
    with _refusing_damage():
        marks = marks_of(name)  # First, as it refuses a sheet too large to hold.
        sheet = workbook.get_sheet_by_name(name)
        if sheet.start is None:
            return Grid(iter(()))
        rows = _rows(sheet.iter_rows(), sheet.start[1], marks)
        return Grid(rows, merges=tuple(sheet.merged_cell_ranges or ()))


def _rows(rows: Iterator[list[Any]], indent: int, marks: Marks) -> Iterator[list[Cell]]:
    margin: list[Cell] = [""] * indent
    with _refusing_damage():
        for index, row in enumerate(rows):
            cells = margin + row
            for column, mark in marks.pop(index, {}).items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = mark
            yield cells

"""Excel 97-2003 workbooks, by xlrd: unlike calamine it shows their formats and errors."""

import io
from functools import partial
from typing import Any

import xlrd

from imports.grids.grid import Cell, Grid, Sheets, error, percent
from imports.grids.workbooks import DAMAGED
from imports.grids.xlsx import is_percent_format
from imports.remarks import Remarks, Unreadable


def open_sheets(content: bytes, remarks: Remarks) -> Sheets:
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except Exception as problem:  # It meets damage with whatever error comes first.
        raise Unreadable.because(DAMAGED) from problem
    sheets: Sheets = {}
    for sheet in book.sheets():
        if sheet.visibility and sheet.name != remarks.answers.sheet:
            remarks.note(f"Left out the hidden sheet “{sheet.name}”.")
        else:
            sheets[sheet.name] = partial(_grid, book, sheet)
    return sheets


def _grid(book: Any, sheet: Any) -> Grid:
    formats = {
        key for key, own in book.format_map.items() if is_percent_format(own.format_str or "")
    }
    percent_styles = {style.xf_index for style in book.xf_list if style.format_key in formats}

    def value(cell: Any) -> Cell:
        match cell.ctype:
            case xlrd.XL_CELL_ERROR:
                return error(xlrd.error_text_from_code.get(cell.value, ""))
            case xlrd.XL_CELL_BOOLEAN:
                return bool(cell.value)
            case xlrd.XL_CELL_DATE if 0 <= cell.value < 2_000_000:
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
            case xlrd.XL_CELL_NUMBER if cell.xf_index in percent_styles:
                return percent(cell.value)
        return cell.value

    rows = ([value(cell) for cell in row] for row in sheet.get_rows())
    merges = (((top, left), (end - 1, right - 1)) for top, end, left, right in sheet.merged_cells)
    return Grid(rows, merges=tuple(merges))

"""A workbook to fill in, with a year's operations and whatever amounts it has so far."""

import io
from typing import Any

import xlsxwriter

from factors.catalogue import catalogue
from factors.commodities import BUSHEL_WEIGHTS
from factors.methods import METHODS
from factors.units import local, spell
from imports.reading.rows import UNIT_CHOICES
from inventory.inputs import Inputs
from reports.sheet_rows import AUTO, IDLE, USUAL_COLUMNS, Row, sheet_rows

_SPARE_ROWS = 1000
_HELP = (
    "Fill in the amount and unit of each operation on the sheet Activity, then import this file.",
    "For several commodities or months, copy the operation’s row: its rows add up.",
    "Bushels need a commodity, or their weight in lb/bu.",
    f"Write “{IDLE}” for an operation that stood still. “{AUTO}” derives the tonnage handled.",
    "A blank amount changes nothing. Controls and other settings stay as they are in Dustbook.",
    "To add an operation, give it a name and one of the sources below.",
)


def render_template(inputs: Inputs) -> bytes:
    _, rows = sheet_rows([inputs])
    file = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(file, options) as workbook:
        _activity(workbook, [_with_unit(row, inputs) for row in rows])
        _help(workbook)
    return file.getvalue()


def _with_unit(row: Row, inputs: Inputs) -> Row:
    if "amount" in row or "source" not in row:
        return row
    method = METHODS[catalogue().editions_of(str(row["source"]))[0].method]
    return row | {"unit": spell(local(method.units[0], inputs.site.units))}


def _heading(workbook: Any) -> Any:
    return workbook.add_format({"bold": True, "font_color": "white", "bg_color": "#16323f"})


def _activity(workbook: Any, rows: list[Row]) -> None:
    sheet = workbook.add_worksheet("Activity")
    to_fill = workbook.add_format({"bg_color": "#fdf2d6", "border": 1, "border_color": "#d8dee1"})
    sheet.write_row(0, 0, USUAL_COLUMNS, _heading(workbook))
    for index, column in enumerate(USUAL_COLUMNS):
        cells = [row.get(column) for row in rows]
        for number, cell in enumerate(cells, 1):
            write = sheet.write_string if isinstance(cell, str) else sheet.write
            write(number, index, cell, to_fill if column in ("amount", "unit") else None)
        width = max(len(str(cell or "")) for cell in (column, *cells))
        sheet.set_column(index, index, min(48, max(12, width + 2)))
    for column, choices in (("unit", UNIT_CHOICES), ("commodity", BUSHEL_WEIGHTS)):
        index = USUAL_COLUMNS.index(column)
        offer = {"validate": "list", "source": list(choices), "show_error": False}
        sheet.data_validation(1, index, len(rows) + _SPARE_ROWS, index, offer)
    sheet.freeze_panes(1, 0)


def _help(workbook: Any) -> None:
    sheet = workbook.add_worksheet("Help")
    sheet.write_column(0, 0, _HELP)
    top = len(_HELP) + 1
    sheet.write_row(top, 0, ("Source", "Industry", "Name", "SCC"), _heading(workbook))
    for number, source in enumerate(catalogue().newest, top + 1):
        sheet.write_row(number, 0, (source.key, source.industry_name, source.name, source.scc))
    for index, width in enumerate((38, 24, 52, 12)):
        sheet.set_column(index, index, width)

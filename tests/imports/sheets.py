"""Files for the import's tests."""

import io
from pathlib import Path

import pytest
import xlsxwriter

from imports.answers import Answers
from imports.reader import read_sheet
from imports.remarks import Unreadable
from inventory.loading import load_inputs

CASES = Path(__file__).parents[1] / "cases"
FILES = Path(__file__).parent / "files"
PIT = "elevator.receiving-hopper-truck"
DRYER = "elevator.drying-column"


def read(content, **answers):
    content = content.encode() if isinstance(content, str) else content
    return read_sheet(content, "sheet", Answers(**answers))


def activities(content, **answers):
    (inputs,) = read(content, **answers).inputs
    return inputs.activities


def amounts(content, **answers):
    return [t.amount for a in activities(content, **answers) for t in a.throughputs]


def faults(content, **answers):
    with pytest.raises(Unreadable) as refusal:
        read(content, **answers)
    return [str(fault) for fault in refusal.value.faults]


def stored(inventory):
    inventory.refresh_from_db()
    return {activity.name: activity for activity in load_inputs(inventory).activities}


def workbook(rows=None, *, finish=None, **sheets):
    """A cell may be a pair of a value and its number format."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "yyyy-mm-dd"}) as book:
        for name, lines in (sheets or {"Sheet1": rows}).items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(lines):
                for column, cell in enumerate(cells):
                    value, shown = cell if isinstance(cell, tuple) else (cell, None)
                    sheet.write(
                        row, column, value, shown and book.add_format({"num_format": shown})
                    )
        if finish:
            finish(sheet)
    return file.getvalue()

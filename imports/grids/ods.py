"""What an ODS workbook says beyond its values."""

import zipfile
from collections import defaultdict
from itertools import product
from typing import Any

from lxml import etree

from imports.grids.grid import UNCALCULATED, Cell, Marks, check_extent, error, percent

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def survey(archive: zipfile.ZipFile) -> dict[str, Marks]:
    """By sheet. Calamine unpacks all sheets as it opens the file, so all are measured here."""
    sheets: dict[str, Marks] = defaultdict(dict)
    marks: Marks = defaultdict(dict)
    top = width = 0
    with archive.open("content.xml") as stream:
        tags = (f"{_TABLE}table", f"{_TABLE}table-row")
        for _, element in etree.iterparse(stream, tag=tags, resolve_entities=False):
            if element.tag == tags[0]:
                sheets[element.get(f"{_TABLE}name")] = marks
                marks, top, width = defaultdict(dict), 0, 0
                continue
            rows = range(top, top + int(element.get(f"{_TABLE}number-rows-repeated", 1)))
            top, left = rows.stop, 0
            for cell in element:
                columns = range(left, left + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
                left, mark = columns.stop, _mark(cell)
                if mark or cell.get(f"{_OFFICE}value-type"):
                    width = max(width, left)
                    check_extent(top, width)
                if mark:
                    for row, column in product(rows, columns):
                        marks[row][column] = mark
            element.clear()
    return sheets


def _mark(cell: Any) -> Cell | None:
    kind = cell.get(f"{_OFFICE}value-type")
    if kind == "percentage":
        return percent(float(cell.get(f"{_OFFICE}value", "")))
    if cell.get(f"{_CALC}value-type") == "error":
        return error("".join(cell.itertext()))
    return UNCALCULATED if not (kind or len(cell)) and cell.get(f"{_TABLE}formula") else None

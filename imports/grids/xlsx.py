"""What an XLSX sheet says beyond its values.

The sheet's XML is searched, not parsed: parsing takes several times as long as reading it does.
"""

import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from lxml import etree

from imports.grids.grid import UNCALCULATED, Cell, Marks, check_extent, error, percent
from imports.remarks import Remarks, Unreadable

WORKBOOK = "xl/workbook.xml"
_BUILT_IN_PERCENT_FORMATS = {"9", "10"}
_PREFIX = re.compile(rb"<(\w+):worksheet\b")
_REFERENCE = re.compile(rb'\br="([A-Z]+)(\d+)"')
_FILLED_COLUMN = re.compile(rb'<c r="([A-Z]+)\d+"[^>]*(?<!/)>')
_WIDE = re.compile(rb'<c r="[A-Z]{2}')
_VALUE = re.compile(rb"<v>([^<]+)</v>")
_NO_RESULT = re.compile(rb"</f>\s*(?:</c>|<v\s*/>|<v></v>)|<f [^>]*/>\s*(?:</c>|<v\s*/>|<v></v>)")
# Programs that write formulas without calculating them put 0 there, and ask for a recalculation.
_PLACEHOLDER = re.compile(rb"</f><v>0</v>")
_ERROR = re.compile(rb' t="e"')
_HIDDEN_ROW = re.compile(rb'<row [^>]*hidden="(?:1|true)"')


def is_percent_format(code: str) -> bool:
    """A % in quotes or after a backslash is only printed: it does not scale the number."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", code)


def survey(archive: zipfile.ZipFile, remarks: Remarks, name: str) -> Marks:
    styles = b"|".join(b"%d" % index for index in _percent_styles(archive))
    searches = [_ERROR, _NO_RESULT, *([re.compile(rb' s="(?:%b)"' % styles)] if styles else [])]
    if b'fullCalcOnLoad="1"' in archive.read(WORKBOOK):
        searches.append(_PLACEHOLDER)
    marks: Marks = defaultdict(dict)
    height = width = 0
    for xml in _pieces(archive, _path(archive, name)):
        if (last := xml.rfind(b"</c>")) < 0:
            continue
        if place := _place(_cell_at(xml, last)):
            height = max(height, place[0] + 1)
            width = max(width, place[1] + 1)
        else:
            height += xml.count(b"</row>")
        if _WIDE.search(xml):
            width = max(width, *(_index(c) + 1 for c in {b"A", *_FILLED_COLUMN.findall(xml)}))
        check_extent(height, width)
        for search in searches:
            for found in search.finditer(xml):
                cell = _cell_at(xml, found.start())
                if (mark := _mark(cell, search)) is None:
                    continue
                if not (place := _place(cell)):
                    raise Unreadable.because(
                        "The workbook’s cells have no addresses. Open it in a spreadsheet program "
                        "and save it again."
                    )
                marks[place[0]][place[1]] = mark
        if b"hidden=" in xml and _HIDDEN_ROW.search(xml):
            remarks.note(f"The sheet “{name}” has hidden rows. They are read like the others.")
    return marks


def _mark(cell: bytes, search: re.Pattern[bytes]) -> Cell | None:
    value = _VALUE.search(cell)
    if search is _ERROR:
        return error(value[1].decode(errors="replace") if value else "") if cell else None
    if search in (_NO_RESULT, _PLACEHOLDER):
        return None if b't="str"' in cell else UNCALCULATED  # A formula may give empty text.
    is_number = b' t="' not in cell or b' t="n"' in cell
    return percent(float(value[1])) if value and is_number else None


def _cell_at(xml: bytes, position: int) -> bytes:
    """The cell around a position; nothing if that lies in an empty cell or outside any."""
    start = xml.rfind(b"<c ", 0, position + 1)
    if start < 0 or xml[xml.find(b">", start) - 1] == ord("/"):
        return b""
    end = xml.find(b"</c>", start)
    return xml[start:end] if end >= position else b""


def _place(cell: bytes) -> tuple[int, int] | None:
    reference = _REFERENCE.search(cell)
    return (int(reference[2]) - 1, _index(reference[1])) if reference else None


@cache
def _index(letters: bytes) -> int:
    return sum((code - 64) * 26**power for power, code in enumerate(reversed(letters))) - 1


def _pieces(archive: zipfile.ZipFile, path: str) -> Iterator[bytes]:
    """The sheet's XML in runs of whole rows, without a namespace prefix."""
    with archive.open(path) as stream:
        rest, prefix = b"", None
        while block := stream.read(1 << 20):
            prefix = prefix or _PREFIX.search(block[:2000])
            xml = rest + block
            if prefix:
                xml = xml.replace(b"<%b:" % prefix[1], b"<").replace(b"</%b:" % prefix[1], b"</")
            rows, end, rest = xml.rpartition(b"</row>")
            yield rows + end


def _path(archive: zipfile.ZipFile, name: str) -> str:
    sheets = _parse(archive, WORKBOOK).iterfind(".//{*}sheet")
    links = {s.get("name"): v for s in sheets for k, v in s.attrib.items() if k.endswith("}id")}
    targets = {r.get("Id"): r.get("Target") for r in _parse(archive, "xl/_rels/workbook.xml.rels")}
    return posixpath.normpath(posixpath.join("/xl", targets[links[name]] or "")).lstrip("/")


def _percent_styles(archive: zipfile.ZipFile) -> list[int]:
    if "xl/styles.xml" not in archive.namelist():
        return []
    styles = _parse(archive, "xl/styles.xml")
    formats = _BUILT_IN_PERCENT_FORMATS | {
        own.get("numFmtId")
        for own in styles.iterfind("{*}numFmts/{*}numFmt")
        if is_percent_format(own.get("formatCode", ""))
    }
    in_use = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return [index for index, style in in_use if style.get("numFmtId") in formats]


def _parse(archive: zipfile.ZipFile, path: str) -> Any:
    return etree.fromstring(archive.read(path), etree.XMLParser(resolve_entities=False))

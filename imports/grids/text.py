"""CSV and TSV, in any encoding and with any usual separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import charset_normalizer

from imports.grids.grid import Cell, Grid, check_extent
from imports.remarks import Remarks, Unreadable

ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1257": "Baltic (Windows)",
    "cp850": "Western European (DOS)",
    "mac-roman": "Western European (Mac)",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp949": "Korean",
}
NOT_A_SHEET = "This is not a CSV, TSV, XLSX, XLS or ODS file."

_MARKS = (  # UTF-32's marks begin like UTF-16's, so they come first.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SEP_LINE = re.compile(r'"?sep=([^\w"\r\n])"?[,;\t ]*(\r\n|\r|\n)', re.IGNORECASE)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
# Western text has its accents one or two at a time, and no symbol inside a word.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0–—‘’“”…]{3}|[a-zA-Z][¡-¬®-±³µ¶¸-¿ƒ†‡ˆ‰‹›˜„‚][a-zA-Z]")
_FOREIGN_WORD = re.compile(r"\w{0,20}[^\x00-\x7f]\w{0,20}")


def read_grid(content: bytes, remarks: Remarks) -> Grid:
    if content.startswith(b"%PDF"):
        raise Unreadable.because(f"{NOT_A_SHEET} It is a PDF.")
    text = _decode(content, remarks).lstrip("\ufeff").rstrip("\x1a\x00")
    if _BINARY.search(text):
        raise Unreadable.because(f"{NOT_A_SHEET} It holds bytes that are not text.")
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise Unreadable.because(
            f"{NOT_A_SHEET} It is a web page or XML: open it in a spreadsheet program and save it "
            "as XLSX."
        )
    if declared := _SEP_LINE.match(text):
        # An empty line in its place keeps the numbers of the rows.
        delimiter, text = declared[1], "\n" + text[declared.end() :]
    else:
        delimiter = max("\t;,|", key=lambda candidate: _fit(text[:100_000], candidate))
    check_extent(max(text.count("\n", 0, -1), text.count("\r", 0, -2)) + 1, 1)
    return Grid(_rows(text, delimiter), delimiter)


def _decode(content: bytes, remarks: Remarks) -> str:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), "")
    encoding = marked or remarks.answers.encoding or _unmarked_unicode(content)
    if not encoding:
        encoding = _code_page(content)
        word = _FOREIGN_WORD.search(content.decode(encoding, "replace"))
        problem = (
            f"The file does not state its encoding. It was read as {encoding}, which gives "
            f"“{word[0] if word else ''}”."
        )
        remarks.note(f"{problem} If that is misspelt, choose another encoding.")
        _ask_encoding(remarks, encoding, problem)
    elif not marked and remarks.answers.encoding:
        _ask_encoding(remarks, encoding, "")
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        row = content.count(b"\n", 0, error.start) + 1
        raise Unreadable.because(f"This row is not valid {encoding} text.", row) from None
    except (LookupError, ValueError):
        raise Unreadable.because(f"“{encoding[:40]}” is not a known encoding.") from None


def _ask_encoding(remarks: Remarks, encoding: str, problem: str) -> None:
    choices = ENCODINGS if encoding in ENCODINGS else {encoding: encoding, **ENCODINGS}
    remarks.ask("encoding", None, "Character set", choices, default=encoding, problem=problem)


def _unmarked_unicode(content: bytes) -> str:
    start = content[:2000]
    for encoding, halves in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if halves.count(0) > len(start) / 4:
            return encoding
    # UTF-8 with a stray byte is refused at that byte, since a code page would garble the rest.
    text = content.decode(errors="replace")
    broken = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    return "utf-8" if sound > 2 * broken or not broken else ""


def _code_page(content: bytes) -> str:
    with suppress(UnicodeDecodeError):
        if not _NOT_WESTERN.search(content.decode("cp1252")):
            return "cp1252"
    foreign = b"\n".join(islice((ln for ln in content.splitlines() if not ln.isascii()), 500))
    pages = [name.replace("-", "_") for name in ENCODINGS]
    best = charset_normalizer.from_bytes(foreign, cp_isolation=pages).best()
    return best.encoding.replace("_", "-") if best else "latin-1"


def _fit(sample: str, delimiter: str) -> int:
    """How many separators the rows of the most common width have between them."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        rows = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter)
        widths.update(len(row) for row in islice(rows, 200))
    return max((count * (width - 1) for width, count in widths.items()), default=0)


def _rows(text: str, delimiter: str) -> Iterator[list[Cell]]:
    # Strict, or a stray quotation mark would swallow the rows after it.
    lines = io.StringIO(text, newline="")
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    count = 0
    try:
        for count, row in enumerate(rows, 1):
            check_extent(count, len(row))
            yield list(row)
    except csv.Error:
        raise Unreadable.because(
            "A quotation mark opens a cell here, and none closes it at the cell’s end.", count + 1
        ) from None

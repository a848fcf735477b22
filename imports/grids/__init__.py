"""Opening a file. Its content tells its kind: a name such as export.xls often lies."""

from imports.grids import text, workbooks, xls
from imports.grids.grid import Sheets, check_bytes
from imports.remarks import Remarks, Unreadable


def open_sheets(content: bytes, remarks: Remarks) -> Sheets:
    check_bytes(len(content))
    if not content.strip():
        raise Unreadable.because("The file is empty.")
    if content.startswith(b"PK\x03\x04"):
        return workbooks.open_sheets(content, remarks)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return xls.open_sheets(content, remarks)
    return {"": lambda: text.read_grid(content, remarks)}

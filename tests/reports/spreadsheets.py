"""Reading, changing and recalculating workbooks."""

import shutil
import subprocess
from io import BytesIO

import openpyxl
import pytest


def load(content, *, formulas=False):
    return openpyxl.load_workbook(BytesIO(content), data_only=not formulas)


def rows_of(sheet):
    """Each row's cells by heading. Of two columns with one heading, the first."""
    rows = iter(sheet.rows)
    head = next(row for row in rows if row[1].value is not None)
    return [{h.value: c for h, c in reversed(list(zip(head, row, strict=True)))} for row in rows]


def find(book, sheet, **values):
    return next(
        row
        for row in rows_of(book[sheet])
        if all(row[heading].value == value for heading, value in values.items())
    )


def recalculate(books, folder):
    """LibreOffice's own results, by name. Saving with openpyxl drops every cached value."""
    if not (office := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed")
    for name, book in books.items():
        book.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=600)
    return {name: load((folder / "out" / f"{name}.xlsx").read_bytes()) for name in books}

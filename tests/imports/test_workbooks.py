import io
import zipfile
from decimal import Decimal

import pytest

from imports.grids import grid, workbooks
from tests.imports.sheets import FILES, PIT, activities, amounts, faults, read, workbook

HEAD = ["source", "amount", "unit", "control_efficiency"]
ROWS = [HEAD, [PIT, 40000, "ton"]]


@pytest.mark.parametrize(
    ("cell", "percent"),
    [
        (99, "99"),
        ("99%", "99"),
        ((0.99, "0%"), "99"),
        ((0.005, "0.0%"), "0.5"),
        ((99, '0"%"'), "99"),
    ],
)
def test_a_percentage_is_read_as_it_is_shown(cell, percent):
    (pit,) = activities(workbook([HEAD, [PIT, 1, "ton", cell]]))
    assert pit.devices[0].efficiency == Decimal(percent)


@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_older_and_open_formats_show_their_percentages_formulas_dates_and_errors(ending):
    content = (FILES / f"formats.{ending}").read_bytes()
    (pit,) = activities(content, sheet="Good")
    assert (pit.throughputs[0].amount, pit.throughputs[0].month) == (40000, 3)
    assert pit.devices[0].efficiency == 99
    assert faults(content, sheet="Broken") == [
        "row 2, column D (control_efficiency): This cell holds the spreadsheet error #DIV/0!."
    ]


def test_a_formula_gives_its_saved_result():
    assert amounts(workbook(ROWS, finish=lambda s: s.write_formula("B2", "=2*3", None, 6))) == [6]


@pytest.mark.parametrize(
    ("saved", "fault"),
    [("#DIV/0!", "error #DIV/0!"), ("", "no saved result"), (0, "no saved result")],
)
def test_a_broken_formula_never_passes_for_an_empty_cell(saved, fault):
    content = workbook(ROWS, finish=lambda sheet: sheet.write_formula("D2", "=1/0", None, saved))
    (found,) = faults(content)
    assert found.startswith("row 2, column D (control_efficiency)")
    assert fault in found


def test_true_is_not_the_amount_one():
    assert "row 3" in faults(workbook([HEAD, [PIT, 1, "ton"], [PIT, True, "ton"]]))[0]


def test_rows_and_columns_are_numbered_as_the_spreadsheet_shows_them():
    content = workbook([[], [], ["", *HEAD], ["", PIT, "lots", "ton"]])
    assert faults(content)[0].startswith("row 4, column C (amount)")


def test_the_data_is_found_on_a_later_sheet():
    content = workbook(Notes=[["Read me"], ["Nothing here"]], Data=ROWS)
    assert amounts(content) == [40000]
    assert read(content).notes == ["Read the sheet “Data”, and not “Notes”."]


def test_among_several_sheets_of_data_the_user_chooses():
    content = workbook(North=ROWS, South=[HEAD, [PIT, 7, "ton"]])
    assert "North, South" in faults(content)[0]
    assert amounts(content, sheet="south") == [7]
    assert "“West” is not one of North, South" in faults(content, sheet="West")[0]


def test_a_merged_name_speaks_for_each_of_its_rows():
    rows = [["operation", *HEAD], ["", PIT, 1, "ton"], ["", PIT, 2, "ton"]]
    (pit,) = activities(workbook(rows, finish=lambda sheet: sheet.merge_range("A2:A3", "Pit")))
    assert (pit.name, len(pit.throughputs)) == ("Pit", 2)


def test_a_damaged_workbook_is_refused():
    assert "damaged" in faults(workbook(ROWS)[:-200])[0]
    assert "damaged" in faults((FILES / "formats.xls").read_bytes()[:700])[0]


def test_another_kind_of_archive_is_refused():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("letter.txt", "Dear all")
    assert "ZIP archive" in faults(file.getvalue())[0]


def test_a_file_past_the_limits_is_refused(monkeypatch):
    assert "50 MB" in faults(b"x" * (grid.MAX_BYTES + 1))[0]
    assert "1,000,000 rows" in faults("source,amount\n" + "a,1\n" * 1_000_001)[0]
    far_corner = workbook(ROWS, finish=lambda sheet: sheet.write("XFD900000", "stray"))
    assert "row 900,000 and column XFD" in faults(far_corner)[0]
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    assert "Unpacked" in faults(workbook(ROWS))[0]

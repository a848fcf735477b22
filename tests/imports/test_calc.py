import csv
import io
import os
import subprocess
import sys
from decimal import Decimal

import pytest
from django.core.management import CommandError
from pypdf import PdfReader

from tests.imports.sheets import CASES, DRYER, PIT

EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text().splitlines()))
SHEETS = sorted(path.stem for path in CASES.glob("*.csv") if path.stem != "expected")
EXAMPLE_1 = CASES / "country-elevator.csv"


@pytest.mark.parametrize("sheet", SHEETS)
def test_each_published_case_gives_its_expected_figures(calc_json, sheet):
    (inventory,) = calc_json(CASES / f"{sheet}.csv")
    figures = {line["operation"]: line["emissions"] for line in inventory["operations"]}
    figures[""] = inventory["totals"]
    rows = [row for row in EXPECTED if row["sheet"] == sheet]
    assert rows
    for row in rows:
        figure = figures[row["operation"]][row["pollutant"]]
        expected = Decimal(row["short_tons"]) if row["short_tons"] else None
        assert (figure["value"], figure["complete"]) == (expected, row["complete"] == "true"), row


def test_it_needs_no_database_and_leaves_no_data_folder(tmp_path):
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "dustbook.settings",
        "DUSTBOOK_DATA_DIR": str(tmp_path / "data"),
    }
    command = [sys.executable, str(CASES.parents[1] / "manage.py"), "calc", "-"]
    done = subprocess.run(
        command, input=EXAMPLE_1.read_bytes(), env=environment, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"3.782" in done.stdout
    assert list(tmp_path.iterdir()) == []


def test_the_table_marks_gaps_and_fills_and_lists_findings(calc):
    status, table, _ = calc(CASES / "special-methods.csv")
    rows = {line[:13].strip(): line.split() for line in table.splitlines()}
    assert status == 0
    assert rows["Flaker"][-1] == "0.255*"
    assert rows["Old dryer"][-4:] == ["no", "data", "no", "data"]
    assert rows["Total"][-1].endswith("+*")
    assert "[edition-superseded]" in table


def test_the_working_is_shown_on_request(calc):
    assert "56 lb/bu" not in calc(CASES / "bushels.csv")[1]
    assert "2,500,000 bu of corn × 56 lb/bu" in calc(CASES / "bushels.csv", "--working")[1]


def test_the_table_shows_potential_and_limits_where_the_sheet_has_them(calc):
    sheet = f"source,amount,unit,capacity,limit\n{DRYER},9000,ton,10 tons/h,10000 tons"
    table = calc(sheet)[1]
    assert "9.636" in table  # 10 tons × 8,760 h × 0.22 lb ÷ 2,000
    assert "near, 90%" in table
    assert "Potential" not in calc(EXAMPLE_1)[1]


def test_every_fault_is_reported_with_row_and_column(calc):
    status, output, errors = calc(
        "operation,source,amount,unit,control_efficiency\n"
        f"Pit,{PIT},lots,ton,\n"
        "Leg,elevator.nothing,5,ton,\n"
        f"Dryer,{DRYER},5,furlong,\n"
        "Cleaner,elevator.cleaning-vibrating,5,ton,90\n"
        "Road,road.unpaved,5,mile,\n"
        f"Pit 2,{PIT},-5,ton,\n"
        f"Pit 3,{PIT},5,bu,\n"
    )
    assert (status, output) == (1, "")
    for place in (
        "row 2, column C (amount): “lots” is not a number",
        "row 3, column B (source)",
        "row 4, column D (unit)",
        "row 5, column E (control_efficiency): This factor already includes the cyclone",
        "row 6, column silt",
        "row 7, column C (amount): An amount cannot be negative",
        "row 8, column commodity",
    ):
        assert place in errors


def test_a_blank_amount_is_a_finding_and_not_zero(calc_json):
    (inventory,) = calc_json(f"source,amount,unit\n{PIT},40000,ton\n{DRYER},,ton")
    assert inventory["totals"]["PM-FIL"]["value"] == Decimal("0.7")
    assert not inventory["totals"]["PM-FIL"]["complete"]
    assert "no-amount" in [finding["code"] for finding in inventory["findings"]]


def test_ton_is_ambiguous_at_a_metric_facility_and_the_message_offers_output_units(calc):
    status, _, errors = calc(EXAMPLE_1, "--units", "metric")
    assert status == 1
    assert "ambiguous" in errors
    assert "--output-units" in errors


def test_output_units_convert_the_results_and_keep_what_parameters_meant(calc_json):
    sheet = (
        "source,amount,unit,outlet_loading,airflow,handling_rate\n"
        "measured.outlet-loading,50000,ton,0.005,18000,350 ton/h"
    )
    (inventory,) = calc_json(sheet, "--output-units", "metric")
    assert inventory["unit"] == "tonne"
    assert inventory["totals"]["PM-FIL"]["value"] == Decimal("0.0499877")  # 110.204 lb


def test_each_year_is_checked_against_the_one_before_at_its_own_facility(calc_json):
    inventories = calc_json(
        "facility,year,operation,source,amount,unit\n"
        f"North,2025,Dryer,{DRYER},20000,ton\n"
        f"north,2024,dryer,{DRYER},10000,ton\n"
        f"South,2025,Dryer,{DRYER},90000,ton\n"
    )
    assert [(i["facility"], i["year"]) for i in inventories] == [
        ("North", 2024),
        ("North", 2025),
        ("South", 2025),
    ]
    compared = [any("rose" in f["message"] for f in i["findings"]) for i in inventories]
    assert compared == [False, True, False]


def test_the_pdf_is_written_to_a_file(calc, tmp_path):
    assert calc(EXAMPLE_1, "--output", str(tmp_path / "report.pdf"))[0] == 0
    pdf = PdfReader(io.BytesIO((tmp_path / "report.pdf").read_bytes()))
    assert "3.782" in pdf.pages[0].extract_text()


@pytest.mark.parametrize("form", ["csv", "xlsx"])
@pytest.mark.parametrize("sheet", SHEETS)
def test_its_own_output_reads_back_to_the_same_results(calc, calc_json, tmp_path, sheet, form):
    calc(CASES / f"{sheet}.csv", "--format", form, "--output", str(tmp_path / "again"))
    assert calc_json(tmp_path / "again") == calc_json(CASES / f"{sheet}.csv")


def test_a_missing_file_is_named(calc, tmp_path):
    status, _, errors = calc(tmp_path / "absent.csv")
    assert status == 1
    assert "absent.csv: The file cannot be read" in errors


def test_more_than_a_workbook_holds_is_refused_in_words(calc, tmp_path, monkeypatch):
    monkeypatch.setattr("reports.workbook.table.LAST_ROW", 12)
    with pytest.raises(CommandError, match="fewer facilities"):
        calc(EXAMPLE_1, "--output", str(tmp_path / "report.xlsx"))


def test_the_sheet_is_never_overwritten_by_its_own_report(calc, tmp_path):
    with pytest.raises(CommandError, match="overwritten"):
        calc(EXAMPLE_1.read_text(), "--output", str(tmp_path / "sheet.csv"))


def test_options_answer_what_the_file_leaves_open(calc, calc_json):
    tickets = "Datum;Gewicht;Richtung;Vehicle\n01/02/2025;40.000;Ein;Kipper\n"
    assert "--column" in calc("source,amount,unit,pases\n" + f"{PIT},1,ton,2")[2]
    (inventory,) = calc_json(
        tickets,
        *("--column=Datum=date", "--column=Gewicht=amount", "--column=Richtung=direction"),
        *("--value=Ein=in", "--value=Kipper=straight", "--unit=lb"),
        *("--decimal-mark=comma", "--date-order=dmy"),
    )
    assert inventory["totals"]["PM-FIL"]["value"] == Decimal("0.0018")  # 20 tons × 0.18 lb


def test_json_numbers_have_no_exponent(calc):
    sheet = "source,amount,unit\nelevator.drying-rack,80000,ton\nstone.truck-unloading,1,ton\n"

    _, output, _ = calc(sheet, "--format", "json")

    assert '"amount":80000,' in output
    assert '"value":0.000000008,' in output  # 0.000016 lb

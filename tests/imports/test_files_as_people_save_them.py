import datetime
from decimal import Decimal

import pytest

from tests.imports.sheets import DRYER, PIT, activities, amounts, faults, read, workbook

CLEAN = (
    "operation,source,amount,unit,control_efficiency\n"
    f"Fosse à blé,{PIT},40000.5,ton,99\n"
    f"Séchoir,{DRYER},10000,ton,\n"
)
HEAD, PIT_ROW, DRYER_ROW = CLEAN.splitlines(keepends=True)
SEMICOLONS = CLEAN.replace(",", ";")
SAME = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "sep line": "sep=;\n" + SEMICOLONS,
    "decimal comma": SEMICOLONS.replace("40000.5", "40.000,5").replace("10000", "10.000"),
    "spaces between thousands": SEMICOLONS.replace("40000.5", "40\xa0000,5"),
    "thousands": CLEAN.replace("40000.5", '"40,000.5"').replace("10000", '"10,000"'),
    "case and spaces": CLEAN.replace(HEAD, HEAD.upper()).replace(",", " , ").replace("ton", "TONS"),
    "percent sign": CLEAN.replace("99", "99 %"),
    "zero for no control": CLEAN.replace("ton,\n", "ton,0\n"),
    "dash for no control": CLEAN.replace("ton,\n", "ton,-\n"),
    "titles": f"Example Grain, 2025\n\nPrinted:,today\n{CLEAN}",
    "empty rows": f"{HEAD}\n{PIT_ROW},,,,\n  \n{DRYER_ROW}\n",
    "total": f"{CLEAN}Total,,50000.5,ton,\n",
    "subtotal": f"{HEAD}{PIT_ROW}Receiving total,,40000.5,,\n{DRYER_ROW}",
    "total with no label": f"{CLEAN},,50000.5,,\n",
    "headings again": f"{HEAD}{PIT_ROW}{HEAD}{DRYER_ROW}",
    "footer": f"{CLEAN}\nPrepared by the office\n",
    "units in cells": CLEAN.replace("unit,", "").replace(",ton", " tons"),
    "row of units": HEAD.replace("unit,", "")
    + ",,(tons),(%)\n"
    + (PIT_ROW + DRYER_ROW).replace("ton,", ""),
    "everyday headings": (
        "Emission Unit,SCC,Annual Throughput (tons/yr),Control Efficiency (%)\n"
        "Fosse à blé,3-02-005-52,40000.5,99\nSéchoir,3-02-005-27,10000,\n"
    ),
    "source names": CLEAN.replace(PIT, '"Receiving, Hopper Truck"'),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_a_file_as_people_save_it_reads_like_the_clean_one(content):
    pit, dryer = activities(content)
    assert (pit.name, pit.source, dryer.name, dryer.source) == (
        "Fosse à blé",
        PIT,
        "Séchoir",
        DRYER,
    )
    assert [(t.amount, t.unit) for t in pit.throughputs] == [(Decimal("40000.5"), "ton")]
    assert [(t.amount, t.unit) for t in dryer.throughputs] == [(10000, "ton")]
    assert ([device.efficiency for device in pit.devices], dryer.devices) == ([99], ())


@pytest.mark.parametrize(
    ("variant", "note"),
    [
        ("titles", "Left out 2 rows (1, 3): above the headings"),
        ("total", "Left out row 4: a total"),
        ("total with no label", "Left out row 4: a total"),
        ("headings again", "Left out row 3"),
        ("footer", "Left out row 5"),
        ("windows", "read as cp1252"),
        ("decimal comma", "“10.000” was read as 10000"),
    ],
)
def test_what_is_left_out_or_assumed_is_announced(variant, note):
    assert note in " ".join(read(SAME[variant]).notes)


def test_a_clean_file_needs_no_notes():
    assert read(CLEAN).notes == []


def test_another_code_page_can_be_named():
    sheet = CLEAN.replace("Fosse à blé", "Kosz przyjęciowy").encode("cp1250")
    assert activities(sheet, encoding="cp1250")[0].name == "Kosz przyjęciowy"


def test_an_unknown_column_is_announced_and_a_misspelt_one_refused():
    assert read(f"source,amount,unit,Colour\n{PIT},1,ton,red").notes == [
        "Left out column D (“Colour”)."
    ]
    assert faults(CLEAN.replace("efficiency", "eficiency")) == [
        "row 1, column E (control_eficiency): This heading is not known. Is it control_efficiency?"
    ]


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (
            f"source;amount;unit\n{PIT};40.000;ton",
            "row 2, column B (amount): “40.000” can mean 40 or",
        ),
        (f"source;amount;unit\n{PIT};40,000;ton", "“40,000” can mean 40 or 40000"),
        (f"source;amount;unit\n{PIT};1,5;ton\n{PIT};2.5;ton", "“2.5” in row 3 has a point"),
        (f'source,amount,unit\n{PIT},"40,00",ton\n{PIT},"10,000",ton', "“10,000” can mean 10 or"),
        (f"source,unit,amount\n{PIT},ton,40,000", "row 2, column D: This row has 4 cells"),
        (f"source,unit,amount,passes\n{PIT},ton,40,500,", "row 2, column E: This row has 5 cells"),
        (f"source,amount,unit,date\n{PIT},1,ton,01/02/2025", "the month or the day first"),
        (f"source,amount,unit,date\n{PIT},1,ton,2025-02-30", "is not a date"),
        (f"source,amount,unit,year,date\n{PIT},1,ton,2025,2024-02-03", "This is in year 2024"),
        (f"source,amount (1000 bu),commodity\n{PIT},40,corn", "“1000 bu” scales its unit"),
        (f"source,amount (tons),unit\n{PIT},40,tonne", "both in “tonne” and in “tons”"),
        (f"source,amount,unit,control efficiency (fraction)\n{PIT},1,ton,0.9", "Give this in %"),
        (f"source,amount,amount,unit\n{PIT},1,2,ton", "both mean amount"),
        (f"source,amount\n{PIT},40", "does not give the unit"),
        (f"source,amount,unit\n{PIT},40,ton\n{PIT},40,", "row 3, column C (unit): Give the unit"),
        (f"source,amount,unit\n{PIT},40,t", "ambiguous at a US facility"),
        (f"source,amount,unit\n{PIT},-,ton", "may mean nothing or not known"),
        (f"source,amount,unit\n{PIT},NaN,ton", "is not a number"),
        (f"source,amount,unit\n{PIT},40k,ton", "is not a number"),
        (f"source,amount,unit\n{PIT},1e99,ton", "too large"),
        (f"source,amount,unit\n{PIT},(40),ton", "cannot be negative"),
        (f"source,amount,unit,passes\n{PIT},4,ton,#REF!", "spreadsheet error #REF!"),
        (f"source,amount,unit\n{PIT},4,ton\n,7,ton", "row 3, column A (source): This row names no"),
        (f"operation,source,amount,unit\nTotal,{PIT},4,ton", "may be a total"),
        (f'source,amount,unit,note\n{PIT},4,ton,"6 in\n{PIT},5,ton,', "row 2: A quotation mark"),
        (f"facility,source,amount,unit\nA,{PIT},1,ton\nB,{PIT},1,ton\n,{PIT},1,ton", "row 4"),
        ("scc,amount,unit\n30200528,1,ton", "can mean elevator.drying-rack, elevator.drying-rack-"),
        (f"source,amount,unit\n{PIT},4,ton\n{PIT},,ton", "row 3, column B (amount): Other rows"),
        (CLEAN.encode() + b"\xff", "row 4: This row is not valid utf-8"),
        ("source,amount,unit\n", "no rows to read"),
        (" \n", "empty"),
        (b"%PDF-1.7", "It is a PDF"),
        (b"<html><table>", "web page"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a CSV"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_cause(content, fault):
    assert fault in " ".join(faults(content))


@pytest.mark.parametrize(("mark", "amount"), [("point", 40), ("comma", 40000)])
def test_the_decimal_mark_can_be_stated(mark, amount):
    assert amounts(f"source;amount;unit\n{PIT};40.000;ton", decimal_mark=mark) == [amount]


def test_one_clear_number_decides_for_the_whole_file_and_its_parameters():
    sheet = "source;amount;unit;wind_speed;moisture\npile.drop;40.000;ton;2,2 m/s;1,5"
    (pile,) = activities(sheet)
    assert pile.throughputs[0].amount == 40000
    assert pile.parameters == {"wind_speed": "2.2 m/s", "moisture": "1.5"}


def test_a_unit_in_a_heading_reaches_parameters_and_factors():
    (pile,) = activities("source,Tons,Wind speed (m/s),Moisture %\npile.drop,4,2.2,1.5")
    assert pile.parameters == {"wind_speed": "2.2 m/s", "moisture": "1.5%"}
    (own,) = activities("source,Tons,PM factor (kg/tonne)\nown.factor,4,0.5")
    assert own.parameters == {"factor_pm": "0.5", "factor_unit": "kg/tonne"}


@pytest.mark.parametrize(
    "date",
    [
        *("2025-03-14", "2025/3/14", "3/14/2025", "14/03/2025", "14.03.25", "20250314", "45730"),
        *("14-Mar-25", "March 14th, 2025", "Fri 14 March 2025", "Mar 2025", "2025-03", "03/2025"),
        *("2025-03-14T23:30:00-06:00", "3/14/2025 2:15 PM", datetime.date(2025, 3, 14), 45730),
    ],
)
def test_usual_spellings_of_a_date_are_read(date):
    (inputs,) = read(workbook([["source", "amount", "unit", "date"], [PIT, 1, "ton", date]])).inputs
    assert (inputs.year, inputs.activities[0].throughputs[0].month) == (2025, 3)


def test_one_clear_date_decides_the_order_for_the_whole_file():
    (pit,) = activities(f"source,amount,unit,date\n{PIT},1,ton,01/02/2025\n{PIT},1,ton,13/04/2025")
    assert [throughput.month for throughput in pit.throughputs] == [2, 4]


def test_months_may_be_columns_and_their_total_only_checks_them():
    sheet = f"source,unit,Jan,February,Total\n{PIT},ton,10,20,30"
    assert [(t.month, t.amount) for t in activities(sheet)[0].throughputs] == [(1, 10), (2, 20)]
    assert "months add up to 30" in faults(sheet.replace(",30", ",35"))[0]


def test_a_name_that_begins_with_total_is_counted():
    sheet = f"facility,operation,source,amount,unit\nTotal Grain,Total receiving,{PIT},7,ton"
    assert amounts(sheet) == [7]

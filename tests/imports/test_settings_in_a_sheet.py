from decimal import Decimal

import pytest

from factors.activity import BuiltIn, Device, Throughput
from inventory.compiling import compile_report
from inventory.loading import load_inputs
from inventory.models import Inventory
from inventory.permits.terms import Limit, Period
from reports.csv_export import render_csv
from reports.workbook import render_workbook
from tests.imports.sheets import DRYER, FILES, PIT, activities, faults, read

EVERYTHING = (FILES / "everything.csv").read_bytes()


def test_a_setting_on_one_row_holds_for_all_rows_of_the_operation():
    (pit,) = activities(f"operation,source,amount,unit,passes\nPit,,1,ton,\npit,{PIT},2,ton,3")
    assert (pit.source, pit.passes, len(pit.throughputs)) == (PIT, 3, 2)


def test_rows_that_disagree_are_a_fault():
    (fault,) = faults(f"source,amount,unit,control_efficiency\n{PIT},1,ton,90\n{PIT},2,ton,99")
    assert fault.startswith("row 3, column D (control_efficiency): This says “99”, but row 2 says")


def test_operations_that_share_a_device_must_agree_on_it():
    sheet = f"source,amount,unit,control_device,control_efficiency\n{PIT},1,ton,Baghouse,99\n"
    _, dryer = activities(f"{sheet}{DRYER},1,ton,baghouse,")
    assert dryer.devices == (Device(name="Baghouse", kind="fabric-filter", efficiency=Decimal(99)),)
    assert "row 2 says “99”" in faults(f"{sheet}{DRYER},1,ton,Baghouse,90")[0]


@pytest.mark.parametrize(
    ("columns", "cells", "fault"),
    [
        ("control_efficiency,control2_efficiency", "50,120", "column E (control2_efficiency)"),
        ("control_efficiency_pm10", "90", "Give the control’s efficiency"),
        ("control_efficiency,control_kind,oil_rate", "60,cyclone,100", "only to oil"),
        ("control_efficiency,control_measure_code", "60,0", "is not one of"),
        ("control_device,control_efficiency,control2_device", "A,60,A", "listed twice"),
        ("capacity", "500", "Give the unit of the capacity"),
        ("limit,limit_unit", "0,ton", "above zero"),
        ("limit_period", "rolling", "Give the amount of this limit"),
        ("silt", "8", "has no parameter"),
        ("edition", "ap42-2099", "is not one of"),
        ("facility_kind,potential_basis", "feed mill,five-year", "for country elevators"),
    ],
)
def test_a_wrong_setting_is_refused_at_its_cell(columns, cells, fault):
    (found,) = faults(f"source,amount,unit,{columns}\n{PIT},1,ton,{cells}")
    assert found.startswith("row 2")
    assert fault in found


def test_a_sheet_can_say_all_that_a_year_can():
    (inputs,) = read(EVERYTHING).inputs
    pit, cleaner, legs, dryer, _ = inputs.activities
    assert [(d.kind, d.efficiency) for d in pit.devices] == [("fabric-filter", 99), ("oil", 60)]
    assert (pit.code, pit.capture, pit.devices[1].oil_rate) == ("P1", 80, 150)
    assert pit.capacity == Throughput(Decimal(15000), "bu", "corn")
    assert pit.note == "=SUM(A1), “as typed”"
    assert (cleaner.built_in, cleaner.built_in_efficiency) == (BuiltIn.REPLACE, 80)
    assert (legs.derived, dryer.idle) == (True, True)
    assert inputs.permit.limits[1] == Limit(
        measure="PM10-PRI", amount=Decimal(14), unit="tonne", period=Period.ROLLING
    )
    assert (inputs.site.units, inputs.site.country, inputs.fill) == ("metric", "CA", "estimate")


@pytest.mark.parametrize("render", [render_csv, render_workbook])
def test_our_exports_read_back_unchanged(render):
    (inputs,) = read(EVERYTHING).inputs
    assert read(render([compile_report(inputs)])).inputs == [inputs]


@pytest.mark.parametrize("render", [render_csv, render_workbook])
def test_a_stored_years_export_imports_back_as_no_change(uploader, render):
    uploader.imports(EVERYTHING)
    inputs = load_inputs(Inventory.objects.get())
    assert inputs.calculate().totals == read(EVERYTHING).inputs[0].calculate().totals
    assert len(inputs.permit.limits) == 2
    assert "changes nothing" in uploader.upload(render([compile_report(inputs)])).text

import pytest

from inventory.actions.operations import add_operation
from inventory.actions.years import start_year
from tests.imports.sheets import PIT, faults

TICKETS = "date,direction,vehicle,amount,unit\n"


@pytest.mark.parametrize(
    ("unit", "cause"),
    [
        *((unit, "scales") for unit in ("1000 t", "1,000 tons", "thousand bu", "000s bu", "M bu")),
        *((unit, "is a rate") for unit in ("tons/day", "bu per hour", "tph")),
    ],
)
def test_a_unit_that_no_answer_could_put_right_is_a_fault_and_no_question(unit, cause):
    sheet = f'source,amount,unit,commodity\n{PIT},12,"{unit}",corn'

    (fault,) = faults(sheet, values={"unit_name": {unit: "tonne"}})

    assert cause in fault


def test_a_pit_that_corrected_tickets_leave_behind_is_pointed_out(uploader, facility, preparer):
    year = start_year(user=preparer, facility=facility, year=2025)
    uploader.imports(f"{TICKETS}2025-03-20,in,straight truck,20,ton", year)

    uploader.upload(f"{TICKETS}2025-03-20,in,hopper truck,20,ton", year)
    assert "or they count twice" in uploader.text

    uploader.upload(f"{TICKETS}2025-04-20,in,hopper truck,20,ton", year)
    assert "or they count twice" not in uploader.text


def test_a_hopper_share_that_later_tickets_cannot_update_is_pointed_out(
    uploader, facility, preparer
):
    year = start_year(user=preparer, facility=facility, year=2025)
    add_operation(user=preparer, inventory=year, name="Pit", source="elevator.receiving-truck-mix")
    uploader.upload(f"{TICKETS}2025-03-20,in,straight truck,20,ton", year)
    assert "so it stays as it is" not in uploader.text
    uploader.confirm()

    uploader.upload(f"{TICKETS}2025-04-20,in,hopper truck,900,ton", year)

    assert "so it stays as it is" in uploader.text

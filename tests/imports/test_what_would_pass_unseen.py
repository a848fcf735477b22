import pytest

from inventory.actions.operations import add_operation
from inventory.actions.years import start_year
from tests.imports.sheets import PIT, activities, amounts, faults, read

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
    uploader.imports(f"{TICKETS}2025-04-20,in,hopper truck,900,ton", year)

    uploader.upload(f"{TICKETS}2025-04-20,in,hopper truck,800,ton", year)
    uploader.answer({"other amounts": "replace"})

    assert "so it stays as it is" in uploader.text


def test_a_row_for_each_pollutant_does_not_triple_the_throughput():
    rows = "".join(f"Pit,30200552,1000,{code}\n" for code in ("PM", "PM10", "PM2.5"))
    sheet = f"Emission Unit,SCC,Tons,Pollutant\n{rows}"

    assert "repeats the amount of an earlier one" in faults(sheet)[0]
    assert amounts(sheet, values={"repeats": {"": "once"}}) == [1000]
    assert "Added 2 rows (3–4)" in " ".join(read(sheet.replace("Pollutant", "Load")).notes)


def test_an_amount_counted_once_keeps_the_settings_of_the_rows_that_repeat_it():
    sheet = "Source,Pollutant,Unit,Jan,Feb,Control Efficiency\n"
    sheet += f"{PIT},PM,ton,10,20,\n{PIT},PM10,ton,10,20,60"

    (pit,) = activities(sheet, values={"repeats": {"": "once"}})

    assert ([t.amount for t in pit.throughputs], pit.devices[0].efficiency) == ([10, 20], 60)


@pytest.mark.parametrize(
    ("last", "doubted"), [("Mixed,1500", True), ("All other grains,70", False)]
)
def test_a_last_commodity_is_doubted_for_being_the_sum(last, doubted):
    rows = "".join(f"{PIT},{row}\n" for row in ("Corn,1000", "Oats,500", last))
    sheet = f"Source,Grain,Tons\n{rows}"

    assert ("may be a total" in faults(sheet)[0]) if doubted else amounts(sheet) == [1000, 500, 70]


def test_all_grains_is_a_total_only_beside_other_grains():
    head, total = "Emission Unit,SCC,Grain,Tons\n", "Pit,30200552,All grains,1500\n"
    sheet = f"{head}Pit,30200552,Corn,1000\nPit,30200552,Oats,500\n{total}"

    assert "may be a total" in faults(sheet)[0]
    assert amounts(sheet, values={"total": {"All grains": "skip"}}) == [1000, 500]
    assert amounts(head + total) == [1500]


def test_last_years_sheet_says_that_it_does_not_go_to_this_year(uploader, inventory):
    uploader.upload("Year,Operation,Tons\n2024,Dryer,100", inventory)
    assert "You began from Example Elevator 2025" in uploader.text

    uploader.upload("Operation,Tons\nDryer,100", inventory)
    assert "You began from" not in uploader.text

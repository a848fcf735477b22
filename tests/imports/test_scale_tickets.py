from collections import Counter
from decimal import Decimal

import pytest

from factors.activity import Throughput
from inventory.actions.operations import add_operation
from tests.cast import make_facility, make_inventory
from tests.imports.sheets import PIT, activities, faults, read, stored

HEAD = "Ticket #,Date,Commodity,Gross,Net Weight (lb),Net Bu,In/Out,Vehicle Type,Moisture\n"
TICKETS = HEAD + (
    "1,1/14/2025,Corn,80000,50000,880,IN,Hopper,15.5\n"
    "2,1/20/2025,CORN,80000,52000,910,In,hopper bottom,15\n"
    "3,2/3/2025,Soybeans,40000,20000,333,Inbound,Straight truck,13\n"
    "4,2/4/2025,Corn,80000,48000,857,Out,Semi,14\n"
    "5,2/5/2025,Corn,260000,200000,3571,Out,Rail,14\n"
)


def sums(activity):
    return [(t.month, t.commodity, t.amount, t.unit) for t in activity.throughputs]


def test_tickets_are_summed_by_operation_commodity_and_month():
    assert {activity.source: sums(activity) for activity in activities(TICKETS)} == {
        PIT: [(1, "corn", 102000, "lb")],
        "elevator.receiving-straight-truck": [(2, "soybeans", 20000, "lb")],
        "elevator.shipping-truck": [(2, "corn", 48000, "lb")],
        "elevator.shipping-railcar": [(2, "corn", 200000, "lb")],
    }


def test_tickets_of_another_year_and_totals_are_reported_and_not_counted():
    reading = read(f"{TICKETS}6,1/2/2026,Corn,,9,,In,Hopper,\nTotal,,,,370009,,,,\n")
    assert reading.inputs == read(TICKETS).inputs
    assert "Left out row 7: tickets of 2026, not of 2025." in reading.notes
    assert "Left out row 8: a total, which is never counted." in reading.notes


def test_a_file_with_no_tickets_of_the_year_is_refused():
    assert "no tickets of 2024" in faults(TICKETS, year=2024)[0]


def test_void_tickets_are_left_out_and_repeated_ones_pointed_out():
    row = "7,2025-01-14,In,Hopper,10,"
    reading = read(f"Ticket,Date,Type,Truck,Tons,Status\n{row}\n{row}\n{row}VOID")
    assert reading.inputs[0].activities[0].throughputs[0].amount == 20
    assert "Left out row 4: void." in reading.notes
    assert "Counted row 3 with the same ticket number" in " ".join(reading.notes)


def test_a_truck_coming_in_is_never_assumed_to_be_a_hopper_or_straight():
    assert (
        "row 7, column H (Vehicle Type): “Semi” does not tell"
        in faults(f"{TICKETS}6,3/1/2025,Corn,,9,,In,Semi,")[0]
    )


def test_a_ticket_needs_its_date_weight_and_direction():
    found = faults(
        f"{HEAD}1,,Corn,,9,,In,Rail,\n2,2025-03-01,Corn,,,,In,Rail,\n3,2025-03-01,,,9,,,Rail,"
    )
    assert [fault.partition(":")[0] for fault in found] == [
        "row 2, column B (Date)",
        "row 3, column E (Net Weight (lb))",
        "row 4, column G (In/Out)",
    ]


def test_negative_tickets_are_asked_about():
    tickets = f"{TICKETS}6,1/21/2025,Corn,,-2000,,In,Hopper,"
    assert "may be a correction" in faults(tickets)[0]
    pit = activities(tickets, values={"negative": {"": "subtract"}})[0]
    assert pit.throughputs[0].amount == 100000


def test_tickets_go_to_the_facilitys_own_operations(uploader, inventory):
    uploader.imports(TICKETS, inventory)
    after = stored(inventory)
    assert len(after) == 7
    assert sums(after["Hopper trucks in"]) == [(1, "corn", 102000, "lb")]
    assert after["Dryer"].throughputs == (Throughput(Decimal(10000), "ton"),)


def test_a_later_months_tickets_leave_earlier_months_alone(uploader, inventory):
    uploader.imports(TICKETS, inventory)
    for _ in range(2):
        uploader.imports(f"{HEAD}9,3/15/2025,Corn,,7000,,In,Hopper,", inventory)
    assert sums(stored(inventory)["Hopper trucks in"]) == [
        (1, "corn", 102000, "lb"),
        (3, "corn", 7000, "lb"),
    ]


def test_a_mixed_pit_gets_its_hopper_share_from_the_tickets(uploader, preparer, facility):
    inventory = make_inventory(preparer, facility, operations=())
    add_operation(
        user=preparer, inventory=inventory, name="Pit", source="elevator.receiving-truck-mix"
    )
    uploader.imports(TICKETS.replace("20000", "34000"), inventory)
    assert stored(inventory)["Pit"].parameters == {"hopper_share": "75"}


def loads(*rows):
    return "Date,Commodity,Net Tons,In/Out,Vehicle,Pit\n" + "\n".join(rows)


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("add", {(1, "corn"): 13, (2, "corn"): 20, (3, "wheat"): 5}),
        ("replace", {(1, "corn"): 3, (3, "wheat"): 5}),
    ],
)
def test_stored_months_are_neither_lost_nor_doubled_unasked(uploader, inventory, answer, expected):
    uploader.imports(
        loads("2025-01-05,Corn,10,In,Hopper,", "2025-02-05,Corn,20,In,Hopper,"), inventory
    )
    later = loads("2025-01-20,Corn,3,In,Hopper,", "2025-03-05,Wheat,5,In,Hopper,")

    assert "other amounts in January and February" in uploader.upload(later, inventory).text
    uploader.answer({"other amounts": answer}).confirm()

    totals = Counter()
    for month, commodity, tons, _ in sums(stored(inventory)["Hopper trucks in"]):
        totals[month, commodity] += tons
    assert totals == expected
    assert "changes nothing" in uploader.upload(later, inventory).text


def test_a_mixed_pits_share_covers_the_tickets_of_every_import(uploader, preparer, facility):
    inventory = make_inventory(preparer, facility, operations=())
    add_operation(
        user=preparer, inventory=inventory, name="Pit", source="elevator.receiving-truck-mix"
    )
    uploader.imports(loads("2025-01-05,Corn,2000,In,Hopper,"), inventory)
    for _ in range(2):
        uploader.imports(loads("2025-07-05,Corn,6000,In,Straight,"), inventory)

    assert stored(inventory)["Pit"].parameters == {"hopper_share": "25"}

    again = "2025-07-05,Corn,6000,In,Straight,", "2025-08-05,Corn,2000,In,Straight,"
    uploader.imports(loads(*again), inventory)
    assert stored(inventory)["Pit"].parameters == {"hopper_share": "20"}


def test_a_ticket_is_not_moved_off_the_pit_that_it_names_unasked(uploader, inventory):
    uploader.upload(loads("2025-01-05,Corn,9,In,Straight,Hopper trucks in"), inventory)
    assert "can belong to Straight trucks in or Hopper trucks in" in uploader.text

    uploader.upload(loads("2025-01-05,Corn,9,In,Straight,East"), inventory)
    assert "No operation is called “East”" in uploader.text


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("Qty,Unit,Price,Amount", "24,ton,12.50,300.00", (24, "ton")),
        ("Net Bushels,Price,Net Amount", "1000,4.50,4500.00", (1000, "bu")),
        ("Gross,Tare,Tons", "80000,28000,26", (26, "ton")),
        ("Net (lb),Net Tons", "52000,26", (52000, "lb")),
    ],
)
def test_neither_money_nor_a_gross_weight_is_the_load(headings, cells, expected):
    (pit,) = activities(
        f"Date,Commodity,In/Out,Vehicle,{headings}\n2025-01-15,Corn,In,Hopper,{cells}"
    )
    assert sums(pit)[0][2:] == expected


@pytest.mark.parametrize(
    ("headings", "cells", "doubt"),
    [
        ("Unit,Price,Amount", "ton,12.50,300.00", "may be money"),
        ("Weight (lbs),Tare (lbs)", "80000,24000", "may be the gross weight"),
        ("Weight (lb),Light Wt (lb),Net Bu", "80000,28000,928", "may be the gross weight"),
        ("Weight (lb),Pay Weight (lb)", "52000,48100", "both mean amount"),
        ("Net,Net Bu,UOM", "56000,1000,BU", "“Net Bu” in column F may hold the amounts"),
        ("Qty,Unit,Amount", "24,ton,300.00", "“Qty” in column E may hold the amounts"),
    ],
)
def test_a_column_that_may_not_be_the_load_is_asked_about(headings, cells, doubt):
    tickets = f"Date,Commodity,In/Out,Vehicle,{headings}\n2025-01-15,Corn,In,Hopper,{cells}"
    assert doubt in faults(tickets)[0]


def test_a_day_and_a_month_are_not_a_month_and_a_year():
    tickets = loads(*(f"{day}-Oct,Corn,10,In,Hopper," for day in (5, 24, 25)))
    assert "“5-Oct” has no year" in faults(tickets)[0]
    assert sums(activities(tickets, year=2025)[0]) == [(10, "corn", 30, "ton")]


def test_a_number_that_may_be_a_day_or_a_year_is_asked_about():
    tickets = loads("Nov-24,Corn,10,In,Hopper,", "Nov-25,Corn,12,In,Hopper,")
    assert "24 can be a day or a year" in faults(tickets, year=2025)[0]
    (pit,) = activities(tickets, year=2025, values={"short_date": {"": "year"}})
    assert sums(pit) == [(11, "corn", 12, "ton")]


def test_an_answer_about_one_files_amounts_does_not_misread_the_next(uploader, inventory):
    head, row = "Date,In/Out,Vehicle,", "\n2025-01-15,In,Hopper,"
    uploader.upload(f"{head}Unit,Price,Amount{row}ton,4,10", inventory)
    uploader.answer({"“Amount”": "amount"}).confirm()

    uploader.imports(f"{head}Net Tons,Price,Amount{row.replace('-01-', '-02-')}20,4,80", inventory)

    assert [t.amount for t in stored(inventory)["Hopper trucks in"].throughputs] == [10, 20]
    mapped = f"{head}Wt (lb),Net (lb){row}80000,52000"
    assert "yet this is a net" in faults(mapped, columns={"Wt (lb)": "amount"})[0]


def test_other_goods_among_grain_are_pointed_out_and_can_be_left_out():
    tickets = loads("2025-01-05,Corn,10,In,Hopper,", "2025-01-05,Urea,7,In,Hopper,")
    assert "Counted “Urea”, which is not a listed grain" in " ".join(read(tickets).notes)
    (pit,) = activities(tickets, values={"goods": {"urea": "skip"}})
    assert sums(pit) == [(1, "corn", 10, "ton")]


def test_plate_numbers_are_one_question_and_not_hundreds():
    rows = "".join(f"2025-01-15,In,1,KS{n}\n" for n in range(40))
    (fault,) = faults(f"Date,In/Out,Tons,Truck\n{rows}")
    assert "The tickets do not tell" in fault


def test_a_feed_mill_takes_any_vehicle(uploader, preparer):
    inventory = make_inventory(preparer, make_facility(preparer, kind="feed-mill"), operations=())
    uploader.imports(TICKETS.replace("Hopper", "Wagon"), inventory)
    totals = {a.source: sum(t.amount for t in a.throughputs) for a in stored(inventory).values()}
    assert totals == {"feed.receiving": 122000, "feed.shipping": 248000}


def test_between_two_pits_the_tickets_or_the_user_decide(uploader, preparer, inventory):
    add_operation(user=preparer, inventory=inventory, name="Pit 2", source=PIT)
    uploader.upload(TICKETS, inventory).answer({"receiving by hopper truck": "Pit 2"}).confirm()
    assert sums(stored(inventory)["Pit 2"]) == [(1, "corn", 102000, "lb")]
    uploader.imports(
        "Date,In/Out,Vehicle,Tons,Pit\n2025-05-01,In,Hopper,3,Hopper trucks in", inventory
    )
    assert sums(stored(inventory)["Hopper trucks in"]) == [(5, "", 3, "ton")]


def test_columns_and_values_are_mapped_once_for_the_organization(
    uploader, browser_of, inventory, stranger
):
    tickets = "Day,Crop,Load (bu),Way,Rig\n2025-10-01,YC,900,R,Wagon\n"
    uploader.upload(tickets, inventory)
    uploader.answer({"“Day”": "date", "“Load": "amount", "“Way”": "direction", "“Rig”": "vehicle"})
    uploader.answer({"“R” in or out": "in"}).answer({"“Wagon”": "straight"})
    uploader.answer({"“YC”": "corn"}).confirm()
    uploader.upload(tickets.replace("900", "950"), inventory)
    uploader.answer({"other amounts": "replace"}).confirm()
    assert sums(stored(inventory)["Straight trucks in"]) == [(10, "corn", 950, "bu")]
    assert browser_of(stranger).upload(tickets).record.state == "faulty"

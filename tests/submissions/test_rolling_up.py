from decimal import Decimal

import pytest

from dustbook.verifying import mismatches
from inventory.actions.operations import change_operation
from inventory.actions.years import fill_year
from inventory.models import Totals
from inventory.rollups import GROUPINGS, overall, roll_up
from inventory.summaries import load_summaries
from tests.cast import make_facility, make_inventory

DRYER = ("Dryer", "elevator.drying-column", 20000)  # 0.055 lb of PM-10 a ton: 0.55 tons.
MIXER = ("Mixer", "feed.mixer", 1000)  # AP-42 has no data for it.


def tons(preparer, by):
    groups = roll_up(Totals.objects.of(preparer), by)
    return {g.label: round(g.emissions["PM10-FIL"].tons, 6) for g in groups}


@pytest.fixture
def second(preparer, inventory):
    facility = make_facility(preparer, "Second", county="RILEY", kind="terminal-elevator")
    return make_inventory(preparer, facility, operations=[DRYER])


def test_facilities_add_up_by_year_and_by_fips_code_however_the_county_is_spelled(preparer, second):
    assert tons(preparer, "year") == {"2025": Decimal("4.332")}
    assert list(tons(preparer, "county").values()) == [Decimal("4.332")]


def test_facilities_and_industries_stay_apart(preparer, second):
    assert tons(preparer, "facility") == {
        "Example Elevator": Decimal("3.782"),
        "Second": Decimal("0.55"),
    }
    assert sorted(tons(preparer, "industry").values()) == [Decimal("0.55"), Decimal("3.782")]


def test_a_source_adds_up_across_facilities(preparer, second):
    groups = {group.key: group for group in roll_up(Totals.objects.of(preparer), "source")}
    dryers = groups["elevator.drying-column"]
    assert (dryers.inventories, round(dryers.emissions["PM10-FIL"].tons, 6)) == (
        2,
        Decimal("0.825"),
    )


@pytest.mark.parametrize("by", GROUPINGS)
def test_every_grouping_has_the_same_sum_and_only_the_rows_given(preparer, stranger, second, by):
    make_inventory(stranger, make_facility(stranger))
    assert sum(tons(preparer, by).values()) == Decimal("4.332")


def test_counties_of_one_name_in_two_states_stay_apart(preparer):
    for state in ("KS", "NE"):
        facility = make_facility(preparer, state, state=state, county_fips="")
        make_inventory(preparer, facility, operations=[DRYER])
    assert tons(preparer, "county") == {"Riley, KS": Decimal("0.55"), "Riley, NE": Decimal("0.55")}


def test_a_gap_in_one_facility_does_not_hide_a_fill_in_another(preparer, inventory):
    make_inventory(preparer, make_facility(preparer, "Gap"), operations=[MIXER])
    cooler = ("Cooler", "feed.pellet-cooler-cyclone", 1000)
    filled = make_inventory(preparer, make_facility(preparer, "Fill"), operations=[cooler])
    fill_year(user=preparer, inventory=filled, fill="upper-bound")
    (year,) = roll_up(Totals.objects.of(preparer), "year")
    total = year.emissions["PM25-FIL"]
    assert (total.complete, total.filled) == (False, True)
    assert "NOX" not in year.emissions


def test_no_data_is_not_zero(preparer, facility):
    make_inventory(preparer, facility, operations=[MIXER])
    (year,) = roll_up(Totals.objects.of(preparer), "year")
    assert year.emissions["PM10-FIL"].tons is None


def test_a_mix_of_trucks_counts_under_both_its_sccs_and_stays_one_operation(preparer, facility):
    year = make_inventory(
        preparer, facility, operations=[("Pit", "elevator.receiving-truck-mix", 40000)]
    )
    change_operation(user=preparer, entry=year.entries.get(), parameters={"hopper_share": "75"})

    # 30,000 tons at 0.0078 lb of PM-10 by hopper, and 10,000 at 0.059 by straight truck.
    assert tons(preparer, "scc") == {"30200552": Decimal("0.117"), "30200551": Decimal("0.295")}
    assert tons(preparer, "operation") == {"Example Elevator: Pit": Decimal("0.412")}
    (line,) = load_summaries([year.totals.get()])[0].lines
    assert line.amount.tons == 40000
    assert round(line.emissions["PM10-FIL"].tons, 9) == Decimal("0.412")
    assert list(mismatches()) == []


def test_the_sum_of_groups_keeps_the_gap_of_any(preparer, second):
    make_inventory(preparer, make_facility(preparer, "Mill", kind="feed-mill"), operations=[MIXER])

    total = overall(roll_up(Totals.objects.of(preparer), "source"))["PM10-FIL"]

    assert (round(total.tons, 6), total.complete) == (Decimal("4.332"), False)

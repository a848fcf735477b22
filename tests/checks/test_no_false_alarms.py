import csv
from decimal import Decimal
from pathlib import Path

import pytest

from factors.activity import Fill
from factors.catalogue import catalogue
from factors.units import System
from inventory.kinds import ELEVATORS, KINDS
from inventory.loading import load_report
from tests.cast import make_inventory
from tests.checks.years import SHEET, alarms, changed, codes, example, year
from tests.factors.builders import HOPPER, device, load, op

CASES = Path(__file__).resolve().parents[1] / "cases"


def test_example_1_raises_nothing_even_beside_an_identical_year(preparer, facility, inventory):
    make_inventory(preparer, facility, 2024)

    report = load_report(inventory)

    assert report.last_year
    assert report.findings == ()


def test_a_sheet_is_not_asked_for_facility_details():
    with (CASES / "country-elevator.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))

    operations = [op(row["source"], row["amount"], name=row["operation"]) for row in rows]

    assert codes(year(operations, at=SHEET)) == []


@pytest.mark.parametrize("kind", KINDS)
def test_a_plant_with_its_usual_operations_hears_only_of_real_gaps(kind):
    operations = [
        op(
            source,
            200000 if catalogue().get(source).derivable else 50000,
            devices=(device(99.5),) if source == "wheat.roller-mill" else (),
        )
        for source in KINDS[kind].usual
    ]

    expected = [] if kind in (*ELEVATORS, "mineral-plant") else ["gap-in-total"]
    assert alarms(year(operations, kind=kind)) == expected


def test_a_rail_only_metric_store_abroad_passes():
    sources = ("receiving-railcar", "handling", "shipping-railcar")
    abroad = dict.fromkeys(("state", "county", "naics", "agency", "agency_identifier"), "")

    report = year(
        [op(f"elevator.{source}", 80000, "tonne") for source in sources],
        units=System.METRIC,
        country="DE",
        latitude=None,
        storage_unit="m3",
        **abroad,
    )

    assert codes(report) == []


def test_a_feed_mill_may_ship_more_than_the_grain_that_it_received():
    operations = [op("feed.receiving", 60000), op("feed.shipping", 120000)]

    report = year(operations, kind="feed-mill", storage_capacity=Decimal(1000))

    assert alarms(report) == ["gap-in-total"]


def test_a_mill_may_clean_the_same_grain_in_two_machines():
    sources = ("oat.receiving-railcar", "oat.cleaning", "oat.separators")

    report = year([op(s, 60000) for s in sources], kind="oat-mill", storage_capacity=None)

    assert alarms(report) == ["gap-in-total"]


@pytest.mark.parametrize("times", [0.8, 0.9, 0.91, 1.09, 1.1, 1.105, 1.11, 1.2])
def test_ordinary_growth_is_no_slip_and_no_large_change(times):
    assert codes(year(example(times=times), last=example())) == []


def test_a_year_still_being_typed_is_only_asked_for_its_amounts():
    unfinished = example(changed("Hopper trucks in", []), changed("Headhouse", derived=True))

    assert codes(year(unfinished, last=example())) == ["no-amount"]


def test_an_unfinished_last_year_is_no_ground_for_a_change():
    assert codes(year(example(), last=example(changed("Headhouse", [])))) == []


def test_heavy_oats_and_dry_stone_are_not_slips():
    oats = op(HOPPER, [load(1000, "bu", "oats", weight=42)])
    pile = op("pile.drop", 1000, wind_speed=9, moisture=0.7, scc="30502007")

    assert codes(year(example(oats, pile))) == []


def test_an_idle_operation_is_not_asked_about_its_controls_or_edition():
    idle = changed("Dryer", idle=True, edition="ap42-1998", devices=(device(100, basis=""),))

    assert codes(year(example(idle))) == []


def test_a_filled_quarry_passes():
    sources = ("crushing-primary-wet", "crushing-tertiary-wet", "screening-wet")
    operations = [op(f"stone.{source}", 400000, fill=Fill.UPPER_BOUND) for source in sources]

    assert codes(year(operations, kind="quarry")) == ["values-filled"]


def test_a_harvests_receipts_by_month_are_no_part_of_a_year():
    harvest = changed("Hopper trucks in", [load(10000, month=month) for month in (8, 9, 10, 11)])

    assert alarms(year(example(harvest))) == []

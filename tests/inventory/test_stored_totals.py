from decimal import Decimal

import msgspec

from inventory.actions.years import start_year
from inventory.loading import load_report
from inventory.report import Report
from tests.cast import entry_named, set_tons


def test_totals_are_stored_with_their_inputs(inventory):
    assert inventory.totals.get().pm10_fil == Decimal("3.782")


def test_a_change_of_one_amount_updates_its_line_and_the_total(inventory, preparer):
    set_tons(preparer, entry_named(inventory, "Dryer"), 20000)

    totals = inventory.totals.get()
    assert totals.pm10_fil == Decimal("3.782") + Decimal("0.275")
    assert sum(line.pm10_fil for line in totals.lines.all()) == totals.pm10_fil


def test_a_report_survives_json_unchanged(inventory, preparer):
    report = load_report(start_year(user=preparer, facility=inventory.facility, year=2026))

    assert report.last_year.totals["PM-FIL"].tons == Decimal("9.598")
    assert msgspec.json.decode(msgspec.json.encode(report), type=Report) == report

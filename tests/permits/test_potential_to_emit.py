"""Factors, in lb/ton of PM-10: hopper truck 0.0078, handling 0.034, column dryer 0.055."""

from decimal import Decimal as D

import pytest

from factors.activity import Device, Throughput
from inventory.permits.terms import Basis, Limit
from reports.workbook import render_workbook

PIT, DRYER, PM10 = "elevator.receiving-hopper-truck", "elevator.drying-column", "PM10-FIL"


def test_rated_capacity_runs_for_8760_hours(op, report_of):
    potential = report_of(op("Pit", PIT, 1000, hourly=500)).outlook.potential

    assert potential.totals[PM10].tons == D(500) * 8760 * D("0.0078") / 2000
    assert potential.hourly[PM10].tons * 2000 == D("3.9")
    assert potential.lines[0].working[0].text == "500 tons an hour × 8,760 hours"


def test_only_enforceable_controls_count(op, report_of):
    devices = (Device(name="Oil", efficiency=D(60)), Device(efficiency=D(90), enforceable=True))

    potential = report_of(op("Pit", PIT, 1, hourly=500, devices=devices)).outlook.potential

    assert potential.totals[PM10].tons == D("1.7082")
    assert "Not marked enforceable: Oil" in [step.text for step in potential.lines[0].working]


def test_capture_goes_with_the_last_unenforceable_device(op, report_of):
    pit = op("Pit", PIT, 1, hourly=500, devices=(Device(efficiency=D(99)),), capture=D(80))

    assert report_of(pit).outlook.potential.totals[PM10].tons == D("17.082")


def test_an_operation_without_a_bound_leaves_the_total_incomplete(op, report_of):
    report = report_of(op("Pit", PIT, 1000, hourly=500), op("Dryer", DRYER, 1000))

    assert not report.outlook.potential.totals[PM10].complete


def test_an_idle_operation_still_has_a_potential(op, report_of):
    report = report_of(op("Pit", PIT, hourly=500, idle=True))

    assert report.outlook.potential.totals[PM10].tons == D("17.082")


def test_derived_handling_follows_the_other_potentials(op, report_of):
    legs = op("Legs", "elevator.handling", derived=True)

    line = report_of(op("Pit", PIT, 1, hourly=10), legs).outlook.potential.lines[1]

    assert line.emissions[PM10].tons == D(87600) * D("0.034") / 2000


def test_a_permit_limit_bounds_its_operation_only_on_that_basis(op, report_of):
    pit = op("Pit", PIT, 1000, hourly=500)
    limits = (Limit(operation="Pit", amount=D(5_000_000), unit="bu", commodity="corn"),)

    by_limit = report_of(pit, basis=Basis.LIMITS, limits=limits).outlook.potential
    by_capacity = report_of(pit, limits=limits).outlook.potential

    assert by_limit.totals[PM10].tons == D(140_000) * D("0.0078") / 2000
    assert by_capacity.totals[PM10].tons == D("17.082")


def test_a_facility_limit_keeps_this_years_proportions(op, report_of):
    limits = (Limit(amount=D(100_000), unit="ton"),)

    report = report_of(
        op("Pit", PIT, 50_000), op("Dryer", DRYER, 10_000), basis=Basis.LIMITS, limits=limits
    )

    assert report.outlook.potential.totals[PM10].tons == D("0.39") + D("0.55")


def test_an_emission_limit_holds_down_its_size_and_the_finer_ones(op, report_of):
    limits = (Limit(measure=PM10, amount=D(2), unit="ton"),)

    report = report_of(op("Pit", PIT, 1, hourly=500), basis=Basis.LIMITS, limits=limits)

    totals = report.outlook.potential.totals
    assert [totals[code].tons for code in (PM10, "PM25-FIL", "PM10-PRI")] == [2, 2, 2]
    assert totals["PM-FIL"].tons == D("76.65")


def test_the_five_year_rule_takes_the_highest_receipts_of_five_years(op, report_of):
    past = [[op("Pit", PIT, tons)] for tons in (40_000, 80_000, 30_000, 20_000, 999_000)]

    report = report_of(op("Pit", PIT, 50_000), past=past, basis=Basis.FIVE_YEAR)

    total = report.outlook.potential.totals[PM10]
    assert (total.tons, total.complete) == (D(96_000) * D("0.0078") / 2000, True)


def test_fewer_than_five_years_are_incomplete_until_the_rest_is_stated(op, report_of):
    pit = op("Pit", PIT, 50_000)
    stated = Throughput(D(60_000), "ton")

    short = report_of(pit, basis=Basis.FIVE_YEAR).outlook.potential
    full = report_of(pit, basis=Basis.FIVE_YEAR, peak_receipts=stated).outlook.potential

    assert not short.totals[PM10].complete
    assert (full.receipts, full.totals[PM10].complete) == (72_000, True)


def test_a_burner_runs_at_its_rating_under_the_five_year_rule(op, report_of):
    burner = op("Burner", "fuel.natural-gas", 100, hourly="10.2", unit="MMBtu")

    report = report_of(op("Pit", PIT, 50_000), burner, basis=Basis.FIVE_YEAR)

    assert report.outlook.potential.totals["NOX"].tons == D("87.6") * 100 / 2000


def test_the_five_year_rule_is_not_applied_to_a_mill(op, report_of):
    report = report_of(op("Pit", PIT, 50_000), site={"kind": "feed-mill"}, basis=Basis.FIVE_YEAR)

    assert not report.outlook.potential.known


def test_a_scaled_amount_is_rounded_in_the_working(op, report_of):
    limits = (Limit(amount=D(100_000), unit="ton"),)
    operations = (op("Pit", PIT, 30_000), op("Dryer", DRYER, 10_000))

    dryer = report_of(*operations, basis=Basis.LIMITS, limits=limits).outlook.potential.lines[1]

    assert "33,333.3 tons" in [step.text for step in dryer.working]


def test_a_filter_that_earns_no_credit_does_not_make_its_dust_fugitive(op, report_of):
    baghouse = (Device(kind="fabric-filter", efficiency=D(99)),)

    report = report_of(op("Pit", PIT, 1, hourly=5000, devices=baghouse))

    title_v = report.outlook.screenings[0].without_fugitives
    assert (title_v.tons, title_v.verdict) == (D("170.82"), "reached")


def test_a_limit_on_primary_pm10_holds_down_all_that_is_part_of_it(op, report_of):
    limits = (Limit(measure="PM10-PRI", amount=D(2), unit="ton"),)

    report = report_of(op("Pit", PIT, 1, hourly=500), basis=Basis.LIMITS, limits=limits)

    totals = report.outlook.potential.totals
    assert [totals[code].tons for code in (PM10, "PM25-FIL", "PM10-PRI", "PM25-PRI")] == [2] * 4


@pytest.mark.parametrize("operation", ["", "Pit"])
def test_an_emission_limit_alone_is_the_potential_of_its_pollutant(op, report_of, operation):
    limits = (Limit(operation=operation, measure=PM10, amount=D(60), unit="ton"),)

    report = report_of(op("Pit", PIT, 1000), basis=Basis.LIMITS, limits=limits)

    assert report.outlook.potential.totals["PM10-PRI"].tons == 60
    assert [row.reading.verdict for row in report.outlook.screenings[:2]] == [
        "below",
        "cannot tell",
    ]
    assert render_workbook([report])


def test_a_limit_on_the_filterable_part_does_not_close_a_gap_in_condensables(op, report_of):
    limits = (Limit(measure=PM10, amount=D(60), unit="ton"),)
    burner = op("Burner", "fuel.natural-gas", 100, unit="MCF")

    report = report_of(op("Pit", PIT, 1000), burner, basis=Basis.LIMITS, limits=limits)

    assert not report.outlook.potential.totals["PM10-PRI"].complete


def test_nothing_runs_for_more_hours_than_a_year_has(op, report_of):
    fan = op(
        "Fan", "own.factor", 6000, unit="h", parameters={"factor_pm": "2", "factor_unit": "lb/h"}
    )
    limits = (Limit(amount=D(100_000), unit="ton"),)

    report = report_of(op("Pit", PIT, 10_000), fan, basis=Basis.LIMITS, limits=limits)

    assert report.outlook.potential.lines[1].emissions["PM-FIL"].tons == D("8.76")


def test_a_capacity_of_zero_clears_no_threshold(op, report_of):
    report = report_of(op("Pit", PIT, 1000, hourly="0"))

    assert {row.reading.verdict for row in report.outlook.screenings} == {"cannot tell"}


def test_crushers_in_series_do_not_shrink_the_potential(op, report_of):
    limits = (Limit(amount=D(200_000), unit="ton", stage="crushing"),)
    crushers = (
        op("Tertiary", "stone.crushing-tertiary", 100_000),
        op("Fines", "stone.crushing-fines", 100_000),
    )

    potential = report_of(*crushers, basis=Basis.LIMITS, limits=limits).outlook.potential

    assert potential.totals[PM10].tons == 200_000 * (D("0.0024") + D("0.015")) / 2000


def test_under_a_cap_the_stacks_take_all_that_they_can(op, report_of):
    limits = (Limit(measure=PM10, amount=D(20), unit="ton"),)
    # 17.082 fugitive tons and 24.09 by stack.
    operations = (op("Pit", PIT, 1, hourly=500), op("Dryer", DRYER, 1, hourly=100))

    total = report_of(*operations, basis=Basis.LIMITS, limits=limits).outlook.potential.totals[PM10]

    assert (total.stack, total.fugitive) == (20, 0)


def test_a_limit_on_drying_holds_back_no_other_stage(op, report_of):
    limits = (Limit(amount=D(30_000), unit="ton", stage="drying"),)
    plant = (op("Pit", PIT, 500_000, hourly=600), op("Dryer", "elevator.drying-column", 20_000))

    potential = report_of(*plant, basis=Basis.LIMITS, limits=limits).outlook.potential

    pounds = [line.emissions[PM10].tons * 2000 for line in potential.lines]
    assert pounds == [600 * 8760 * D("0.0078"), 30_000 * D("0.055")]


def test_a_potential_below_a_threshold_that_actual_emissions_reach_tells_nothing(op, report_of):
    limits = (Limit(amount=D(1000), unit="ton"),)
    # 30,000,000 tons at 0.0078 lb are 117 tons of PM-10, against Title V's 100 and PSD's 250.
    report = report_of(op("Pit", PIT, 30_000_000), basis=Basis.LIMITS, limits=limits)

    verdicts = {
        row.program: row.reading.verdict
        for row in report.outlook.screenings
        if row.pollutant == "PM10-PRI"
    }
    assert verdicts == {"Title V": "cannot tell", "PSD": "below"}


def test_a_stated_peak_no_longer_counts_once_five_years_are_on_record(op, report_of):
    pit, stated = op("Pit", PIT, 50_000), Throughput(D(90_000), "ton")

    report = report_of(pit, past=[[pit]] * 4, basis=Basis.FIVE_YEAR, peak_receipts=stated)

    assert report.outlook.potential.receipts == 60_000

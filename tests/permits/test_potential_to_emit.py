"""Factors, in lb/ton of PM-10: hopper truck 0.0078, handling 0.034, column dryer 0.055."""

from decimal import Decimal as D

from factors.activity import Device, Throughput
from inventory.permits.terms import Basis, Limit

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

from decimal import Decimal as D

import pytest

from inventory.permits.terms import Limit, Period
from reports.templatetags.charts import limit_chart

PIT = "elevator.receiving-hopper-truck"
ROLLING = (Limit(amount=D(1000), unit="ton", period=Period.ROLLING),)


def months(**amounts):
    return dict.fromkeys(range(1, 13), 0) | {int(m[1:]): tons for m, tons in amounts.items()}


def limit_findings(report):
    return [finding.code for finding in report.findings if finding.code.startswith("limit-")]


@pytest.mark.parametrize(
    ("tons", "state", "codes"),
    [
        (799, "within", []),
        (800, "near", ["limit-near"]),
        (1000, "near", ["limit-near"]),
        (1001, "exceeded", ["limit-exceeded"]),
    ],
)
def test_a_warning_comes_at_80_percent_and_a_finding_above_the_limit(
    op, report_of, tons, state, codes
):
    report = report_of(op("Pit", PIT, tons), limits=(Limit(amount=D(1000), unit="ton"),))

    assert (report.outlook.limits[0].state, limit_findings(report)) == (state, codes)


def test_a_rolling_limit_reaches_across_the_years_end(op, report_of):
    past = [[op("Pit", PIT, months(m11=700))]]

    report = report_of(op("Pit", PIT, months(m2=400)), past=past, limits=ROLLING)

    use = report.outlook.limits[0]
    assert [w.used for w in use.windows] == [700] + [1100] * 9 + [400, 400]
    assert (use.state, use.share) == ("exceeded", 110)


@pytest.mark.parametrize("period", Period)
@pytest.mark.parametrize("month", [3, 12])
def test_a_month_without_data_is_missing_and_not_zero(op, report_of, month, period):
    amounts = months(m1=10)
    del amounts[month]
    limits = (Limit(amount=D(1000), unit="ton", period=period),)

    report = report_of(op("Pit", PIT, amounts), past=[[op("Pit", PIT, months())]], limits=limits)

    use = report.outlook.limits[0]
    assert [w.month for w in use.windows if w.missing] == [month]
    assert use.state == "cannot tell"


def test_a_derived_month_is_missing_if_one_of_its_parts_lacks_it(op, report_of):
    shipped = months(m1=30)
    del shipped[3]

    report = report_of(
        op("Pit", PIT, months(m1=10, m3=20)),
        op("Spout", "elevator.shipping-truck", shipped),
        op("Leg", "elevator.handling", derived=True),
        limits=(Limit(operation="Leg", amount=D(1000), unit="ton"),),
    )

    use = report.outlook.limits[0]
    assert [w.month for w in use.windows if w.missing] == [3]
    assert (use.windows[2].used, use.state) == (10 + 30 + 20, "cannot tell")


def test_a_rolling_limit_cannot_be_cleared_without_last_years_months(op, report_of):
    for past in ([], [[op("Pit", PIT, 900)]]):
        report = report_of(op("Pit", PIT, months(m1=10)), past=past, limits=ROLLING)

        assert report.outlook.limits[0].state == "cannot tell"


def test_an_emission_limit_follows_the_months_of_its_operation(op, report_of):
    limit = Limit(operation="Pit", measure="PM-FIL", amount=D(7000), unit="lb")
    pit = op("Pit", PIT, months(m1=20_000, m2=80_000))

    use = report_of(pit, op("Other", PIT, 10**6), limits=(limit,)).outlook.limits[0]

    assert [w.used for w in use.windows[:2]] == [D("0.35"), D("1.75")]
    assert (use.share, use.state) == (50, "within")


def test_a_fuel_limit_is_converted_as_the_amounts_are(op, report_of):
    limit = Limit(operation="Burner", amount=D(20_400), unit="MMBtu")

    report = report_of(op("Burner", "fuel.natural-gas", 12_000, unit="MCF"), limits=(limit,))

    assert report.outlook.limits[0].share == 60


def test_a_gap_cannot_be_within_an_emission_limit(op, report_of):
    limit = Limit(measure="PM-FIL", amount=D(100), unit="ton")

    report = report_of(op("Pit", PIT, 1), op("Mixer", "feed.mixer", 1), limits=(limit,))

    assert report.outlook.limits[0].state == "cannot tell"


def test_a_zero_for_january_says_nothing_of_the_other_months(op, report_of):
    report = report_of(op("Pit", PIT, {1: 0}), limits=(Limit(amount=D(1000), unit="ton"),))

    use = report.outlook.limits[0]
    assert ([w.month for w in use.windows if not w.missing], use.state) == ([1], "cannot tell")


def test_a_weight_limit_stays_a_weight_when_the_source_turns_to_hours(op, report_of):
    measured = {"outlet_loading": "0.01", "airflow": "10000", "handling_rate": "100"}
    pit = op("Pit", "measured.outlet-loading", months(m2=400), parameters=measured)
    limit = Limit(operation="Pit", amount=D(2000), unit="ton", period=Period.ROLLING)

    report = report_of(pit, past=[[op("Pit", PIT, months(m11=700))]], limits=(limit,))

    use = report.outlook.limits[0]
    assert (use.unit, use.allowed, use.peak.used, use.state) == ("ton", 2000, 1100, "within")


def test_last_years_tons_are_not_added_to_this_years_hours(op, report_of):
    hourly = {"factor_pm": "2", "factor_unit": "lb/h"}
    pit = op("Pit", "own.factor", months(m2=400), unit="h", parameters=hourly)
    limit = Limit(operation="Pit", amount=D(1000), unit="h", period=Period.ROLLING)

    report = report_of(pit, past=[[op("Pit", PIT, months(m11=70_000))]], limits=(limit,))

    assert (report.outlook.limits[0].peak.used, report.outlook.limits[0].state) == (
        400,
        "cannot tell",
    )


@pytest.mark.parametrize(
    ("stage", "said"),
    [("handling", "It adds up Leg, Belt."), ("receiving", "applies to is under receiving.")],
)
def test_a_facility_limit_says_what_its_stage_leaves_out_or_counts_twice(
    op, report_of, stage, said
):
    leg, belt = (op(name, "elevator.handling", 100) for name in ("Leg", "Belt"))

    report = report_of(leg, belt, limits=(Limit(stage=stage, amount=D(1000), unit="ton"),))

    assert said in report.outlook.limits[0].note


def test_crushers_in_series_count_once_and_those_side_by_side_add_up(op, report_of):
    crushers = (
        op("North", "stone.crushing-tertiary", 300),
        op("South", "stone.crushing-tertiary", 200),
        op("Fines", "stone.crushing-fines", 400),
    )

    report = report_of(*crushers, limits=(Limit(stage="crushing", amount=D(1000), unit="ton"),))

    assert (report.outlook.limits[0].peak.used, limit_findings(report)) == (500, [])


def test_a_calendar_limit_on_yearly_amounts_is_charted_with_no_month_missing(op, report_of):
    limits = (Limit(amount=D(50_000), unit="bu", commodity="corn"),)
    use = report_of(op("Pit", PIT, 700), limits=limits).outlook.limits[0]

    chart = limit_chart(use, "us")

    assert "700 tons of 1,400 tons" in chart
    assert "missing" not in chart
    assert "50,000 bu of corn" in use.note


@pytest.mark.parametrize(
    ("allowed", "state", "codes"),
    [
        (2000, "within", []),
        (1000, "cannot tell", ["limit-exceeded"]),
        (500, "exceeded", ["limit-exceeded"]),
    ],
)
def test_mills_that_may_be_side_by_side_are_never_cleared_as_if_in_series(
    op, report_of, allowed, state, codes
):
    mills = op("A", "feed.hammermill-cyclone", 600), op("B", "feed.hammermill-baghouse", 550)

    report = report_of(*mills, limits=(Limit(stage="milling", amount=D(allowed), unit="ton"),))

    assert (report.outlook.limits[0].state, limit_findings(report)) == (state, codes)

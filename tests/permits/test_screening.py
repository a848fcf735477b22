from decimal import Decimal as D

import pytest

from inventory.permits.thresholds import Threshold

PIT = "elevator.receiving-straight-truck"  # PM 0.18, PM-10 0.059, PM-2.5 0.010 lb/ton


def row(report, program, pollutant):
    rows = report.outlook.screenings
    return next(r for r in rows if (r.program, r.pollutant) == (program, pollutant))


def test_title_v_counts_primary_sizes_and_psd_total_pm_too(op, report_of):
    rows = report_of(op("Pit", PIT, 1, hourly=100)).outlook.screenings

    assert [(r.program, r.pollutant, r.threshold) for r in rows] == [
        ("Title V", "PM10-PRI", 100),
        ("Title V", "PM25-PRI", 100),
        ("PSD", "PM-FIL", 250),
        ("PSD", "PM10-PRI", 250),
        ("PSD", "PM25-PRI", 250),
    ]


def test_the_margin_and_the_throughput_that_would_use_it_up(op, report_of):
    reading = row(report_of(op("Pit", PIT, 1, hourly=100)), "Title V", "PM10-PRI").reading

    assert (reading.verdict, reading.margin) == ("below", 100 - D("25.842"))
    assert round(reading.more_receipts) == round(100 * 2000 / 0.059 - 876_000)


def test_both_figures_are_given_as_fugitives_may_not_count(op, report_of):
    screening = row(report_of(op("Pit", PIT, 1, hourly=400)), "Title V", "PM10-PRI")

    assert (screening.reading.verdict, screening.without_fugitives.verdict) == ("reached", "below")


@pytest.mark.parametrize(
    ("serious", "verdict"), [(True, "reached"), (False, "below"), (None, "cannot tell")]
)
def test_between_70_and_100_tons_the_area_decides(op, report_of, serious, verdict):
    report = report_of(op("Pit", PIT, 1, hourly=300), serious_nonattainment=serious)  # 77.5 tons

    assert row(report, "Title V", "PM10-PRI").reading.verdict == verdict


def test_missing_inputs_and_gaps_never_give_below(op, report_of):
    no_capacity = report_of(op("Pit", PIT, 1))
    gap = report_of(op("Pit", PIT, 1, hourly=1), op("Mixer", "feed.mixer", 1, hourly=1))

    for report in (no_capacity, gap):
        rows = report.outlook.screenings
        assert {r.reading.verdict for r in rows} == {"cannot tell"}
        assert {r.without_fugitives.verdict for r in rows} == {"cannot tell"}


def test_the_known_part_alone_can_reach_a_threshold(op, report_of):
    report = report_of(op("Pit", PIT, 1, hourly=400), op("Mixer", "feed.mixer", 1))

    assert row(report, "Title V", "PM10-PRI").reading.verdict == "reached"


def test_canada_is_screened_on_actual_tonnes(op, report_of):
    report = report_of(op("Pit", PIT, 20_000, unit="tonne"), site={"country": "CA"})

    # 1.8 tonnes of PM, 0.59 of PM-10 and 0.1 of PM-2.5, against 20, 0.5 and 0.3.
    assert [r.reading.verdict for r in report.outlook.screenings] == ["below", "reached", "below"]
    assert report.outlook.standards == ()


def test_elsewhere_only_the_agencys_thresholds_apply(op, report_of):
    own = Threshold(program="Local", pollutant="PM-FIL", amount=D(9), potential=False, citation="x")

    report = report_of(op("Pit", PIT, 100_000), site={"country": "DE"}, thresholds=[own])

    assert [(r.program, r.reading.verdict) for r in report.outlook.screenings] == [
        ("Local", "reached")
    ]


@pytest.mark.parametrize(
    ("kind", "storage", "unit", "built", "verdict"),
    [
        ("terminal-elevator", 88_100, "m3", True, "below"),
        ("terminal-elevator", 2_600_000, "bu", True, "reached"),
        ("country-elevator", 2_400_000, "bu", None, "below"),
        ("terminal-elevator", 2_600_000, "bu", None, "cannot tell"),
        ("terminal-elevator", 2_600_000, "bu", False, "does not apply"),
        ("terminal-elevator", 10, "tonne", True, "cannot tell"),
        ("wheat-mill", 35_200, "m3", True, "reached"),
        ("wheat-mill", None, "bu", True, "cannot tell"),
    ],
)
def test_subpart_dd_turns_on_storage_and_date(op, report_of, kind, storage, unit, built, verdict):
    site = {"kind": kind, "storage_capacity": storage and D(storage), "storage_unit": unit}

    report = report_of(op("Pit", PIT, 1), site=site, built_after_1978=built)

    assert [standard.verdict for standard in report.outlook.standards] == [verdict]

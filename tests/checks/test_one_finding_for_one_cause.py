import pytest

from factors.activity import BuiltIn, Fill
from factors.units import System
from inventory.checks import run_checks
from tests.checks.years import SHEET, alarms, changed, codes, example, year
from tests.factors.builders import device, load, op

DERIVED = changed("Headhouse", derived=True)


@pytest.mark.parametrize(
    ("times", "units"),
    [
        (1.1023, "short tons and tonnes"),
        (1 / 1.1023, "short tons and tonnes"),
        (2.2046, "pounds and kilograms"),
        (2000 / 60, "bushels and tons"),
        (2000 / 56 * 1.15, "bushels and tons"),
        (56 / 2000, "bushels and tons"),
        (1000, "kilograms and tonnes"),
        (2000, "pounds and tons"),
        (1 / 2000, "pounds and tons"),
    ],
)
def test_a_unit_slip_is_not_also_a_change_an_imbalance_or_an_overload(times, units):
    slipped = changed("Rail out", round(40000 * times), capacity=load(100))

    (finding,) = year(example(slipped, DERIVED), last=example(DERIVED)).findings

    assert (finding.code, finding.operation) == ("unit-slip", "Rail out")
    assert units in finding.message


def test_a_slip_in_one_operation_does_not_hide_a_change_in_another():
    this = example(changed("Dryer", 350000), changed("Cleaner", 20000))

    assert codes(year(this, last=example())) == ["unit-slip", "large-change"]


@pytest.mark.parametrize(("times", "code"), [(1.3, "large-change"), (35, "unit-slip")])
def test_a_change_across_the_plant_takes_one_explanation(times, code):
    (finding,) = year(example(times=times), last=example()).findings

    assert (finding.code, finding.operation, finding.field) == (code, "", "operations")
    assert all(name in finding.message for name in ("Dryer", "Cleaner", "Rail out"))


def test_a_new_control_is_a_change_though_the_amount_is_derived():
    oiled = changed("Headhouse", derived=True, devices=(device(60, "oil"),))

    (finding,) = year(example(oiled), last=example(DERIVED)).findings

    assert (finding.code, finding.field) == ("large-change", "control_efficiency")
    assert "PM from Headhouse fell 60%" in finding.message


def test_a_new_operation_is_a_change_only_if_it_moves_a_total():
    def added(tons):
        return year(example(op("elevator.bin-vent", tons)), last=example())

    assert codes(added(50000)) == []
    # 9.598 tons + 200,000 x 0.025 lb.
    assert "PM rose 26%, from 9.598 tons to 12.1 tons" in added(200000).findings[0].message


@pytest.mark.parametrize(
    ("activity", "field"),
    [
        (changed("Dryer", devices=(device(0.99, pm10=99),)), "control_efficiency"),
        (changed("Dryer", devices=(device(99, pm10=0.98),)), "control_efficiency_pm10"),
        (changed("Dryer", devices=(device(99),), capture=1), "capture_efficiency"),
        (
            changed("Cleaner", built_in=BuiltIn.REPLACE, built_in_efficiency=0.8),
            "built_in_efficiency",
        ),
        (op("elevator.receiving-truck-mix", 100, hopper_share=0.75), "hopper_share"),
        (op("road.unpaved", 1, "mile", silt=0.083, vehicle_weight=20), "silt"),
        (op("pile.drop", 1, wind_speed=5, moisture=0.02), "moisture"),
    ],
)
def test_a_fraction_typed_for_any_percentage_is_only_that(activity, field):
    report = year(example(activity))

    assert (alarms(report), report.warnings[0].field) == (["fraction-for-percent"], field)


def test_a_shared_device_is_questioned_once():
    shared = (device(100, id="7", name="Baghouse 1"),)
    this = example(changed("Rail out", devices=shared), changed("Headhouse", devices=shared))

    assert codes(year(this)) == ["efficiency-implausible"]


def test_two_doubtful_devices_of_one_operation_make_one_finding():
    both = (device(99, "cyclone"), device(50))

    (finding,) = year(example(changed("Headhouse", devices=both))).findings

    assert "above 95%" in finding.message
    assert "below 80%" in finding.message


def test_low_receipts_are_one_finding_for_all_that_they_cannot_explain():
    (finding,) = year(example(changed("Hopper trucks in", 4000)), at=SHEET).findings

    assert (finding.code, finding.operation) == ("more-than-received", "")
    assert "Cleaner cleaned 40,000 tons" in finding.message
    assert "Trucks out and Rail out shipped 48,000 tons" in finding.message


def test_a_gap_that_no_fill_reaches_is_not_sent_to_the_fill():
    (finding,) = year([op("stone.truck-loading", 9, fill=Fill.UPPER_BOUND)], at=SHEET).warnings

    assert finding.field == "operations"
    assert "No fill reaches" in finding.message


def test_a_month_above_capacity_is_told_in_the_facilitys_units():
    dryer = changed("Dryer", [load(7000, "tonne", month=2)], capacity=load(10, "tonne"))

    (finding,) = year(example(dryer), units=System.METRIC).findings

    assert "7,000 tonnes in February" in finding.message
    assert "allows 6,720 tonnes" in finding.message


def test_a_burners_capacity_in_energy_bounds_its_gas_in_volume():
    def burning(mmcf):
        return year(example(op("fuel.natural-gas", mmcf, "MMCF", capacity=load(10.2, "MMBtu"))))

    assert (codes(burning(87.6)), codes(burning(87.7))) == ([], ["above-capacity"])


def test_a_mix_without_hopper_trucks_is_all_straight():
    pit = op("elevator.receiving-truck-mix", 40000, name="Hopper trucks in", hopper_share=0)

    (finding,) = year(example(pit)).findings

    assert (finding.code, finding.field) == ("all-straight-trucks", "hopper_share")


def test_an_own_factor_without_a_unit_is_questioned_at_a_metric_facility():
    own = op("own.factor", 9, factor_pm=1, citation="Test", fill=Fill.ESTIMATE)

    (finding,) = year(example(own), units=System.METRIC).warnings

    assert (finding.code, finding.field) == ("us-unit-assumed", "factor_unit")


def test_errors_come_before_warnings_and_notes():
    report = year(example(changed("Dryer", [])), agency_identifier="", naics="")

    assert [finding.severity for finding in report.findings] == ["error", "warning", "note"]


def test_a_slip_in_an_efficiency_does_not_hide_a_change_in_the_amount():
    dryer = changed("Dryer", 20000, devices=(device(0.99),))

    assert set(codes(year(example(dryer), last=example()))) == {
        "fraction-for-percent",
        "large-change",
    }


def test_an_error_that_a_warning_hid_comes_out_once_that_is_explained():
    report = year(example(changed("Dryer", devices=(device(99, pm10=0.98),))))

    found = run_checks(report, {("fraction-for-percent", "Dryer")})

    assert "sizes-out-of-order" not in codes(report)
    assert found[0].code == "sizes-out-of-order"

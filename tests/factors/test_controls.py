import pytest

from factors.activity import BuiltIn, Release
from factors.pollutants import CONDENSABLE, PM
from tests.factors.builders import STRAIGHT, device, line_of, near, op, pounds, refused

CLEANER = "elevator.cleaning-vibrating"  # 0.075, 0.019 and 0.0032 lb/ton, after a cyclone
FILTER = (device(99),)


def test_uncaptured_dust_is_fugitive_and_the_remainder_goes_to_the_stack():
    figure = line_of(op(STRAIGHT, 100000, capture=80, devices=FILTER)).emissions[PM]

    parts = (figure.uncontrolled, figure.fugitive, figure.stack, figure.tons)
    assert [float(part) for part in parts] == near(9, 1.8, 0.072, 1.872)


def test_devices_in_series_each_take_their_share_of_what_is_left():
    line = line_of(op(STRAIGHT, 1000, capture=90, devices=(device(80, "cyclone"), *FILTER)))

    assert pounds(line)[:1] == near(180 * (0.1 + 0.9 * 0.2 * 0.01))


def test_a_size_without_its_own_efficiency_takes_the_general_one():
    line = line_of(op(STRAIGHT, 1000, devices=(device(90, pm10=80),)))

    assert pounds(line) == near(18, 11.8, 1)


def test_an_efficiency_of_zero_for_a_size_is_not_taken_for_blank():
    assert pounds(line_of(op(STRAIGHT, 1000, devices=(device(50, pm25=0),))))[2] == 10


def test_no_device_reduces_condensables_or_gases():
    line = line_of(op("fuel.natural-gas", 1, "MMCF", devices=FILTER))

    assert pounds(line, (PM, CONDENSABLE, "NOX", "PM10-PRI")) == near(0.019, 5.7, 100, 5.719)


@pytest.mark.parametrize(
    ("activity", "stack"),
    [
        (op(STRAIGHT, 1), False),
        (op(STRAIGHT, 1, devices=(device(60, "oil"),)), False),
        (op(STRAIGHT, 1, devices=(device(60, "cyclone"),)), True),
        (op(STRAIGHT, 1, devices=(device(60, "other"),)), True),
        (op(STRAIGHT, 1, devices=FILTER, release=Release.FUGITIVE), False),
        (op(STRAIGHT, 1, release=Release.STACK), True),
        (op("elevator.drying-column", 1), True),
        (op("stone.screening-wet", 1), False),
        (op("pile.drop", 1, wind_speed=5, moisture=2, devices=(device(60, "other"),)), False),
    ],
)
def test_dust_leaves_by_a_stack_only_where_there_is_one(activity, stack):
    figure = line_of(activity).emissions[PM]

    assert (figure.stack, figure.fugitive) == ((figure.tons, 0) if stack else (0, figure.tons))


def test_a_control_counted_twice_is_refused_with_the_ways_out():
    (fault,) = line_of(op(CLEANER, 1000, devices=FILTER)).faults

    assert "replace the cyclone" in fault.message
    assert "second device after it" in fault.message


def test_a_second_device_works_on_what_the_built_in_one_lets_through():
    line = line_of(op(CLEANER, 1000, devices=FILTER, built_in=BuiltIn.AFTER))

    assert pounds(line) == near(0.75, 0.19, 0.032)


def test_a_replaced_device_is_backed_out_of_filterable_dust_only():
    replaced = {"built_in": BuiltIn.REPLACE, "built_in_efficiency": 80}

    line = line_of(op("feed.pellet-cooler-cyclone", 1000, devices=FILTER, **replaced))

    assert pounds(line, (PM, CONDENSABLE)) == near(360 / 0.2 * 0.01, 59)


@pytest.mark.parametrize(
    ("source", "fields", "field"),
    [
        (STRAIGHT, {"devices": (device(101),)}, "control_efficiency"),
        (STRAIGHT, {"devices": (device("NaN"),)}, "control_efficiency"),
        (STRAIGHT, {"devices": (device(99, pm25=-1),)}, "control_efficiency_pm25"),
        (STRAIGHT, {"devices": (device(99, "magnet"),)}, "control_kind"),
        (STRAIGHT, {"capture": 80}, "capture_efficiency"),
        (STRAIGHT, {"built_in": BuiltIn.AFTER}, "built_in"),
        ("feed.cleaning", {"devices": FILTER}, "control_efficiency"),
        (CLEANER, {"built_in": BuiltIn.REPLACE}, "built_in_efficiency"),
        (CLEANER, {"built_in_efficiency": 80}, "built_in_efficiency"),
        (CLEANER, {"built_in": BuiltIn.REPLACE, "built_in_efficiency": 100}, "built_in_efficiency"),
        (
            "stone.screening-wet",
            {"built_in": BuiltIn.AFTER, "devices": (device(90, "wet-suppression"),)},
            "control_efficiency",
        ),
    ],
)
def test_a_control_that_cannot_be_right_is_refused_at_its_field(source, fields, field):
    assert refused(op(source, 1000, **fields)) == [field]

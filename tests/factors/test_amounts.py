import pytest

from factors.calculator import calculate
from factors.pollutants import PM, PM10
from tests.cast import EXAMPLE_1
from tests.factors.builders import HOPPER, line_of, load, near, op, pounds, refused

HANDLING = op("elevator.handling", derived=True)


def test_example_1_comes_to_its_published_total():
    totals = calculate([op(source, tons) for _, source, tons in EXAMPLE_1]).totals

    # AP-42 9.9.1.3 before its rounding: 902 + 320 + 5,032 + 760 + 550 lb.
    assert (totals[PM10].tons * 2000, totals[PM10].complete) == (7564, True)


@pytest.mark.parametrize(
    ("commodity", "weight", "tons"),
    [
        ("corn", None, 28),
        ("soybeans", None, 30),
        ("oats", None, 16),
        ("corn", 54, 27),
        ("", 50, 25),
    ],
)
def test_bushels_are_weighed_by_commodity_or_as_stated(commodity, weight, tons):
    assert line_of(op(HOPPER, [load(1000, "bu", commodity, weight=weight)])).amount.value == tons


def test_amounts_in_several_units_add_up_and_keep_their_months():
    loads = [load(1000, "bu", "corn", month=9), load(40, "cwt", month=9), load(6000, "lb")]

    amount = line_of(op(HOPPER, loads)).amount

    assert (amount.value, amount.months) == (33, {9: 30})


def test_passes_multiply_the_emissions_but_not_the_amount():
    line = line_of(op("stone.conveyor-transfer", 10000, passes=6))

    assert pounds(line) == near(180, 66, None)
    assert line.amount.value == 10000


@pytest.mark.parametrize(
    ("activity", "field"),
    [
        (op(HOPPER, 1000, "bu"), "commodity"),
        (op(HOPPER, [load(1000, "bu", "quinoa")]), "bushel_weight"),
        (op(HOPPER, [load(1000, "bu", "corn", weight=0)]), "bushel_weight"),
        (op(HOPPER, -1), "amount"),
        (op(HOPPER, "NaN"), "amount"),
        (op(HOPPER, "1e999999"), "amount"),
        (op(HOPPER, [load(1, month=13)]), "month"),
        (op(HOPPER, 1, "mile"), "unit"),
        (op(HOPPER, 1, passes=0), "passes"),
        (op(HOPPER, 1, idle=True), "amount"),
        (op(HOPPER, 1, capacity=load(1, "bu")), "capacity"),
        (op(HOPPER, derived=True), "amount"),
        (op("elevator.handling", 1, derived=True), "amount"),
    ],
)
def test_an_amount_that_cannot_be_right_is_refused_at_its_field(activity, field):
    assert refused(activity) == [field]


def test_handling_is_derived_as_in_example_1():
    others = [op(source, tons) for _, source, tons in EXAMPLE_1 if source != HANDLING.source]

    line = calculate([HANDLING, *others, op("elevator.bin-vent", 50000)]).lines[0]

    assert (line.amount.value, line.amount.complete) == (148000, True)


def test_an_own_factor_counts_toward_handling_only_if_it_says_what_it_does():
    pit = op("own.factor", 100, name="Pit", factor_pm=1, stage="receiving", passes=2)
    belt = op("own.factor", 30, name="Belt", factor_pm=1)

    assert calculate([HANDLING, pit, belt]).lines[0].amount.value == 100


def test_handling_derived_from_an_unfinished_year_is_incomplete():
    line = calculate([HANDLING, op(HOPPER, 1000), op("elevator.shipping-truck")]).lines[0]

    assert (pounds(line)[0], line.emissions[PM].complete) == (61, False)


def test_handling_derived_from_nothing_is_no_data():
    assert pounds(calculate([HANDLING, op(HOPPER)]).lines[0]) == [None] * 3


@pytest.mark.parametrize(("month", "months"), [(3, {1: 10, 3: 5}), (None, {})])
def test_derived_months_are_known_only_if_every_part_is_dated(month, months):
    parts = [op(HOPPER, [load(10, month=1)]), op("elevator.shipping-truck", [load(5, month=month)])]

    assert calculate([HANDLING, *parts]).lines[0].amount.months == months

import pytest

from factors.activity import Fill
from factors.calculator import calculate
from factors.pollutants import CONDENSABLE, PM, PM10, PM10_PRIMARY, PM25, PM25_PRIMARY
from tests.factors.builders import HOPPER, device, line_of, near, op, pounds

ESTIMATE, UPPER = Fill.ESTIMATE, Fill.UPPER_BOUND


def total(code, *activities):
    figure = calculate(activities).totals[code]
    return None if figure.tons is None else float(figure.tons * 2000), figure.complete


@pytest.mark.parametrize(
    "unknown",
    [op("feed.mixer", 1000), op("feed.shipping"), op("feed.nothing", 1), op("feed.shipping", -1)],
)
def test_what_is_unknown_leaves_a_total_incomplete(unknown):
    assert total(PM, unknown) == (None, False)
    assert total(PM, unknown, op(HOPPER, 1000)) == (35, False)
    assert total(PM, unknown, op(HOPPER, idle=True)) == (None, False)


def test_a_year_without_operations_has_no_total():
    assert total(PM) == (None, False)


@pytest.mark.parametrize(
    "nothing", [op("feed.mixer", idle=True), op("feed.mixer", 0), op("road.paved", idle=True)]
)
def test_what_did_not_operate_is_a_true_zero(nothing):
    assert total(PM, nothing) == (0, True)


def test_a_refused_operation_is_a_gap_in_every_pollutant_that_it_emits():
    burner = op("fuel.natural-gas", 1, "MMCF")

    assert total("NOX", burner, op("fuel.propane", 5, "ton")) == (100, False)
    assert total("NOX", burner, op("fuel.propane", 5, "gal", sulfur="lots")) == (100, False)
    cooler = op("feed.pellet-cooler-cyclone", 1, devices=(device(99),))
    assert total(CONDENSABLE, burner, cooler) == (5.7, False)


def test_primary_is_filterable_plus_condensable():
    assert total(PM25_PRIMARY, op("malt.kiln", 1000)) == (75 + 88, True)
    assert total(PM10_PRIMARY, op("stone.screening", 1000)) == (8.7, True)
    assert total(PM25_PRIMARY, op("feed.pellet-cooler-cyclone", 1000)) == (59, False)


def test_gases_and_condensables_appear_only_where_an_operation_has_them():
    assert list(calculate([op(HOPPER, 1)]).totals) == [PM, PM10, PM25, PM10_PRIMARY, PM25_PRIMARY]


@pytest.mark.parametrize(
    ("source", "fill", "expected"),
    [
        ("feed.flaker", ESTIMATE, (150, 75, 12.75)),
        ("soybean.flaking", ESTIMATE, (570, 142.5, 24.225)),
        ("feed.flaker", UPPER, (150, 75, 75)),
        ("feed.mixer", UPPER, (None, None, None)),
        (HOPPER, UPPER, (35, 7.8, 1.3)),
        ("stone.screening", ESTIMATE, (25, 8.7, None)),
        ("alfalfa.dryer-coal-triple-pass", ESTIMATE, (7500, None, None)),
        ("stone.crushing-primary", UPPER, (5.4, 2.4, 2.4)),
        ("stone.crushing-secondary-wet", UPPER, (1.2, 0.54, 0.1)),
        ("stone.truck-loading", UPPER, (None, 0.1, 0.1)),
    ],
)
def test_a_fill_reaches_only_what_its_rule_covers(source, fill, expected):
    assert pounds(line_of(op(source, 1000, fill=fill))) == near(*expected)


def test_an_operation_follows_the_years_fill_unless_it_has_its_own():
    fills = (Fill.DEFAULT, Fill.NONE, UPPER)
    lines = [line_of(op("feed.flaker", 1000, fill=fill), fill=ESTIMATE) for fill in fills]

    assert [pounds(line)[2] for line in lines] == near(12.75, None, 75)


@pytest.mark.parametrize(
    ("scc", "grain", "pm10"), [("", True, 250), ("", False, None), ("30502001", True, None)]
)
def test_an_own_factor_is_estimated_only_for_grain_dust(scc, grain, pm10):
    activity = op("own.factor", 1000, factor_pm=1, scc=scc, fill=ESTIMATE)

    assert pounds(line_of(activity, grain=grain))[1] == pm10


def test_an_estimate_is_never_below_a_finer_size_that_is_known():
    line = line_of(op("own.factor", 1000, factor_pm=1, factor_pm25=0.4, fill=ESTIMATE))

    assert pounds(line) == near(1000, 400, 400)


def test_a_total_gives_the_share_of_each_origin():
    totals = calculate(
        [
            op("feed.receiving", 10000),  # 25 lb
            op("feed.cracker", 1250),  # 15 lb
            op("own.factor", 40, factor_pm10=1),
            op("soybean.conditioning", 200, fill=UPPER),  # 20 lb
        ]
    ).totals

    assert totals[PM10].shares == {"published": 25, "derived": 15, "own": 40, "filled": 20}
    assert (totals[PM10].filled, totals[PM].filled) == (True, False)

"""Expected values are the sources' equations, worked here in floating point."""

import pytest

from factors.activity import BuiltIn
from factors.pollutants import CONDENSABLE, GASES, PM, PM10
from factors.units import System
from tests.factors.builders import device, line_of, load, near, op, pounds, refused, working

MIX, OUTLET = "elevator.receiving-truck-mix", "measured.outlet-loading"
BAGHOUSE = {"outlet_loading": 0.005, "airflow": "18,000"}
HAUL = {"silt": 8.3, "empty_weight": 15, "loaded_weight": 40}
GRAM = 1 / 453.59237  # lb
# Billate, Maghirang and Casada, Table 3: kg/s, cm, and the measured PM in g/tonne.
PIT_TESTS = [
    (262, 48, 21.5),
    (260, 38, 12.1),
    (172, 51, 25.9),
    (173, 41, 11.8),
    (101, 53, 30.0),
    (103, 43, 14.3),
    (49, 56, 52.1),
    (50, 46, 18.6),
]


def pit(flow, height, **fields):
    return op("model.corn-pit", 1000, "tonne", grain_flow=flow, drop_height=height, **fields)


def test_a_truck_mix_weights_the_two_factors_and_splits_by_scc():
    line = line_of(op(MIX, 42000, hopper_share="75%"))

    assert pounds(line) == near(2992.5, 865.2, 145.95)
    hopper = line.scc_parts["30200552"]
    assert [float(hopper["amount"]), float(hopper[PM10])] == near(0.75, 245.7 / 865.2)


def test_a_mills_truck_mix_keeps_its_one_scc_and_its_edition():
    line = line_of(op("wheat.receiving-truck-mix", 1000, hopper_share=100, edition="ap42-1998"))

    assert (pounds(line), line.scc, line.scc_parts) == ([35, 7.8, None], "30200731", {})


@pytest.mark.parametrize(
    ("activity", "hours"),
    [
        (op(OUTLET, 50000, handling_rate=350, **BAGHOUSE), 50000 / 350),
        (op(OUTLET, 700, "tonne", handling_rate="350 tonne/h", **BAGHOUSE), 2),
        (op(OUTLET, 2000, "h", **BAGHOUSE), 2000),
    ],
)
def test_outlet_loading_follows_example_2(activity, hours):
    assert pounds(line_of(activity)) == near(0.005 / 7000 * 18000 * 60 * hours, None, None)


def test_outlet_loading_takes_metric_measurements():
    line = line_of(op(OUTLET, 100, "h", outlet_loading="10 mg/m3", airflow="30000 m3/h"))

    assert pounds(line)[:1] == near(0.01 * 30000 * 100 * GRAM)


@pytest.mark.parametrize(
    ("factor_unit", "amount", "unit", "expected"),
    [
        ("lb/ton", 1000, "ton", 500),
        ("kg/tonne", 1000, "ton", 1000),
        ("g/tonne", 1000, "tonne", 500 * GRAM),
        ("lb/h", 1000, "h", 500),
        ("kg/h", 1000, "h", 500_000 * GRAM),
        ("lb/mile", 1609.344, "km", 500),
        ("g/km", 1000, "km", 500 * GRAM),
    ],
)
def test_an_own_factor_is_taken_in_its_unit(factor_unit, amount, unit, expected):
    line = line_of(op("own.factor", amount, unit, factor_pm=0.5, factor_unit=factor_unit))

    assert pounds(line) == near(expected, None, None)


def test_an_own_factor_carries_its_citation_and_scc():
    line = line_of(op("own.factor", 1, factor_pm=0, citation="Test 7", scc="3-02-005-52"))

    assert (line.citation, line.scc, line.emissions[PM].tons) == ("Test 7", "30200552", 0)


@pytest.mark.parametrize(("m", "h", "measured"), PIT_TESTS)
def test_the_corn_pit_model_holds_at_each_of_its_tests(m, h, measured):
    pm = -137 + 0.495 * m + 3.42 * h - 0.0109 * m * h
    pm10 = -19.6 + 0.0663 * m + 0.460 * h - 0.00145 * m * h

    line = line_of(pit(m, h))

    assert pounds(line) == near(pm * 1000 * GRAM, pm10 * 1000 * GRAM, None)
    assert pounds(line)[0] / 1000 / GRAM == pytest.approx(measured, rel=0.25)


def test_the_corn_pit_model_holds_exactly_within_the_hull_of_its_tests():
    hull = [(49, 56), (50, 46), (103, 43), (260, 38), (262, 48)]  # Anticlockwise.
    edges = list(zip(hull, hull[1:] + hull[:1], strict=True))
    for m in (48, 49, 50, *range(55, 260, 12), 260, 261, 262, 263):
        for h in range(37, 58):
            inside = all((c - a) * (h - b) >= (d - b) * (m - a) for (a, b), (c, d) in edges)
            line = line_of(pit(m, h))
            assert (not line.faults) == inside, (m, h)
            assert not inside or pounds(line)[0] > pounds(line)[1] > 0


@pytest.mark.parametrize("fields", [{}, {"built_in": BuiltIn.AFTER, "devices": (device(0),)}])
def test_the_baffled_pit_is_shown_beside_the_hopper_truck_factor(fields):
    line = line_of(op("model.corn-pit-baffled", 1000, grain_flow=88, **fields))

    assert pounds(line) == near((15.4 - 0.0634 * 88) / 500 * 1000, None, None)
    assert pounds(line.comparison) == near(35, 7.8, 1.3)


def test_pit_airflow_is_estimated_only_where_air_was_measured():
    # 0.0687 x 100 + 3.32, and 2.88 exp(-2.22).
    (airflow,) = [step for step in working(line_of(pit(100, 47))) if "airflow" in step]

    assert "10.19 m³/min" in airflow
    assert "0.3128 m³" in airflow
    assert any("Not estimated" in step for step in working(line_of(pit(150, 47))))


def test_an_unpaved_road_gets_its_miles_and_mean_weight_from_the_tons_hauled():
    line = line_of(op("road.unpaved", 100000, road_length="2640 ft", wet_days=100, **HAUL))

    miles = 100000 / 25 * 2 * 0.5
    rest = (27.5 / 3) ** 0.45 * 265 / 365 * miles
    terms = [(4.9, 0.7), (1.5, 0.9), (0.15, 0.9)]
    assert pounds(line) == near(*(k * (8.3 / 12) ** a * rest for k, a in terms))


def test_a_paved_road_takes_its_weight_in_short_tons():
    road = op("road.paved", 1000, "km", silt_loading=8.2, vehicle_weight="20 tonne", wet_days=73)

    grams = 8.2**0.91 * (20e6 * GRAM / 2000) ** 1.02 * 0.95 * 1000
    assert pounds(line_of(road)) == near(*(k * grams * GRAM for k in (3.23, 0.62, 0.15)))


def test_a_drop_follows_wind_and_moisture():
    line = line_of(op("pile.drop", 1000, wind_speed="4.4704 m/s", moisture=1))

    assert pounds(line) == near(*(k * 3.2 * 2**1.3 * 2**1.4 for k in (0.74, 0.35, 0.053)))
    assert line.cautions == ()


def test_outside_its_range_an_equation_is_calculated_with_a_caution():
    line = line_of(op("road.unpaved", 1, "mile", silt=30, vehicle_weight=1))

    assert [caution.field for caution in line.cautions] == ["silt", "vehicle_weight"]
    assert line.emissions[PM].complete


@pytest.mark.parametrize(("amount", "unit"), [(1000, "MCF"), (1020, "MMBtu"), (10200, "therm")])
def test_natural_gas_is_taken_by_volume_or_energy(amount, unit):
    line = line_of(op("fuel.natural-gas", amount, unit))

    assert pounds(line, (PM, CONDENSABLE, *GASES)) == near(1.9, 5.7, 100, 84, 0.6, 5.5)


@pytest.mark.parametrize(("sulfur", "so2"), [(15, 1.5), (0, 0), ("", None)])
def test_propane_needs_its_sulfur_for_so2(sulfur, so2):
    line = line_of(op("fuel.propane", 1000, "gal", sulfur=sulfur))

    assert pounds(line, (PM10, CONDENSABLE, *GASES)) == near(0.2, 0.506, 13, 7.5, so2, None)
    assert line.rates[PM10].origin == "derived"


@pytest.mark.parametrize(
    ("activity", "field"),
    [
        (op(MIX, 1), "hopper_share"),
        (op(MIX, 1, hopper_share=101), "hopper_share"),
        (op(MIX, 1, hopper_share=50, silt=5), "silt"),
        (op(OUTLET, 1, **BAGHOUSE), "handling_rate"),
        (op(OUTLET, 1, "h", devices=(device(99),), **BAGHOUSE), "control_efficiency"),
        (op("own.factor", 1, factor_condensable=1), "factor_pm"),
        (op("own.factor", 1, factor_pm=1, factor_pm25=2), "factor_pm25"),
        (op("own.factor", 1, factor_pm=1, factor_unit="lb/h"), "unit"),
        (op("own.factor", 1, factor_pm=1, scc="302"), "scc"),
        (pit(50, 38), "drop_height"),
        (op("model.corn-pit-baffled", 1, grain_flow=119), "grain_flow"),
        (op("model.corn-pit-baffled", [load(1, "bu", "wheat")], grain_flow=88), "commodity"),
        (op("road.unpaved", 1, **HAUL), "road_length"),
        (op("road.unpaved", 1, "mile", silt=5), "vehicle_weight"),
        (op("road.unpaved", 1, "mile", **HAUL | {"loaded_weight": 15}), "loaded_weight"),
        (op("pile.drop", 1, wind_speed=5, moisture=0), "moisture"),
        (op("pile.drop", 1, wind_speed="5 kt", moisture=1), "wind_speed"),
        (op("pile.drop", 1, wind_speed="2,2 m/s", moisture=1), "wind_speed"),
    ],
)
def test_a_method_refuses_at_the_field_that_mends_it(activity, field):
    assert refused(activity) == [field]


def test_a_weight_in_tons_is_ambiguous_at_a_metric_facility():
    road = op("road.unpaved", 1, "km", silt=5, vehicle_weight="20 tons")

    assert refused(road, units=System.METRIC) == ["vehicle_weight"]

import pytest

from factors.activity import BuiltIn, Fill
from factors.units import System
from tests.factors.builders import HOPPER, STRAIGHT, device, line_of, load, op, working

REPLACED = {"built_in": BuiltIn.REPLACE, "built_in_efficiency": 80}


@pytest.mark.parametrize(
    ("activity", "step"),
    [
        (op(HOPPER, 1), "Source: Receiving, hopper truck. AP-42 9.9.1 (2003), Table 9.9.1-1"),
        (op(HOPPER, 1), "PM-10 factor: 0.0078 lb/ton (published; rated E)"),
        (op("feed.mixer", 1), "PM factor: No data"),
        (
            op(HOPPER, [load(1000, "bu", "corn")]),
            "Throughput: 1,000 bu of corn × 56 lb/bu = 28 tons",
        ),
        (
            op("feed.flaker", 1),
            "PM-10 factor: 0.075 lb/ton (derived; 50% of PM, by the table’s footnote)",
        ),
        (
            op(STRAIGHT, 100000, capture=80, devices=(device(99),)),
            "PM: 100,000 tons × 0.18 lb/ton × (1 − 80% × 99%) = 3,744 lb = 1.872 tons "
            "(1.8 tons fugitive, 0.072 tons by stack)",
        ),
        (
            op(STRAIGHT, 1, devices=(device("99.99"), device("99.9"))),
            "PM in series: 1 − (1 − 99.99%) × (1 − 99.9%) = 99.99999%",
        ),
        (
            op("elevator.cleaning-vibrating", 1, **REPLACED),
            "PM backed out: 0.075 lb/ton ÷ (1 − 80%) = 0.375 lb/ton",
        ),
        (
            op("measured.outlet-loading", 700, outlet_loading=1, airflow=1, handling_rate=350),
            "Throughput: 700 tons ÷ 350 tons/h = 2 hours",
        ),
        (
            op("feed.receiving", 200000, edition="ap42-1998", fill=Fill.UPPER_BOUND),
            "For comparison: Grain receiving, AP-42 9.9.1 (2003), Table 9.9.1-2: "
            "PM 1.7 tons, PM-10 0.25 tons, PM-2.5 0.25 tons (filled)",
        ),
    ],
)
def test_each_step_can_be_checked_with_a_pocket_calculator(activity, step):
    assert step in working(line_of(activity))


def test_a_metric_facility_reads_its_working_in_metric_units():
    steps = working(line_of(op(HOPPER, 10000, "tonne"), units=System.METRIC))

    assert "PM factor: 0.035 lb/ton = 0.0175 kg/tonne (published; rated E)" in steps
    assert "PM: 10,000 tonnes × 0.0175 kg/tonne = 175 kg = 0.175 tonnes" in steps


def test_short_tons_are_called_so_at_a_metric_facility():
    steps = working(line_of(op(HOPPER, 1000), units=System.METRIC))

    assert "Throughput: 1,000 short tons = 907.185 tonnes" in steps

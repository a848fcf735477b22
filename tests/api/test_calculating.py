from decimal import Decimal

import pytest

from inventory.models import Inventory
from tests.cast import EXAMPLE_1

DRYER = {"source": "elevator.drying-column", "throughputs": [{"amount": 10000, "unit": "ton"}]}


def test_example_one_is_calculated_with_its_working_and_nothing_is_stored(api):
    operations = [
        {"name": name, "source": source, "throughputs": [{"amount": tons, "unit": "ton"}]}
        for name, source, tons in EXAMPLE_1
    ]
    result = api.post("calculate/", operations=operations)
    assert result["totals"]["PM10-FIL"]["value"] == Decimal("3.782")
    assert "0.055 lb/ton" in str(result["operations"][-1]["working"])
    assert not Inventory.objects.exists()


def test_round_numbers_are_written_without_an_exponent(api):
    assert '"amount":10000,' in api.send("POST", "calculate/", {"operations": [DRYER]}).text


def test_controls_split_a_figure_into_fugitive_and_stack(api):
    control = {"control_devices": [{"kind": "fabric-filter", "efficiency": 99}]}
    result = api.post("calculate/", operations=[DRYER | control | {"capture_efficiency": 80}])
    figure = result["totals"]["PM10-FIL"]
    parts = [figure[part] for part in ("uncontrolled", "fugitive", "stack", "value")]
    assert parts == [Decimal(text) for text in ("0.275", "0.055", "0.0022", "0.0572")]


def test_a_permit_gives_the_outlook(api):
    result = api.post(
        "calculate/",
        kind="country-elevator",
        country="US",
        operations=[DRYER | {"name": "Dryer", "capacity": 100, "capacity_unit": "ton"}],
        permit={"limits": [{"operation": "Dryer", "amount": 12500, "unit": "ton"}]},
    )
    # 100 tons x 8,760 h x 0.055 lb/ton / 2,000
    assert result["outlook"]["potential"]["totals"]["PM10-FIL"]["value"] == Decimal("24.09")
    assert result["outlook"]["limits"][0]["percent"] == 80


@pytest.mark.parametrize(
    ("body", "blamed"),
    [
        ({"operations": []}, "operations"),
        ({"operations": [DRYER, DRYER]}, "operations.1.name"),
        ({"operations": [DRYER], "units": "metric"}, "operations.0.throughputs.0.unit"),
        ({"operations": [DRYER | {"capacity": 5}]}, "operations.0.capacity_unit"),
        ({"operations": [{"source": "nothing"}]}, "operations.0.source"),
        (
            {"operations": [{"source": "elevator.receiving-truck-mix"}]},
            "operations.0.parameters.hopper_share",
        ),
        (
            {"permit": {"limits": [{"operation": "Kiln", "amount": 1, "unit": "ton"}]}},
            "permit.limits.0.operation",
        ),
        ({"permit": {"limits": [{"amount": 1, "unit": "bu"}]}}, "permit.limits.0.commodity"),
        ({"permit": {"potential_basis": "five-year"}}, "permit.potential_basis"),
        ({"permit": {"peak_receipts": 5}}, "permit.peak_receipts_unit"),
    ],
)
def test_a_fault_is_reported_at_its_place(api, body, blamed):
    assert list(api.faults("POST", "calculate/", {"operations": [DRYER]} | body)) == [blamed]


def test_a_source_gives_its_factors_and_editions(api):
    source = api.get("sources/elevator.drying-column/")
    assert (source["scc"], source["factor_unit"]) == ("30200527", "lb/ton")
    assert source["factors"]["PM10-FIL"]["value"] == Decimal("0.055")
    assert api.rows("sources/?search=3-02-005-27") == [source]
    older = api.get(f"sources/elevator.drying-column/?edition={source['editions'][1]}")
    assert older["superseded"]
    assert older in api.rows(f"sources/?edition={older['edition']}&stage=drying")
    api.expect(404, "GET", "sources/nothing/")


def test_a_source_declares_its_methods_parameters(api):
    [share] = api.get("sources/elevator.receiving-truck-mix/")["parameters"]
    assert (share["name"], share["type"], share["required"]) == ("hopper_share", "quantity", True)
    assert (share["units"], share["maximum"]) == (["%"], 100)

from decimal import Decimal

import pytest

TONS = [{"amount": 10000, "unit": "ton"}]


def test_an_operation_is_added_with_its_amounts(api, inventory, year):
    made = api.add(f"{year}operations/", source="elevator.bin-vent", throughputs=TONS)
    assert (made["code"], made["throughputs"][0]["unit"]) == ("EU08", "short ton")
    # 10,000 tons x 0.0063 lb/ton / 2,000
    assert api.pm10(inventory) == Decimal("3.782") + Decimal("0.0315")
    assert api.rows(f"{year}operations/")[-1] == made


@pytest.mark.parametrize(
    ("fields", "blamed"),
    [
        ({"source": "elevator.nothing"}, "source"),
        ({"edition": "1066"}, "edition"),
        ({"name": "dryer"}, "name"),
        ({"passes": 0}, "passes"),
        ({"capture_efficiency": 101}, "capture_efficiency"),
        ({"parameters": {"colour": "red"}}, "parameters.colour"),
        ({"throughputs": [*TONS, {"amount": 5, "unit": "bu"}]}, "throughputs.1.commodity"),
        ({"throughputs": [{"amount": 5, "unit": "mile"}]}, "throughputs.0.unit"),
        ({"throughputs": TONS, "idle": True}, "throughputs"),
        ({"control_device_ids": ["00000000-0000-0000-0000-000000000000"]}, "control_device_ids.0"),
    ],
)
def test_a_bad_operation_is_refused_at_its_field_and_leaves_nothing(api, year, fields, blamed):
    body = {"source": "elevator.bin-vent"} | fields
    assert list(api.faults("POST", f"{year}operations/", body)) == [blamed]
    assert len(api.rows(f"{year}operations/")) == 7


def test_devices_in_series_reduce_what_is_captured(api, inventory, year, dryer):
    devices = [
        api.add(f"{year}control-devices/", name=kind, kind=kind, efficiency=percent)["id"]
        for kind, percent in (("cyclone", 80), ("fabric-filter", 50))
    ]
    path = f"{year}operations/{dryer}/"
    changed = api.patch(path, control_device_ids=devices, capture_efficiency=50)
    assert changed["control_device_ids"] == devices
    assert api.pm10(inventory) == Decimal("3.782") - Decimal("0.275") * Decimal("0.45")
    assert "Dryer" in api.faults("DELETE", f"{year}control-devices/{devices[0]}/")[None]


def test_a_control_counted_twice_is_refused_with_the_ways_out(api, year):
    device = api.add(f"{year}control-devices/", name="Cyclone", kind="cyclone", efficiency=80)
    body = {"source": "elevator.cleaning-vibrating", "control_device_ids": [device["id"]]}
    assert "twice" in api.faults("POST", f"{year}operations/", body)["control_device_ids"]
    assert api.add(f"{year}operations/", **body, built_in="after")["built_in"] == "after"


def test_source_and_amounts_change_together_though_neither_suits_the_others_old_one(
    api, inventory, year, dryer
):
    api.patch(
        f"{year}operations/{dryer}/",
        source="own.factor",
        parameters={"factor_pm10": 0.5, "factor_unit": "lb/h"},
        throughputs=[{"amount": 4000, "unit": "hours"}],
    )
    assert api.pm10(inventory) == Decimal("3.782") - Decimal("0.275") + 1


def test_what_a_patch_nests_must_be_whole(api, year, dryer):
    body = {"throughputs": [{"unit": "ton"}]}
    assert list(api.faults("PATCH", f"{year}operations/{dryer}/", body)) == ["throughputs.0.amount"]


def test_handling_can_be_derived_and_a_dryer_idle(api, inventory, year, dryer):
    headhouse = next(o for o in api.rows(f"{year}operations/") if o["name"] == "Headhouse")
    assert api.patch(f"{year}operations/{headhouse['id']}/", derived=True, throughputs=[])[
        "derived"
    ]
    assert api.pm10(inventory) == Decimal("3.782")
    api.patch(f"{year}operations/{dryer}/", idle=True, throughputs=[])
    # Less the dryer, and its 10,000 tons through the headhouse at 0.034 lb/ton.
    assert api.pm10(inventory) == Decimal("3.782") - Decimal("0.275") - Decimal("0.17")


def test_a_retired_operation_stays_out_of_the_next_year(api, facility, year, dryer):
    api.patch(f"{year}operations/{dryer}/", retired=True)
    following = api.add("inventories/", facility_id=str(facility.pk), year=2026)
    api.expect(404, "GET", f"inventories/{following['id']}/operations/{dryer}/")


def test_a_removed_operation_leaves_the_totals(api, inventory, year, dryer):
    api.delete(f"{year}operations/{dryer}/")
    assert api.pm10(inventory) == Decimal("3.507")


def test_a_saved_factor_is_used_by_passing_on_its_parameters(api, inventory, year):
    body = {"name": "Vendor", "parameters": {"factor_pm10": 0.2}}
    assert list(api.faults("POST", "saved-factors/", body)) == ["parameters.citation"]
    body["parameters"]["citation"] = "Example stack test"
    saved = api.add("saved-factors/", **body)
    assert api.rows("saved-factors/") == [saved]
    api.add(
        f"{year}operations/", source="own.factor", parameters=saved["parameters"], throughputs=TONS
    )
    api.delete(f"saved-factors/{saved['id']}/")
    assert api.pm10(inventory) == Decimal("4.782")

from decimal import Decimal

from inventory.models import Throughput

OTHERS = Decimal("3.507")  # Example 1's PM-10 without its dryer, whose factor is 0.055 lb/ton.


def test_an_amount_is_added_changed_and_deleted(api, inventory, year, dryer):
    fields = {"operation_id": dryer, "unit": "Bushels", "commodity": "Maize", "month": 10}
    made = api.add(f"{year}throughputs/", amount=500_000, **fields)  # 14,000 tons
    assert (made["unit"], made["commodity"]) == ("bu", "corn")
    assert api.pm10(inventory) == Decimal("3.782") + Decimal("0.385")
    assert api.patch(f"{year}throughputs/{made['id']}/", bushel_weight=40)["month"] == 10
    assert api.pm10(inventory) == Decimal("3.782") + Decimal("0.275")
    api.delete(f"{year}throughputs/{made['id']}/")
    assert len(api.rows(f"{year}throughputs/?operation={dryer}")) == 1


def test_a_number_never_passes_through_a_float(api, year, dryer):
    digits = "12345678.123456789012345678"
    body = f'{{"operation_id": "{dryer}", "amount": {digits}, "unit": "lb"}}'
    assert f'"amount":{digits},' in api.send("POST", f"{year}throughputs/", body).text
    assert Throughput.objects.get(unit="lb").amount == Decimal(digits)


def test_a_bare_ton_is_refused_at_a_metric_facility(api, facility, year, dryer):
    api.patch(f"facilities/{facility.pk}/", units="metric")
    body = {"operation_id": dryer, "amount": 5, "unit": "ton"}
    assert "ambiguous" in api.faults("POST", f"{year}throughputs/", body)["unit"]


def test_an_amount_cannot_move_to_another_operation(api, year, dryer):
    first = api.rows(f"{year}throughputs/")[0]
    path = f"{year}throughputs/{first['id']}/"
    assert list(api.faults("PATCH", path, {"operation_id": dryer})) == ["operation_id"]


def months(operation, tons=1000):
    return [
        {"operation_id": operation, "amount": tons, "unit": "ton", "month": month}
        for month in range(1, 13)
    ]


def test_replacing_in_bulk_twice_doubles_nothing(api, inventory, year, dryer):
    for _ in range(2):
        saved = api.post(f"{year}throughputs/bulk/", replace=True, throughputs=months(dryer))
    assert saved["throughputs"] == api.rows(f"{year}throughputs/?operation={dryer}")
    assert api.pm10(inventory) == OTHERS + Decimal("0.33")


def test_adding_in_bulk_keeps_what_was_there(api, inventory, year, dryer):
    api.post(f"{year}throughputs/bulk/", replace=False, throughputs=months(dryer))
    assert api.pm10(inventory) == OTHERS + Decimal("0.275") + Decimal("0.33")


def test_bulk_is_all_or_nothing_and_names_each_bad_row(api, inventory, year, dryer):
    first, second = (o["id"] for o in api.rows(f"{year}operations/")[:2])
    rows = months(first) + months(dryer) + months(second)
    rows[14]["unit"], rows[30]["amount"] = "bu", -1
    for replace in (True, False):
        body = {"replace": replace, "throughputs": rows}
        faults = api.faults("POST", f"{year}throughputs/bulk/", body)
        assert set(faults) == {"throughputs.14.commodity", "throughputs.30.amount"}
    assert api.pm10(inventory) == Decimal("3.782")


def test_bulk_holds_to_each_operations_revision(api, inventory, year, dryer):
    first = api.rows(f"{year}operations/")[0]["id"]
    rows = months(first) + [row | {"revision": 1} for row in months(dryer)]
    api.expect(409, "POST", f"{year}throughputs/bulk/", {"replace": True, "throughputs": rows})
    assert api.pm10(inventory) == Decimal("3.782")

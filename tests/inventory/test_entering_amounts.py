from decimal import Decimal as D

import pytest
from django.urls import reverse

from inventory.actions.years import start_year
from inventory.models import Inventory
from tests.cast import entry_named, make_facility, make_inventory


def stored(inventory, name):
    rows = entry_named(inventory, name).throughputs
    return list(rows.values_list("amount", "unit", "commodity", "month"))


def pm10(inventory):
    return inventory.totals.get().pm10_fil


def test_an_amount_is_saved_as_typed_and_the_totals_follow(type_amounts, inventory):
    response = type_amounts("Dryer", {"m0": "20,000.50"})

    assert str(stored(inventory, "Dryer")[0][0]) == "20000.50"
    assert pm10(inventory) == D("3.507") + D("20000.5") * D("0.055") / 2000
    assert "4.057" in response.text


def test_bushels_add_up_by_commodity_and_month(type_amounts, inventory):
    corn = {"unit": "bu", "commodity": "Corn", "m9": "1,500,000", "m10": "1,000,000"}
    beans = {"unit": "bu", "commodity": "soybeans", "m0": "900000"}

    response = type_amounts("Hopper trucks in", corn, beans)

    assert stored(inventory, "Hopper trucks in")[0] == (1_500_000, "bu", "corn", 9)
    assert "= 97,000 tons" in response.text


@pytest.mark.parametrize(
    ("line", "field", "message"),
    [
        ({"m0": "12o00"}, "0-m0", "is not a number"),
        ({"m0": "1,5"}, "0-m0", "Use a point for decimals"),
        ({"m3": "-5"}, "0-m3", "cannot be negative"),
        ({"m0": "NaN"}, "0-m0", "is not a number"),
        ({"m0": "1e99"}, "0-m0", "too large"),
        ({"m0": "5", "unit": "bu"}, "0-commodity", "Bushels need a commodity"),
        ({"m0": "5", "unit": "bu", "commodity": "millet"}, "0-weight", "No bushel weight"),
        ({"m0": "5", "unit": "km"}, "0-unit", "Choose a unit"),
        ({"m0": "5", "commodity": "a\0b"}, "0-commodity", "Name the commodity"),
    ],
)
def test_a_bad_value_is_refused_at_its_field(type_amounts, inventory, line, field, message):
    response = type_amounts("Dryer", line)

    assert response.status_code == 422
    assert message in response.text.partition(f'data-input="{field}"')[2]
    assert stored(inventory, "Dryer") == [(10_000, "ton", "", None)]


def test_without_scripts_a_refused_value_comes_back_as_typed(staff, inventory):
    entry = entry_named(inventory, "Dryer")
    data = {"revision": entry.revision, "0-unit": "ton", "0-m0": "12o00"}

    response = staff.post(reverse("operation-amounts", args=[entry.pk]), data)

    assert (response.status_code, 'value="12o00"' in response.text) == (400, True)


def test_where_a_point_groups_thousands_12_500_is_not_guessed(type_amounts, preparer):
    facility = make_facility(preparer, "Beispiel", country="DE", units="metric")
    german = make_inventory(preparer, facility)

    refused = type_amounts("Dryer", {"m0": "12.500", "unit": "tonne"}, of=german)
    type_amounts("Dryer", {"m0": "12 500", "unit": "tonne"}, of=german)

    assert "can be read two ways" in refused.text
    assert stored(german, "Dryer") == [(12_500, "tonne", "", None)]


def test_a_cleared_amount_is_a_gap_and_an_idle_operation_is_not(type_amounts, inventory):
    type_amounts("Dryer", {"m0": ""})
    assert not inventory.totals.get().emissions["PM10-FIL"].complete

    type_amounts("Dryer", {"m0": ""}, idle="on")
    total = inventory.totals.get().emissions["PM10-FIL"]
    assert (total.tons, total.complete) == (D("3.507"), True)


def test_a_derived_amount_follows_the_others(type_amounts, inventory):
    type_amounts("Headhouse", {}, derived="on")
    type_amounts("Dryer", {"m0": "12,000"})

    line = inventory.totals.get().lines.get(name="Headhouse")
    assert line.pm10_fil == D(150_000) * D("0.034") / 2000


def test_the_second_of_two_editors_is_told_and_overwrites_nothing(type_amounts, inventory):
    seen = entry_named(inventory, "Dryer").revision
    type_amounts("Dryer", {"m0": "11,000"}, revision=seen)

    response = type_amounts("Dryer", {"m0": "12,000"}, revision=seen)

    assert "Somebody else changed Dryer" in response.text
    assert "11,000 tons" in response.text
    assert stored(inventory, "Dryer")[0][0] == 11_000


def test_a_save_with_no_revision_overwrites_nothing(type_amounts, inventory):
    assert type_amounts("Dryer", {"m0": "1"}, revision="none").status_code == 422
    assert pm10(inventory) == D("3.782")


def test_a_submitted_year_takes_no_amounts(type_amounts, inventory):
    Inventory.objects.update(status="submitted")

    assert "Amend it to make changes" in type_amounts("Dryer", {"m0": "1"}).text
    assert pm10(inventory) == D("3.782")


def test_a_change_is_recorded_with_its_author(type_amounts, inventory, preparer):
    type_amounts("Dryer", {"m0": "12,000"})

    event = inventory.events.first()
    change = event.changes[0]
    assert event.actor == preparer
    assert (change["subject"], change["field"]) == ("Dryer", "Amount")
    assert (change["before"], change["after"]) == ("10,000 short tons", "12,000 short tons")


def test_a_new_year_shows_last_years_amounts_beside_empty_fields(staff, preparer, inventory):
    following = start_year(user=preparer, facility=inventory.facility, year=2026)

    page = staff.get(following.get_absolute_url()).text

    assert "2025: 148,000 tons" in page
    assert 'value="148,000"' not in page
    assert following.totals.get().pm10_fil is None


def test_names_stay_text(staff, preparer, facility):
    name = "<img src=x onerror=alert(1)>"
    year = make_inventory(preparer, facility, operations=[(name, "elevator.handling", 1)])

    for tab in ("inventory", "controls", "results", "permits"):
        page = staff.get(reverse(tab, args=[year.pk])).text
        assert name not in page
        assert "&lt;img src=x" in page


@pytest.mark.parametrize("amount", ["12500", "12.345"])
def test_where_a_point_groups_thousands_the_page_takes_back_what_it_shows(
    type_amounts, staff, preparer, amount
):
    facility = make_facility(preparer, "Beispiel", country="DE", units="metric")
    german = make_inventory(
        preparer, facility, operations=[("Dryer", "elevator.drying-rack", amount)]
    )
    shown = staff.get(german.get_absolute_url()).context["rows"][0].amounts[0].cells[0]

    type_amounts("Dryer", {"m0": shown, "commodity": "wheat"}, of=german)

    assert stored(german, "Dryer") == [(D(amount), "ton", "wheat", None)]

from decimal import Decimal as D

import pytest
from django.urls import reverse

from factors.methods import METHODS
from factors.units import System
from inventory.actions.facilities import change_facility
from inventory.actions.operations import add_operation, change_operation
from inventory.actions.permits import change_permit
from inventory.actions.saved_factors import save_factor
from inventory.actions.years import start_year
from inventory.forms.base import unit_choices
from inventory.loading import load_report
from tests.cast import entry_named, make_inventory, set_tons

FILTER = {"new_name": "Baghouse", "new_kind": "fabric-filter", "new_efficiency": "99"}


def line_of(inventory, name):
    return next(line for line in load_report(inventory).result.lines if line.name == name)


def names(inventory):
    return set(inventory.entries.values_list("operation__name", flat=True))


def test_an_added_operation_takes_its_sources_name_and_the_next_id(edit_operation, inventory):
    edit_operation(None, source="elevator.bin-vent")

    assert entry_named(inventory, "Storage bin vent").operation.code == "EU08"


def test_two_operations_cannot_share_a_name(edit_operation):
    response = edit_operation(None, source="elevator.bin-vent", name="dryer")

    assert "has an operation of this name" in response.context["form"].errors["name"][0]


def test_choosing_a_source_draws_its_parameters_and_saves_nothing(edit_operation, inventory):
    response = edit_operation("Dryer", source="road.unpaved", redraw="1")

    assert 'name="silt"' in response.text
    assert "There is a problem" not in response.text
    assert entry_named(inventory, "Dryer").source == "elevator.drying-column"


def test_a_parameter_keeps_the_unit_chosen_beside_it(edit_operation, inventory, staff):
    pile = {"wind_speed": "4.4704", "wind_speed-unit": "m/s", "moisture": "2"}  # 10 mph

    edit_operation("Dryer", source="pile.drop", **pile)

    entry = entry_named(inventory, "Dryer")
    assert entry.parameters == {"wind_speed": "4.4704 m/s", "moisture": "2"}
    assert float(line_of(inventory, "Dryer").rates["PM-FIL"].value) == pytest.approx(
        0.74 * 0.0032 * 2**1.3
    )
    assert '<option value="m/s" selected>' in staff.get(reverse("operation", args=[entry.pk])).text


def test_the_corn_pit_is_refused_outside_its_tests(edit_operation, inventory):
    response = edit_operation(
        "Hopper trucks in", source="model.corn-pit", grain_flow="50", drop_height="38"
    )

    assert "drop_height" in response.context["form"].errors
    assert 'value="38"' in response.text
    assert inventory.totals.get().pm10_fil == D("3.782")


def test_a_control_counted_twice_is_refused_with_both_ways_out(edit_operation, inventory):
    response = edit_operation("Cleaner", **FILTER)

    (message,) = response.context["form"].errors["built_in"]
    assert "replace the cyclone" in message
    assert "second device after it" in message
    assert not inventory.devices.exists()


def test_a_built_in_cyclone_can_be_replaced(edit_operation, inventory):
    edit_operation("Cleaner", built_in="replace", built_in_efficiency="80", **FILTER)

    assert line_of(inventory, "Cleaner").emissions["PM10-FIL"].tons == D("0.38") / D("0.2") / 100


def test_operations_share_a_device_and_follow_its_changes(edit_operation, inventory, staff):
    edit_operation("Dryer", **FILTER)
    device = inventory.devices.get()
    edit_operation("Headhouse", device1=device.pk)

    data = {"name": "Baghouse", "kind": "fabric-filter", "efficiency": "90", "revision": 1}
    staff.post(reverse("device", args=[device.pk]), data)

    assert inventory.totals.get().pm10_fil == D("3.782") - (D("0.275") + D("2.516")) * D("0.9")


def test_one_device_cannot_be_in_a_series_twice(edit_operation, inventory):
    edit_operation("Dryer", **FILTER)
    edit_operation("Headhouse", **FILTER | {"new_name": "Second"})
    device = inventory.devices.first()

    assert "listed twice" in edit_operation("Dryer", device1=device.pk, device2=device.pk).text


def test_a_device_in_use_cannot_be_removed(edit_operation, inventory, staff):
    edit_operation("Dryer", **FILTER)

    response = staff.post(reverse("device-delete", args=[inventory.devices.get().pk]))

    assert "Take Baghouse off Dryer first" in response.text


def test_a_preview_shows_the_saving_and_stores_nothing(edit_operation, inventory):
    events = inventory.events.count()

    response = edit_operation("Headhouse", "?preview", **FILTER)

    assert "-2.491" in response.text  # 99% of 2.516 tons
    assert inventory.totals.get().pm10_fil == D("3.782")
    assert (inventory.devices.count(), inventory.events.count()) == (0, events)


def test_an_own_factor_is_saved_and_used_again(edit_operation, organization):
    own = {"source": "own.factor", "factor_pm": "0.123", "citation": "Stack test"}
    edit_operation("Dryer", keep_as="Our dryer", **own)

    response = edit_operation(
        "Cleaner", source="own.factor", use=organization.saved_factors.get().pk
    )

    assert 'value="0.123"' in response.text


def test_an_operation_stays_on_its_permits_edition_beside_the_newest(edit_operation, inventory):
    edit_operation("Dryer", edition="mri-legacy")

    line = line_of(inventory, "Dryer")
    assert line.emissions["PM-FIL"].tons == D("1.5")
    assert line.comparison.emissions["PM-FIL"].tons == D("1.1")


def test_superseded_sources_are_offered_only_on_request(edit_operation):
    assert "elevator.country-headhouse" not in edit_operation(None, redraw="1").text
    assert "elevator.country-headhouse" in edit_operation(None, redraw="1", superseded="on").text


def test_a_stale_form_shows_what_is_stored_and_a_second_save_goes_through(
    edit_operation, inventory, preparer
):
    entry = entry_named(inventory, "Dryer")
    seen = entry.revision
    change_operation(user=preparer, entry=entry, passes=D(3))

    refused = edit_operation("Dryer", passes="2", revision=seen)
    assert "Now stored as: 3" in refused.text
    assert entry_named(inventory, "Dryer").passes == 3

    edit_operation("Dryer", passes="2", revision=refused.context["form"]["revision"].value())
    assert entry_named(inventory, "Dryer").passes == 2


def test_changing_a_year_leaves_the_others_alone(edit_operation, inventory, preparer, facility):
    following = make_inventory(preparer, facility, 2026)

    edit_operation("Dryer", source="elevator.drying-rack", **FILTER)

    assert load_report(following).result.totals["PM10-FIL"].tons == D("3.782")


def test_a_retired_operation_counts_this_year_and_is_gone_from_the_next(staff, inventory, preparer):
    entry = entry_named(inventory, "Dryer")

    staff.post(
        reverse("operation-retire", args=[entry.pk]), {"how": "retire", "revision": entry.revision}
    )

    assert inventory.totals.get().pm10_fil == D("3.782")
    assert "Dryer" not in names(start_year(user=preparer, facility=inventory.facility, year=2026))


def test_a_removed_operation_stays_in_other_years(staff, inventory, preparer, facility):
    following = make_inventory(preparer, facility, 2026)
    entry = entry_named(following, "Dryer")

    staff.post(
        reverse("operation-retire", args=[entry.pk]), {"how": "remove", "revision": entry.revision}
    )

    assert following.totals.get().pm10_fil == D("3.507")
    assert "Dryer" in names(inventory)


def test_a_new_year_gets_its_own_copy_of_the_controls(edit_operation, inventory, preparer):
    edit_operation("Dryer", **FILTER)

    following = start_year(user=preparer, facility=inventory.facility, year=2026)
    set_tons(preparer, entry_named(following, "Dryer"), 10_000)

    assert following.totals.get().pm10_fil == D("0.00275")
    assert following.devices.get() != inventory.devices.get()


def test_a_source_that_the_amounts_do_not_fit_says_what_to_do(edit_operation, inventory):
    response = edit_operation("Dryer", source="fuel.propane", capacity_unit="gal")

    assert "Clear them first" in response.context["form"].errors["source"][0]
    assert entry_named(inventory, "Dryer").source == "elevator.drying-column"


def test_a_choice_that_a_sheet_spelt_otherwise_is_still_chosen(inventory, preparer, staff):
    entry = entry_named(inventory, "Dryer")
    parameters = {"factor_pm": "1", "factor_unit": "KG/Tonne", "stage": "Drying"}
    change_operation(user=preparer, entry=entry, source="own.factor", parameters=parameters)

    page = staff.get(reverse("operation", args=[entry.pk])).text

    assert '<option value="kg/tonne" selected>' in page
    assert '<option value="drying" selected>' in page


def test_where_a_point_groups_thousands_no_large_number_is_guessed(
    edit_operation, facility, preparer, staff, inventory
):
    change_facility(user=preparer, facility=facility, country="DE")
    fan = {"source": "measured.outlet-loading", "outlet_loading": "20", "handling_rate": "100"}
    limit = {"measure": "throughput", "stage": "receiving", "unit": "tonne", "period": "calendar"}

    refused = edit_operation("Dryer", **fan, airflow="25.000", capacity="1.500")
    limited = staff.post(reverse("limit-new", args=[inventory.pk]), limit | {"amount": "45.000"})

    assert set(refused.context["form"].errors) == {"airflow", "capacity"}
    assert 'value="25.000"' in refused.text
    assert "can be read two ways" in limited.context["form"].errors["amount"][0]
    assert (
        staff.get(reverse("facility-edit", args=[facility.pk]))
        .context["form"]["storage_capacity"]
        .value()
        == "900 000"
    )


@pytest.mark.parametrize(("year", "peak"), [(2026, 60000), (2027, None), (2024, None)])
def test_the_stated_highest_receipts_carry_into_the_next_year_only(preparer, inventory, year, peak):
    change_permit(
        user=preparer, inventory=inventory, peak_receipts=D(60000), peak_receipts_unit="ton"
    )

    assert start_year(user=preparer, facility=inventory.facility, year=year).peak_receipts == peak


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_a_metric_facility_is_offered_a_metric_unit_first(method):
    assert unit_choices(method.units, System.METRIC)[0][0] in ("tonne", "km", "m3", "L")


def test_short_tons_chosen_at_a_metric_facility_are_kept_as_a_stated_unit(
    edit_operation, preparer, inventory
):
    change_facility(user=preparer, facility=inventory.facility, units="metric")
    weight = {"vehicle_weight": "25", "vehicle_weight-unit": "ton"}

    edit_operation(None, source="road.unpaved", name="Road", silt="8", **weight)

    assert entry_named(inventory, "Road").parameters["vehicle_weight"] == "25 short ton"


def test_an_efficiency_may_be_typed_with_its_percent_sign(edit_operation, inventory):
    edit_operation("Dryer", **FILTER | {"new_efficiency": "99 %"})

    assert inventory.devices.get().efficiency == 99


def test_an_own_factor_in_place_of_a_tables_keeps_the_stage_and_the_scc(edit_operation):
    form = edit_operation("Hopper trucks in", source="own.factor", redraw="1").context["form"]

    assert (form["stage"].value(), form["scc"].value()) == ("receiving", "30200552")


def test_a_name_follows_the_source_unless_the_user_gave_it(edit_operation):
    def proposed(name):
        page = edit_operation(name, source="elevator.drying-rack", redraw="1")
        return page.context["form"]["name"].value()

    edit_operation(None, source="elevator.drying-column")

    assert proposed("Drying, column dryer") == "Drying, rack dryer"
    assert proposed("Dryer") == "Dryer"


def test_a_proposed_scc_does_not_outlast_the_next_change_of_source(edit_operation):
    page = edit_operation("Dryer", source="elevator.bin-vent", scc="30200527", redraw="1")

    assert page.context["form"]["scc"].value() == ""


def test_a_saved_factor_leaves_the_operations_stage_and_scc(edit_operation, preparer, organization):
    saved = save_factor(
        user=preparer,
        organization=organization,
        name="Test",
        parameters={"factor_pm": "0.05", "citation": "Test"},
    )

    page = edit_operation(
        "Dryer", source="own.factor", stage="drying", scc="30200527", use=saved.pk
    )

    values = [page.context["form"][name].value() for name in ("factor_pm", "stage", "scc")]
    assert values == ["0.05", "drying", "30200527"]


def test_going_metric_keeps_the_meaning_of_a_typed_ton(preparer, inventory):
    parameters = {"silt": "8", "vehicle_weight": "25 ton"}
    add_operation(
        user=preparer,
        inventory=inventory,
        name="Road",
        source="road.unpaved",
        parameters=parameters,
    )

    change_facility(user=preparer, facility=inventory.facility, units="metric")

    assert entry_named(inventory, "Road").parameters["vehicle_weight"] == "25 short ton"

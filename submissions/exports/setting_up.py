"""Release points and codes: pages that only those who export ever open."""

import uuid
from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from accounts.requests import UserRequest
from inventory import eis_codes
from inventory.actions import release_points
from inventory.actions.devices import change_device
from inventory.actions.facilities import change_facility
from inventory.actions.operations import change_operation
from inventory.forms.base import ActionForm
from inventory.inputs import Inputs
from inventory.loading import as_device, load_inputs
from inventory.models import ControlDevice, Entry, Inventory, ReleasePoint
from inventory.report import Report
from inventory.views.access import inventory_of, part_of, tab_context
from inventory.views.pages import confirm, form_page, posted
from reports.epa import codes
from reports.epa.plant import Unit, units_of
from submissions.exports.forms import FacilityCodesForm, MeasureForm, ReleasePointForm, RoutingForm


@require_safe
def settings(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    inventory = inventory_of(request, pk)
    if not inventory.is_draft:
        return redirect("exports", pk)
    inputs = load_inputs(inventory)
    context = tab_context(request, inventory, "exports") | {
        "site": inputs.site,
        "points": inventory.facility.release_points.all(),
        "operations": _units(inputs),
        "entries": {str(key): pk for key, pk in inventory.entries.values_list("operation", "pk")},
        "devices": [
            (device, device.measure_code or codes.control_measure(as_device(device)))
            for device in inventory.devices.all()
        ],
        "unit_types": dict(eis_codes.unit_types()),
        "materials": dict(eis_codes.materials()),
        "measures": dict(eis_codes.control_measures()),
    }
    return render(request, "exports/settings.html", context)


@form_page
def facility_codes(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    inventory = inventory_of(request, pk, write=True)
    facility = inventory.facility
    form = FacilityCodesForm(posted(request), row=facility)

    def save() -> None:
        change_facility(user=request.user, facility=facility, **form.values())

    return _page(request, inventory, form, save, "The facility’s codes")


@form_page
def operation(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    entry = part_of(request, Entry, pk)
    inputs = load_inputs(entry.inventory)
    unit = next(u for u in _units(inputs) if u.line.operation == str(entry.operation_id))
    form = RoutingForm(posted(request), row=entry, unit=unit, site=inputs.site)

    def save() -> None:
        change_operation(user=request.user, entry=entry, **form.values())

    return _page(request, entry.inventory, form, save, f"{unit.line.name} in the exports")


@form_page
def device(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    device = part_of(request, ControlDevice, pk)
    measure = codes.control_measure(as_device(device))
    form = MeasureForm(posted(request), row=device, measure=measure)

    def save() -> None:
        change_device(user=request.user, device=device, **form.values())

    return _page(request, device.inventory, form, save, f"{device} in the exports")


@form_page
def release_point(
    request: UserRequest, pk: uuid.UUID, point_pk: uuid.UUID | None = None
) -> HttpResponse:
    inventory = inventory_of(request, pk, write=True)
    point = _point(inventory, point_pk) if point_pk else None
    form = ReleasePointForm(posted(request), row=point)

    def save() -> None:
        if point:
            release_points.change_release_point(user=request.user, point=point, **form.values())
        else:
            facility = inventory.facility
            release_points.add_release_point(user=request.user, facility=facility, **form.values())

    title = f"Release point {point.code}" if point else "Add a release point"
    return _page(request, inventory, form, save, title, "exports/release_point.html")


@form_page
def remove_release_point(request: UserRequest, pk: uuid.UUID, point_pk: uuid.UUID) -> HttpResponse:
    point = _point(inventory_of(request, pk, write=True), point_pk)
    return confirm(
        request,
        lambda: release_points.remove_release_point(user=request.user, point=point),
        title=f"Remove release point {point.code}?",
        text="Versions that were signed keep it.",
        button="Remove the release point",
        done=f"{point.code} is removed.",
        back=reverse("export-settings", args=[pk]),
    )


def _units(inputs: Inputs) -> list[Unit]:
    return units_of(Report(inputs=inputs, result=inputs.calculate()))


def _point(inventory: Inventory, pk: uuid.UUID) -> ReleasePoint:
    return get_object_or_404(inventory.facility.release_points, pk=pk)


def _page(
    request: UserRequest,
    inventory: Inventory,
    form: ActionForm,
    save: Callable[[], None],
    title: str,
    template: str = "exports/form.html",
) -> HttpResponse:
    back = reverse("export-settings" if inventory.is_draft else "exports", args=[inventory.pk])
    if form.attempt(save):
        messages.success(request, "Saved.")
        return redirect(back)
    context = tab_context(request, inventory, "exports")
    return render(request, template, context | {"form": form, "title": title, "back": back})

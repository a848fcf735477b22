import uuid

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from accounts.requests import UserRequest
from factors.controls import SUGGESTIONS
from inventory.actions.devices import add_device, change_device, remove_device
from inventory.forms.devices import DeviceForm
from inventory.loading import load_inputs
from inventory.models import ControlDevice, Inventory
from inventory.views.access import draft_tab, inventory_of, part_of, tab_context
from inventory.views.pages import confirm, form_page, posted, preview


@require_safe
@draft_tab
def controls(request: UserRequest, inventory: Inventory) -> HttpResponse:
    context = tab_context(request, inventory, "controls") | {
        "devices": inventory.devices.prefetch_related("steps__entry__operation"),
        "result": load_inputs(inventory).calculate(),
        "entries": {str(o): pk for o, pk in inventory.entries.values_list("operation", "pk")},
    }
    return render(request, "inventory/controls.html", context)


@form_page
def new_device(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    return _edit(request, inventory_of(request, pk, write=True), None)


@form_page
def device(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    device = part_of(request, ControlDevice, pk)
    return _edit(request, device.inventory, device)


def _edit(request: UserRequest, inventory: Inventory, device: ControlDevice | None) -> HttpResponse:
    form = DeviceForm(posted(request), row=device)

    def save() -> None:
        if device:
            change_device(user=request.user, device=device, **form.values())
        else:
            add_device(user=request.user, inventory=inventory, **form.values())

    if "preview" in request.GET:
        return preview(request, inventory, form, save)
    if form.attempt(save):
        messages.success(request, f"{form.cleaned_data['name']} is saved.")
        return redirect("controls", inventory.pk)
    context = {"inventory": inventory, "device": device, "form": form, "suggestions": SUGGESTIONS}
    return render(request, "inventory/device.html", context)


@form_page
def delete_device(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    device = part_of(request, ControlDevice, pk)
    return confirm(
        request,
        lambda: remove_device(user=request.user, device=device),
        title=f"Remove {device} from {device.inventory.year}?",
        text="Other years keep theirs.",
        button="Remove the device",
        done=f"{device} is removed.",
        back=reverse("controls", args=[device.inventory_id]),
    )

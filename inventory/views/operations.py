import uuid

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from accounts.models import Role, require_role
from accounts.requests import UserRequest
from factors.controls import SUGGESTIONS
from factors.methods import METHODS
from inventory.actions.operations import remove_operation, retire_operation
from inventory.actions.saved_factors import OWN_FACTOR, forget_factor
from inventory.forms.base import ActionForm
from inventory.forms.operations import OperationForm, following_new_source
from inventory.forms.parameters import as_shown
from inventory.models import Entry, Inventory, SavedFactor
from inventory.views.access import inventory_of, part_of
from inventory.views.pages import confirm, form_page, posted, preview


@form_page
def new_operation(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    return _edit(request, inventory_of(request, pk, write=True), None)


@form_page
def operation(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    entry = part_of(request, Entry, pk)
    return _edit(request, entry.inventory, entry)


def _edit(request: UserRequest, inventory: Inventory, entry: Entry | None) -> HttpResponse:
    saved_factors = inventory.facility.organization.saved_factors.all()
    data = posted(request)
    if data and (chosen := next((f for f in saved_factors if str(f.pk) == data.get("use")), None)):
        data = data.copy()
        for parameter in METHODS["own-factor"].parameters:
            text = chosen.parameters.get(parameter.name, "")
            if text or parameter.name not in ("stage", "scc"):  # These describe the operation.
                data[parameter.name] = as_shown(parameter, text, inventory.facility)
    if data and entry and "redraw" in data:
        data = following_new_source(data, entry)
    form = OperationForm(data, inventory=inventory, row=entry)
    if "preview" in request.GET:
        return preview(request, inventory, form, lambda: form.save(request.user))
    if data and ("redraw" in data or "use" in data):
        form.hide_errors()
    elif form.attempt(lambda: form.save(request.user)):
        entry = entry or form.added
        messages.success(request, f"{entry.operation} is saved.")
        return redirect(f"{inventory.get_absolute_url()}#operation-{entry.operation_id}")
    own = form.source_chosen and form.source_chosen.key == OWN_FACTOR
    context = {
        "inventory": inventory,
        "entry": entry,
        "form": form,
        "source": form.source_chosen,
        "units": inventory.facility.units,
        "saved_factors": saved_factors if own else (),
        "suggestions": SUGGESTIONS,
    }
    return render(request, "inventory/operation.html", context)


@form_page
def retire(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    entry = part_of(request, Entry, pk)
    user, name, inventory = request.user, entry.operation.name, entry.inventory
    form = ActionForm(posted(request), row=entry)
    how = request.POST.get("how")

    def act() -> None:
        if how == "remove":
            remove_operation(user=user, entry=entry, revision=form.cleaned_data["revision"])
        else:
            retire_operation(user=user, entry=entry, retired=how != "keep")

    if form.attempt(act):
        done = {"remove": f"is out of {inventory.year}", "keep": "carries on into next year"}
        messages.success(request, f"{name} {done.get(how or '', f'ends with {inventory.year}')}.")
        return redirect(inventory)
    return render(
        request, "inventory/retire.html", {"entry": entry, "inventory": inventory, "form": form}
    )


@form_page
def forget_saved_factor(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    saved = get_object_or_404(SavedFactor.objects.of(request.user), pk=pk)
    require_role(request.user, saved.organization_id, Role.PREPARER)
    return confirm(
        request,
        lambda: forget_factor(user=request.user, saved=saved),
        title=f"Forget {saved}?",
        text="Operations that use it keep their copy.",
        button="Forget the factor",
        done=f"{saved} is forgotten.",
        back=reverse("saved-factors"),
    )


@require_safe
def saved_factors(request: UserRequest) -> HttpResponse:
    writable = SavedFactor.objects.of(request.user, Role.PREPARER)
    context = {
        "saved_factors": SavedFactor.objects.of(request.user).select_related("organization"),
        "writable": set(writable.values_list("pk", flat=True)),
    }
    return render(request, "inventory/saved_factors.html", context)

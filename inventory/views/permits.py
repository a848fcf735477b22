import uuid

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from accounts.models import Agency, AgencyRole
from accounts.requests import UserRequest
from inventory.actions import permits as actions
from inventory.forms.permits import LimitForm, PermitForm, ThresholdForm
from inventory.loading import load_report
from inventory.models import AgencyThreshold, Inventory, PermitLimit
from inventory.views.access import draft_tab, inventory_of, part_of, tab_context
from inventory.views.pages import confirm, form_page, posted


@form_page
@draft_tab
def permits(request: UserRequest, inventory: Inventory) -> HttpResponse:
    form = PermitForm(posted(request), row=inventory)
    if form.attempt(
        lambda: actions.change_permit(user=request.user, inventory=inventory, **form.values())
    ):
        return redirect("permits", inventory.pk)
    inventory.refresh_from_db()  # A refused change has been assigned to it.
    context = tab_context(request, inventory, "permits") | {
        "form": form,
        "report": load_report(inventory),
        "entries": {str(o): pk for o, pk in inventory.entries.values_list("operation", "pk")},
    }
    return render(request, "permits/permits.html", context)


@form_page
def new_limit(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    return _edit(request, inventory_of(request, pk, write=True), None)


@form_page
def limit(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    limit = part_of(request, PermitLimit, pk)
    return _edit(request, limit.inventory, limit)


def _edit(request: UserRequest, inventory: Inventory, limit: PermitLimit | None) -> HttpResponse:
    form = LimitForm(posted(request), inventory=inventory, row=limit)

    def save() -> None:
        if limit:
            actions.change_limit(user=request.user, limit=limit, **form.values())
        else:
            actions.add_limit(user=request.user, inventory=inventory, **form.values())

    if form.attempt(save):
        return redirect(f"{reverse('permits', args=[inventory.pk])}#limits")
    return render(
        request, "permits/limit.html", {"inventory": inventory, "limit": limit, "form": form}
    )


@form_page
def delete_limit(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    limit = part_of(request, PermitLimit, pk)
    return confirm(
        request,
        lambda: actions.remove_limit(user=request.user, limit=limit),
        title=f"Remove this limit from {limit.inventory.year}?",
        text="Other years keep theirs.",
        button="Remove the limit",
        done="The limit is removed.",
        back=reverse("permits", args=[limit.inventory_id]),
    )


@form_page
def thresholds(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    agency = get_object_or_404(Agency.objects.of(request.user), pk=pk)
    if request.method == "POST":
        actions.require_admin(request.user, agency)
    form = ThresholdForm(posted(request))
    if form.attempt(
        lambda: actions.add_threshold(user=request.user, agency=agency, **form.values())
    ):
        messages.success(request, "The threshold is added.")
        return redirect("agency-thresholds", agency.pk)
    is_admin = Agency.objects.of(request.user, AgencyRole.ADMIN).filter(pk=pk).exists()
    return render(
        request, "permits/thresholds.html", {"agency": agency, "form": form, "is_admin": is_admin}
    )


@form_page
def delete_threshold(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    rows = AgencyThreshold.objects.filter(agency__in=Agency.objects.of(request.user))
    threshold = get_object_or_404(rows, pk=pk)
    actions.require_admin(request.user, threshold.agency)
    return confirm(
        request,
        lambda: actions.remove_threshold(user=request.user, threshold=threshold),
        title=f"Remove {threshold}?",
        text="Reports that were submitted keep it.",
        button="Remove the threshold",
        done=f"{threshold} is removed.",
        back=reverse("agency-thresholds", args=[threshold.agency_id]),
    )

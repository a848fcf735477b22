import uuid
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from accounts.requests import UserRequest
from factors.pollutants import FILTERABLE
from inventory.actions.years import delete_year, explain_finding
from inventory.forms.results import ExplanationForm, FillForm
from inventory.kinds import KINDS
from inventory.loading import load_report
from inventory.models import Inventory
from inventory.views.access import draft_tab, inventory_of, tab_context
from inventory.views.pages import confirm, form_page


@form_page
@draft_tab
def results(request: UserRequest, inventory: Inventory) -> HttpResponse:
    """Results and findings. Posting explains a warning or fills gaps."""
    user, here = request.user, reverse("results", args=[inventory.pk])
    refused: list[Any] = []
    if "fill" in request.POST:
        form = FillForm(request.POST, inventory=inventory)
        if form.attempt(lambda: form.save(user)):
            return redirect(f"{here}#gaps")
        refused.append(form)
    elif request.method == "POST":
        refused = [
            f for f in ExplanationForm.to_save(request.POST) if not _explain(f, request, inventory)
        ]
        if not refused:
            return redirect(f"{here}#checks")
    report = load_report(inventory)
    entries = {str(entry.operation_id): entry for entry in inventory.entries.all()}
    context = tab_context(request, inventory, "results") | {
        "report": report,
        "refused": refused,
        "gaps": [
            (line, entries.get(line.operation))
            for line in report.result.lines
            if any(
                rate.value is None or rate.origin == "filled"
                for code, rate in line.rates.items()
                if code in FILTERABLE
            )
            if line.amount.value != 0
        ],
        "grain": KINDS[inventory.facility.kind].grain,
    }
    return render(request, "inventory/results.html", context)


def _explain(form: ExplanationForm, request: UserRequest, inventory: Inventory) -> bool:
    return form.attempt(
        lambda: explain_finding(user=request.user, inventory=inventory, **form.values())
    )


@form_page
def remove_year(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    inventory = inventory_of(request, pk, write=True)
    return confirm(
        request,
        lambda: delete_year(user=request.user, inventory=inventory),
        title=f"Delete {inventory.year} of {inventory.facility}?",
        text="Its amounts, controls, files and history go with it. This cannot be undone.",
        button=f"Delete {inventory.year}",
        done=f"{inventory.year} is deleted.",
        back=inventory.get_absolute_url(),
        to=inventory.facility.get_absolute_url(),
    )

"""What the form pages share."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from accounts.requests import UserRequest
from factors.pollutants import FILTERABLE
from factors.result import Figure
from inventory.forms.base import ActionForm
from inventory.loading import load_inputs
from inventory.models import Inventory

form_page = require_http_methods(["GET", "HEAD", "POST"])


def posted(request: UserRequest) -> Any:
    return request.POST if request.method == "POST" else None


def confirm(
    request: UserRequest,
    action: Callable[[], object],
    *,
    done: str,
    back: str,
    to: str = "",
    **words: str,
) -> HttpResponse:
    """Ask before something is deleted. `words` are the page's title, text and button."""
    form = ActionForm(posted(request))
    if form.attempt(action):
        messages.success(request, done)
        return redirect(to or back)
    return render(request, "inventory/confirm.html", {"form": form, "back": back, **words})


def preview(
    request: UserRequest, inventory: Inventory, form: ActionForm, action: Callable[[], object]
) -> HttpResponse:
    """What saving would do to the totals: the very action, rolled back."""
    rows = []
    with transaction.atomic():
        before = load_inputs(inventory).calculate().totals
        if form.attempt(action):
            after = load_inputs(inventory).calculate().totals
            rows = [
                (code, before[code], after[code], _change(before[code], after[code]))
                for code in FILTERABLE
            ]
        transaction.set_rollback(True)
    context = {"form": form, "rows": rows, "units": inventory.facility.units}
    return render(request, "inventory/_preview.html", context)


def _change(before: Figure, after: Figure) -> Decimal | None:
    return None if before.tons is None or after.tons is None else after.tons - before.tons

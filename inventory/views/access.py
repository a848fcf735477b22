"""Fetching is authorizing: 404 for a stranger, 403 for a reader who would write."""

import uuid
from collections.abc import Callable
from functools import cache, wraps
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from accounts.models import Role, User, has_role, require_role
from accounts.prepared import prepared
from accounts.requests import UserRequest
from inventory.models import Facility, Inventory

Row = TypeVar("Row")
View = Callable[..., HttpResponse]


def facility_of(request: UserRequest, pk: uuid.UUID, role: Role = Role.VIEWER) -> Facility:
    facility = get_object_or_404(Facility.objects.of(request.user).select_related("agency"), pk=pk)
    require_role(request.user, facility.organization_id, role)
    return facility


def inventory_of(request: UserRequest, pk: uuid.UUID, *, write: bool = False) -> Inventory:
    inventory = _found(_inventory(request.user, pk))
    if write:
        require_role(request.user, inventory.facility.organization_id, Role.PREPARER)
    return inventory


def part_of(request: UserRequest, model: Any, pk: uuid.UUID, *, write: bool = True) -> Any:
    """An entry, device or limit, with its inventory."""
    row = _found(_finder(model)(request.user, pk))
    row.inventory = inventory_of(request, row.inventory_id, write=write)
    return row


@prepared
def _inventory(user: User, pk: uuid.UUID) -> QuerySet[Inventory]:
    rows = Inventory.objects.of(user).filter(pk=pk)
    return rows.select_related("facility__organization", "facility__agency")


@cache
def _finder(model: Any) -> Callable[[User, uuid.UUID], list[Any]]:
    return prepared(lambda user, pk: model.objects.of(user).filter(pk=pk))


def _found(rows: list[Row]) -> Row:
    if not rows:
        raise Http404
    return rows[0]


def can_edit(request: UserRequest, facility: Facility) -> bool:
    return has_role(request.user, facility.organization_id, Role.PREPARER)


def draft_tab(view: View) -> View:
    """A tab that shows live figures. A submitted year is shown from its snapshot instead."""

    @wraps(view)
    def tab(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
        inventory = inventory_of(request, pk, write=request.method == "POST")
        if not inventory.is_draft and request.method != "POST":
            return redirect("record", inventory.pk)
        return view(request, inventory)

    return tab


def tab_context(request: UserRequest, inventory: Inventory, tab: str) -> dict[str, Any]:
    facility = inventory.facility
    return {
        "inventory": inventory,
        "tab": tab,
        "units": facility.units,
        "can_edit": can_edit(request, facility),
    }

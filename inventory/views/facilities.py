import uuid
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from accounts.models import Organization, Role, has_role
from accounts.requests import UserRequest
from inventory.actions.facilities import change_facility, delete_facility, open_facility
from inventory.actions.years import start_year
from inventory.forms.facilities import FacilityForm, NewFacilityForm, YearForm
from inventory.models import Facility, Inventory, Totals
from inventory.models.year import reporting_year
from inventory.searching import having_words
from inventory.summaries import load_summaries
from inventory.views.access import can_edit, facility_of
from inventory.views.pages import confirm, form_page, posted

PAGE_SIZE = 50


@require_safe
def home(request: UserRequest) -> HttpResponse:
    user = request.user
    if not user.memberships.exists() and user.agency_memberships.exists():
        return redirect("review-queue")
    return facilities(request)


@require_safe
def facilities(request: UserRequest) -> HttpResponse:
    year = _year(request) or reporting_year()
    query = request.GET.get("q", "").replace("\0", "").strip()
    roles = dict(request.user.memberships.values_list("organization", "role"))
    # Given the ids and not only a subquery, the database reads a page in order off an index.
    rows = Facility.objects.of(request.user).filter(organization__in=roles)
    rows = rows.filter(having_words(query)).prefetch_related("organization", "agency")
    # Most searches fit on a page, and counting them would search a second time.
    fits = query and len(first := list(rows[: PAGE_SIZE + 1])) <= PAGE_SIZE
    page = Paginator(first if fits else rows, PAGE_SIZE).get_page(request.GET.get("page"))
    shown = list(page)
    totals = {
        t.facility_id: t for t in Totals.objects.filter(facility__in=shown, filed=False, year=year)
    }
    context = {
        "page": page,
        "year": year,
        "query": query,
        "rows": [(f, totals.get(f.pk), f.agency and f.agency.due_date(year)) for f in shown],
        "writable": {pk for pk, role in roles.items() if role in Role.PREPARER.and_above},
        "memberships": len(roles),
    }
    return render(request, "inventory/facilities.html", context)


@form_page
def new_facility(request: UserRequest) -> HttpResponse:
    if not Organization.objects.of(request.user, Role.PREPARER).exists():
        raise PermissionDenied("Adding a facility needs the preparer role in an organization.")
    form = NewFacilityForm(
        posted(request), user=request.user, initial={"kind": request.GET.get("kind")}
    )
    opened: list[Inventory] = []
    if form.attempt(lambda: opened.append(open_facility(user=request.user, **form.values()))):
        return redirect(opened[0])
    template = "_sources.html" if request.htmx else "facility_new.html"
    return render(request, f"inventory/{template}", {"form": form})


@form_page
def facility(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    """The facility's years; posting starts one."""
    facility = facility_of(request, pk, Role.PREPARER if request.method == "POST" else Role.VIEWER)
    years = list(facility.totals.filter(filed=False).order_by("-year"))
    taken = {row.year for row in years}
    suggested = reporting_year() if reporting_year() not in taken else max(taken) + 1
    form = YearForm(posted(request), initial={"year": suggested})
    if form.attempt(
        lambda: start_year(user=request.user, facility=facility, year=form.cleaned_data["year"])
    ):
        return redirect(facility.inventories.get(year=form.cleaned_data["year"]))
    summaries = load_summaries(years)
    entered = [summary for summary in summaries if any(t.tons for t in summary.totals.values())]
    context: dict[str, Any] = {
        "facility": facility,
        "years": years,
        "latest": entered[0] if entered else None,
        "summaries": entered[::-1],
        "form": form,
        "can_edit": can_edit(request, facility),
    }
    return render(request, "inventory/facility.html", context)


@form_page
def edit_facility(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    facility = facility_of(request, pk, Role.PREPARER)
    form = FacilityForm(posted(request), row=facility)
    if form.attempt(lambda: change_facility(user=request.user, facility=facility, **form.values())):
        messages.success(request, "The facility’s details are saved.")
        year = facility.inventories.filter(year=_year(request) or 0).first()
        return redirect("results", year.pk) if year else redirect(facility)
    context = {
        "facility": facility,
        "form": form,
        "is_admin": has_role(request.user, facility.organization_id, Role.ADMIN),
    }
    return render(request, "inventory/facility_edit.html", context)


@form_page
def remove_facility(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    facility = facility_of(request, pk, Role.ADMIN)
    return confirm(
        request,
        lambda: delete_facility(user=request.user, facility=facility),
        title=f"Delete {facility}?",
        text="Its operations and every year’s amounts go with it. This cannot be undone.",
        button="Delete the facility",
        done=f"{facility} is deleted.",
        back=facility.get_absolute_url(),
        to=reverse("facilities"),
    )


def _year(request: UserRequest) -> int | None:
    """The year that the address names."""
    form = YearForm(request.GET)
    return form.cleaned_data["year"] if form.is_valid() else None

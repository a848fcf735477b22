from functools import partial
from typing import Any

import msgspec
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from accounts.models import Agency
from accounts.requests import UserRequest
from inventory.models.year import Status, reporting_year
from submissions import queue
from submissions.filing import Figures
from submissions.forms import STATES, QueueForm

FILING_COLUMNS = (
    *("inventory", "facility_name", "agency_identifier", "county", "year", "version"),
    *("submitted_at", "first_submitted_at", "finding_count", "figures"),
)
FACILITY_COLUMNS = (
    *("name", "agency_identifier", "county", "organization__name"),
    *("contact_name", "contact_email"),
)


@require_safe
def review_queue(request: UserRequest) -> HttpResponse:
    agencies = list(Agency.objects.of(request.user))
    wanted = request.GET.get("agency")
    agency = next((a for a in agencies if not wanted or str(a.pk) == wanted), None)
    if agency is None:
        raise Http404
    form = QueueForm(request.GET)
    form.full_clean()  # A filter that cannot be read is named on the page, and left out.
    given = {name: value for name, value in form.cleaned_data.items() if value}
    context: dict[str, Any] = {
        "state": "submitted",
        "q": "",
        "year": None,
        "sort": "oldest",
    } | given
    listing = _unfiled if context["state"] in ("unfiled", "late") else _filed
    context |= listing(agency, request.GET.get("after"), **context)
    years = {*range(reporting_year() - 8, reporting_year() + 2), context["year"]} - {None}
    context |= {
        "form": form,
        "agency": agency,
        "agencies": agencies,
        "states": STATES,
        "orders": queue.ORDERS,
        "years": sorted(years, reverse=True),
    }
    return render(request, "submissions/queue.html", context)


def _filed(
    agency: Agency, after: str | None, *, state: str, q: str, year: int | None, sort: str
) -> dict[str, Any]:
    found, order = partial(queue.filings, agency, year=year, search=q), queue.ORDERS[sort]
    last_seen = _last_seen(agency.filings.all(), after, order)
    page = queue.page_of(found(state), order, last_seen, *FILING_COLUMNS)
    for row in page.rows:
        row["figures"] = msgspec.convert(row["figures"], Figures)
        row["day"] = timezone.localdate(row["submitted_at"])
        due = agency.due_date(row["year"])
        row["late"] = due and timezone.localdate(row["first_submitted_at"]) > due
    others = set(Status.values) - {Status.DRAFT, state} if q and not page.rows else ()
    return {"page": page, "filed": True, "elsewhere": {s for s in others if found(s).exists()}}


def _unfiled(
    agency: Agency, after: str | None, *, state: str, q: str, year: int | None, sort: str
) -> dict[str, Any]:
    year = year or (queue.last_year_due(agency) if state == "late" else reporting_year())
    overdue = queue.is_overdue(agency, year)
    rows = queue.unfiled(agency, year=year, search=q)
    if state == "late" and not overdue:
        rows = rows.none()
    last_seen = _last_seen(agency.facilities.all(), after, queue.FACILITY_ORDER)
    page = queue.page_of(rows, queue.FACILITY_ORDER, last_seen, *FACILITY_COLUMNS)
    return {"page": page, "year": year, "due": agency.due_date(year), "overdue": overdue}


def _last_seen(rows: QuerySet[Any], pk: str | None, order: queue.Order) -> dict[str, Any] | None:
    try:
        return rows.values("pk", order.column).filter(pk=pk).first() if pk else None
    except (ValueError, ValidationError):
        raise Http404 from None

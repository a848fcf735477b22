"""An agency's totals, from the latest submitted version of each inventory."""

import csv
import io
import uuid
from collections.abc import Iterator
from typing import Any

from django.core.exceptions import BadRequest
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from accounts.models import Agency
from accounts.requests import UserRequest
from factors.display import machine_mass
from factors.pollutants import FILTERABLE, PM10, POLLUTANTS
from factors.units import System
from inventory.models import Totals
from inventory.models.year import reporting_year
from inventory.rollups import Group, overall, roll_up
from reports.csv_export import safe_cell
from submissions.forms import RollUpForm
from submissions.record import download

LISTED = 200


@require_safe
def agency_totals(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    context = _roll_up(request, pk)
    groups = context["groups"]
    if groups and context["by"] != "year":
        # An inventory is in one county and one industry, but has many sources.
        by_source = context["by"] == "source"
        count = context["counted"].count() if by_source else sum(g.inventories for g in groups)
        context["whole"] = Group("", "", count, overall(groups))
    context |= {
        "listed": groups[:LISTED],
        "bars": [(group.label, group.emissions) for group in groups],
        "pollutants": _pollutants(groups),
        "agencies": Agency.objects.of(request.user),
    }
    return render(request, "submissions/agency.html", context)


@require_safe
def agency_csv(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    context = _roll_up(request, pk)
    if errors := context["form"].errors:
        raise BadRequest(f"These filters cannot be read: {', '.join(errors)}.")
    by, year, units, groups = (context[name] for name in ("by", "year", "units", "groups"))
    codes = _pollutants(groups)
    out = io.StringIO()
    writer = csv.writer(out)
    figures = [f"{code}{part}" for code in codes for part in ("", " complete", " filled")]
    writer.writerow(["year", "key", "name", "inventories", "unit", *figures])
    for group in groups:
        row = [group.key if by == "year" else year, safe_cell(group.key), safe_cell(group.label)]
        row += [group.inventories, units.ton]
        for code in codes:
            if total := group.emissions.get(code):
                mass = machine_mass(total.tons, units)
                marks = (str(mark).lower() for mark in (total.complete, total.filled))
                row += ["" if mass is None else f"{mass:f}", *marks]
            else:
                row += ["", "", ""]
        writer.writerow(row)
    name = "totals-by-year.csv" if by == "year" else f"totals-{year}-by-{by}.csv"
    return download(out.getvalue().encode("utf-8-sig"), name, "text/csv; charset=utf-8")


def _roll_up(request: UserRequest, pk: uuid.UUID) -> dict[str, Any]:
    agency = get_object_or_404(Agency.objects.of(request.user), pk=pk)
    filed = Totals.objects.filter(agency=agency, filed=True)
    years = list(_years(filed))
    usual: dict[str, Any] = {
        "year": next((year for year in years if year <= reporting_year()), min(years, default="")),
        "by": "county",
        "status": "",
        "units": filed.order_by("-year").values_list("units", flat=True).first() or "us",
    }
    form = RollUpForm(years, usual | request.GET.dict())
    form.full_clean()
    chosen = usual | {name: value for name, value in form.cleaned_data.items() if value}
    counted = filed.filter(status=chosen["status"]) if chosen["status"] else filed
    if years and chosen["by"] != "year":
        counted = counted.filter(year=chosen["year"])
    groups = roll_up(counted, chosen["by"])
    if chosen["by"] == "year":
        groups.reverse()
    else:
        groups.sort(key=lambda group: -(getattr(group.emissions.get(PM10), "tons", 0) or 0))
    return chosen | {
        "agency": agency,
        "form": form,
        "years": years,
        "units": System(chosen["units"]),
        "counted": counted,
        "groups": groups,
    }


def _years(filed: QuerySet[Totals]) -> Iterator[int]:
    """Latest first. DISTINCT would read every row, where this takes a step for each year."""
    years = filed.order_by("-year").values_list("year", flat=True)
    year = years.first()
    while year:
        yield year
        year = years.filter(year__lt=year).first()


def _pollutants(groups: list[Group]) -> list[str]:
    present = {*FILTERABLE, *(code for group in groups for code in group.emissions)}
    return [code for code in POLLUTANTS if code in present]

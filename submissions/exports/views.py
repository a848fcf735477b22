"""A year's Downloads tab, and an agency's whole year."""

import uuid
from collections.abc import Callable

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from accounts.models import Agency, AgencyRole, Role, has_role
from accounts.requests import UserRequest
from inventory.models import Status
from reports.epa.readiness import Format, NotReady, cautions_of, gaps_of, needs_of
from submissions.exports import responses
from submissions.exports.links import tasks
from submissions.models import Filing, Submission
from submissions.views.downloads import version_asked
from submissions.views.framing import frame_context

NOT_READY = 409


@require_safe
def downloads(request: UserRequest, pk: uuid.UUID, status: int = 200) -> HttpResponse:
    report = responses.report_to_export(request.user, pk, version_asked(request))
    context = frame_context(request.user, pk)
    inventory = context.get("inventory")  # A reviewer gets none.
    preparer = inventory and has_role(
        request.user, inventory.facility.organization_id, Role.PREPARER
    )
    current = preparer and inventory and inventory.version == report.version
    needs = {format: needs_of(report, format) for format in Format}
    context |= {
        "tab": "exports",
        "can_edit": preparer,
        "pk": pk,
        "report": report,
        "query": f"?version={report.version}" if report.certification else "",
        "versions": Submission.objects.of(request.user)
        .filter(inventory=pk)
        .exclude(version=report.version)
        .values_list("version", flat=True),
        "needs": needs,
        "tasks": tasks(needs, inventory if current else None),
        "gaps": gaps_of(report),
        "cautions": cautions_of(report),
        "refused": status == NOT_READY,
    }
    return render(request, "exports/downloads.html", context, status=status)


@require_safe
def file(request: UserRequest, pk: uuid.UUID, respond: Callable[..., HttpResponse]) -> HttpResponse:
    try:
        return respond(request.user, pk, version_asked(request))
    except NotReady:
        return downloads(request, pk, NOT_READY)


@require_safe
def agency_year(request: UserRequest, pk: uuid.UUID, year: int, status: int = 200) -> HttpResponse:
    agency = get_object_or_404(Agency.objects.of(request.user), pk=pk)
    surveys = responses.survey_year(agency, year, *Format)
    filings = Filing.objects.filter(agency=agency)
    lacking = {key: needs[0].facility for s in surveys.values() for key, needs in s.lacking.items()}
    filed = filings.filter(year=year).values_list("facility", "inventory", "version")
    returned = filings.filter(year=year, status=Status.RETURNED)
    versions = {str(facility): rest for facility, *rest in filed}
    context = {
        "agency": agency,
        "year": year,
        "years": sorted({year, *filings.values_list("year", flat=True).distinct()}, reverse=True),
        "count": len(surveys[Format.FF10].ready) + len(surveys[Format.FF10].lacking),
        "cers": surveys[Format.CERS],
        "ff10": surveys[Format.FF10],
        "agency_needs": responses.agency_needs(agency, Format.CERS),
        "is_admin": Agency.objects.of(request.user, AgencyRole.ADMIN).filter(pk=pk).exists(),
        "facilities": [
            {
                "name": name,
                "filed": versions.get(key),
                "tasks": tasks({f: found.lacking.get(key, []) for f, found in surveys.items()}),
            }
            for key, name in sorted(lacking.items(), key=lambda pair: pair[1].casefold())
        ],
        "returned": returned.order_by("search").values_list("facility_name", flat=True),
        "with_gaps": [
            (name, *versions[key])
            for key, name in surveys[Format.FF10].with_gaps.items()
            if key in versions
        ],
        "refused": status == NOT_READY,
    }
    return render(request, "exports/agency_year.html", context, status=status)


@require_safe
def agency_file(request: UserRequest, pk: uuid.UUID, year: int, format: Format) -> HttpResponseBase:
    try:
        return responses.agency_response(
            request.user,
            pk,
            year,
            format,
            ready_only=request.GET.get("ready_only") == "true",
            production=request.GET.get("production") == "true",
        )
    except NotReady:
        return agency_year(request, pk, year, NOT_READY)

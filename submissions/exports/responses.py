"""The downloads, for the pages and the API alike. Each one authorizes by fetching."""

from collections.abc import Iterator

from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from msgspec.structs import replace

from accounts.models import Agency, User
from inventory.report import Report
from reports.csv_export import render_csv
from reports.epa.cers import Envelope, cers_zip
from reports.epa.ff10 import ff10_rows
from reports.epa.readiness import Format, Need, NotReady, Survey, require_ready, survey
from reports.workbook import render_workbook
from submissions.record import Id, download, filed_reports, filename, report_for, submission_for

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV = "text/csv; charset=utf-8"
ZIP = "application/zip"


def workbook_response(user: User, inventory_id: Id, version: int | None = None) -> HttpResponse:
    report = report_for(user, inventory_id, version)
    return download(render_workbook([report]), filename(report, "xlsx"), XLSX)


def csv_response(user: User, inventory_id: Id, version: int | None = None) -> HttpResponse:
    report = report_for(user, inventory_id, version)
    return download(render_csv([report]), filename(report, "csv"), CSV)


def cers_response(user: User, inventory_id: Id, version: int | None = None) -> HttpResponse:
    """Raises NotReady."""
    report = report_to_export(user, inventory_id, version)
    require_ready(report, Format.CERS)
    site = report.inputs.site
    envelope = Envelope(
        author=str(user),
        organization=site.organization,
        user_identifier=user.email or user.username,
        program_system_code=site.program_system_code,
        year=report.inputs.year or 0,
        comment=_description(report),
    )
    return download(b"".join(cers_zip([report], envelope)), filename(report, "cers.zip"), ZIP)


def ff10_response(user: User, inventory_id: Id, version: int | None = None) -> HttpResponse:
    """Raises NotReady."""
    report = report_for(user, inventory_id, version)
    require_ready(report, Format.FF10)
    rows = ff10_rows([report], year=report.inputs.year or 0, description=_description(report))
    return download("".join(rows), filename(report, "ff10.csv"), CSV)


def agency_response(
    user: User,
    agency_id: Id,
    year: int,
    format: Format,
    *,
    ready_only: bool = False,
    production: bool = False,
) -> StreamingHttpResponse:
    """Raises NotReady before the first byte, so that no half of a file is ever sent as a whole."""
    agency = get_object_or_404(Agency.objects.of(user), pk=agency_id)
    if needs := agency_needs(agency, format):
        raise NotReady(needs)
    found = survey_year(agency, year, format)[format]
    if found.lacking and not (ready_only and found.ready):
        raise NotReady(found.needs)
    if not found.ready:
        raise NotReady([Need("year", f"No inventory of {year} has been submitted.")])

    reports = (report for report in _filed(agency, year) if report.inputs.site.id in found.ready)
    description = f"{agency.name}: inventories submitted for {year}"
    name = f"{slugify(agency.name, allow_unicode=True)[:80] or 'agency'}-{year}"
    if found.lacking:
        description += f" ({len(found.lacking)} left out)"
        name += "-partial"
    if format is Format.FF10:
        rows = ff10_rows(reports, year=year, description=description, left_out=found.left_out)
        return _stream(map(str.encode, rows), f"{name}.ff10.csv", CSV)
    envelope = Envelope(
        author=str(user),
        organization=agency.name,
        user_identifier=agency.eis_user or user.email or user.username,
        program_system_code=agency.program_system_code,
        year=year,
        production=production,
        comment=description,
    )
    pieces = cers_zip(reports, envelope, found.left_out, len(found.ready))
    return _stream(pieces, f"{name}.cers.zip", ZIP)


def report_to_export(user: User, inventory_id: Id, version: int | None = None) -> Report:
    """The program system code is an address and no signed figure, so it can come after signing."""
    report = report_for(user, inventory_id, version)
    if report.certification is None:
        return report
    submission = submission_for(user, inventory_id, report.version)
    code = (
        (submission.agency and submission.agency.program_system_code)
        or report.inputs.site.program_system_code
        or submission.inventory.facility.program_system_code
    )
    return _addressed(report, code)


def agency_needs(agency: Agency, format: Format) -> list[Need]:
    if format is Format.CERS and not agency.program_system_code:
        return [Need("program_system_code", "Give the agency’s program system code.")]
    return []


def survey_year(agency: Agency, year: int, *formats: Format) -> dict[Format, Survey]:
    # A missing code is the agency's to give, once: it is no need of each facility.
    return survey(_filed(agency, year, if_blank="pending"), formats)


def _filed(agency: Agency, year: int, if_blank: str = "") -> Iterator[Report]:
    code = agency.program_system_code or if_blank
    return (_addressed(report, code) for report in filed_reports(agency, year))


def _addressed(report: Report, program_system_code: str) -> Report:
    site = replace(report.inputs.site, program_system_code=program_system_code)
    return replace(report, inputs=replace(report.inputs, site=site))


def _description(report: Report) -> str:
    state = f"certified version {report.version}" if report.certification else "uncertified draft"
    return f"{report.inputs.site.name} {report.inputs.year}: {state}"


def _stream(pieces: Iterator[bytes], name: str, content_type: str) -> StreamingHttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(True, name),
        "Cache-Control": "private, no-store",
    }
    return StreamingHttpResponse(pieces, content_type=content_type, headers=headers)

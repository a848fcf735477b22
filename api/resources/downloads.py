"""Files. The route names the format, so the Accept header plays no part."""

import uuid
from collections.abc import Callable
from typing import Any

from django.http import HttpResponse, StreamingHttpResponse
from django.utils.text import slugify
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from api.endpoints import Endpoint
from api.fields import Choice
from api.queries import VERSION, takes
from api.schema import ErrorSerializer
from imports.template import render_template
from inventory.loading import load_inputs
from inventory.models import Inventory
from reports.epa.readiness import Format
from submissions.exports import responses
from submissions.exports.responses import XLSX, ZIP
from submissions.record import download, filename, pdf_of, report_for, submission_for

READY_ONLY = serializers.BooleanField(
    help_text="Leave out, and name in the file, the inventories that lack something."
)
_NOT_READY = OpenApiResponse(ErrorSerializer, "`not_ready`, once for each thing to fill in first.")


def file(name: str, media_type: str, summary: str, **parameters: Any) -> Callable[[Any], Any]:
    def declare(method: Any) -> Any:
        body = OpenApiTypes.OBJECT if name.endswith(".json") else OpenApiTypes.BINARY
        replies: dict[Any, Any] = {(200, media_type): body}
        if name in ("cers.zip", "ff10.csv"):
            replies[409] = _NOT_READY
        method = action(detail=True, url_path=name)(takes(**parameters)(method))
        return extend_schema(summary=summary, responses=replies)(method)

    return declare


class Reports(Endpoint):
    """Members get the draft while there is one. Reviewers get what was submitted to them."""

    @file(
        "report.pdf",
        "application/pdf",
        "The report; once signed, the copy of record",
        version=VERSION,
        paper=Choice(["letter", "a4"], help_text="For a draft. A copy of record never changes."),
    )
    def pdf(self, request: Request, pk: uuid.UUID) -> HttpResponse:
        report = report_for(self.user, pk, self.query.get("version"))
        pdf = pdf_of(self.user, report, pk, self.query.get("paper"))
        return download(pdf, filename(report, "pdf"), "application/pdf")

    @file("report.xlsx", XLSX, "The workbook, with live formulas", version=VERSION)
    def xlsx(self, request: Request, pk: uuid.UUID) -> HttpResponse:
        return responses.workbook_response(self.user, pk, self.query.get("version"))

    @file("report.csv", "text/csv", "The activity sheet, with results", version=VERSION)
    def csv(self, request: Request, pk: uuid.UUID) -> HttpResponse:
        return responses.csv_response(self.user, pk, self.query.get("version"))

    @file("cers.zip", ZIP, "CERS 2.0 XML, for EPA's EIS", version=VERSION)
    def cers(self, request: Request, pk: uuid.UUID) -> HttpResponse:
        return responses.cers_response(self.user, pk, self.query.get("version"))

    @file("ff10.csv", "text/csv", "FF10_POINT, for SMOKE", version=VERSION)
    def ff10(self, request: Request, pk: uuid.UUID) -> HttpResponse:
        return responses.ff10_response(self.user, pk, self.query.get("version"))

    @file("template.xlsx", XLSX, "A sheet to fill in and import, for the facility's own people")
    def template(self, request: Request, pk: uuid.UUID) -> HttpResponse:
        inventory = self.fetch(Inventory.objects, pk)
        name = f"{slugify(inventory.facility.name) or 'facility'}-{inventory.year}-template.xlsx"
        return download(render_template(load_inputs(inventory)), name, XLSX)

    @file("snapshot.json", "application/json", "The signed bytes", version=VERSION)
    def snapshot(self, request: Request, pk: uuid.UUID) -> HttpResponse:
        """Those that a submission's `sha256` is of. Their layout is no part of this API."""
        submission = submission_for(self.user, pk, self.query.get("version"))
        name = filename(submission.report, "json")
        return download(bytes(submission.snapshot), name, "application/json")


class AgencyExports(Endpoint):
    """The latest version of all that was submitted to your agency for a year, streamed."""

    lookup_field = "year"
    lookup_value_converter = "int"

    @file(
        "cers.zip",
        ZIP,
        "An agency's year as CERS 2.0 XML",
        ready_only=READY_ONLY,
        production=serializers.BooleanField(
            help_text="For EIS's production site, not its QA site."
        ),
    )
    def cers(self, request: Request, agency_id: uuid.UUID, year: int) -> StreamingHttpResponse:
        return responses.agency_response(self.user, agency_id, year, Format.CERS, **self.query)

    @file("ff10.csv", "text/csv", "An agency's year as FF10_POINT", ready_only=READY_ONLY)
    def ff10(self, request: Request, agency_id: uuid.UUID, year: int) -> StreamingHttpResponse:
        return responses.agency_response(self.user, agency_id, year, Format.FF10, **self.query)

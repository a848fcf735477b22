import uuid

from django.core.exceptions import BadRequest
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from accounts.requests import UserRequest
from submissions.models import Upload
from submissions.record import download, filename, pdf_of, report_for, submission_for


@require_safe
def report_pdf(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    report = report_for(request.user, pk, version_asked(request))
    paper = request.GET.get("paper")
    if paper not in (None, "letter", "a4"):
        raise BadRequest("The paper must be letter or a4.")
    pdf = pdf_of(request.user, report, pk, paper)
    return download(pdf, filename(report, "pdf"), "application/pdf")


@require_safe
def snapshot(request: UserRequest, pk: uuid.UUID, version: int) -> HttpResponse:
    submission = submission_for(request.user, pk, version)
    name = filename(submission.report, "json")
    return download(bytes(submission.snapshot), name, "application/json")


@require_safe
def file(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    upload = get_object_or_404(Upload.objects.of(request.user), pk=pk)
    # Never its own type: a browser must not run an uploaded page or image as ours.
    return download(bytes(upload.content), upload.name, "application/octet-stream")


def version_asked(request: UserRequest) -> int | None:
    try:
        return int(request.GET["version"]) if "version" in request.GET else None
    except ValueError:
        raise Http404 from None

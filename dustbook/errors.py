"""Refusals and failures: a page for people, the API's own format for programs."""

import sys

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

_TITLES = {
    400: "That request could not be read",
    403: "You may not do that",
    404: "Page not found",
    411: "That request could not be read",
    413: "That is too much to send at once",
    500: "Something went wrong",
    503: "Dustbook is busy",
}


def refusal(
    request: HttpRequest, status: int, code: str, detail: str, title: str = ""
) -> HttpResponse:
    if request.path.startswith("/api/"):
        kind = "server_error" if status >= 500 else "client_error"
        errors = [{"code": code, "detail": detail, "attr": None}]
        return JsonResponse({"type": kind, "errors": errors}, status=status)
    context = {"title": title or _TITLES[status], "detail": detail}
    # The navigation needs the database, a sound request and the middleware that finds the user.
    navigable = status in (403, 404) and hasattr(request, "user")
    page = render_to_string("error.html", context, request if navigable else None)
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 2**20
        detail = f"Files apart, a request may hold {limit} MB. Nothing was saved."
        return refusal(request, 413, "too_large", detail)
    if isinstance(exception, TooManyFieldsSent):
        limit = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
        detail = f"A form may have {limit:,} fields. Nothing was saved."
        return refusal(request, 413, "too_large", detail)
    if isinstance(exception, DisallowedHost):
        detail = (
            "This server does not know itself by that name. If you run it, set DUSTBOOK_SITE_URL "
            "to the address that people use."
        )
        return refusal(request, 400, "unknown_host", detail)
    return refusal(request, 400, "bad_request", "Go back, reload the page and try again.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    detail = str(exception) or "Your role does not allow it. An admin can change your role."
    return refusal(request, 403, "permission_denied", detail)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    detail = (
        "Nothing was saved. This happens when you have signed in again since opening the form, or "
        "when cookies are blocked. Go back, copy what you typed, reload the page and send it again."
    )
    return refusal(request, 403, "csrf_failed", detail, title="That form has expired")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    detail = "There is nothing at this address, or nothing that your account may see."
    return refusal(request, 404, "not_found", detail)


def server_error(request: HttpRequest) -> HttpResponse:
    if isinstance(sys.exception(), OperationalError):
        detail = "The database is busy or out of reach. Wait a minute, then reload this page."
        response = refusal(request, 503, "unavailable", detail)
        response["Retry-After"] = "30"
        return response
    detail = (
        "The fault is ours, and it is in the server's log. What you saved before is safe. "
        "If it happens again, tell whoever runs this server."
    )
    return refusal(request, 500, "error", detail)

"""What is settled about a request before anyone is signed in."""

import logging
from collections.abc import Callable
from contextlib import suppress
from ipaddress import ip_address

from django.conf import settings
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse

from dustbook.errors import refusal

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponse]


def health(get_response: Handler) -> Handler:
    """/healthz comes first, as probes call by IP address and without TLS."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path not in ("/healthz", "/healthz/"):
            return get_response(request)
        status, text = 200, "ok\n"
        try:
            with connection.cursor() as cursor:
                cursor.execute("SELECT 1")
        except Error as error:
            logger.error("The database is out of reach: %s", error)
            status, text = 503, "The database is out of reach.\n"
        return HttpResponse(text, "text/plain", status, headers={"Cache-Control": "no-store"})

    return middleware


def client_address(get_response: Handler) -> Handler:
    """Believe as much of X-Forwarded-For as our own proxies wrote."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.PROXIES:
            hops = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
            with suppress(IndexError, ValueError):
                request.META["REMOTE_ADDR"] = str(ip_address(hops[-settings.PROXIES].strip()))
        return get_response(request)

    return middleware


def size_limit(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        length = str(request.META.get("CONTENT_LENGTH") or "")
        if length.isdecimal() and int(length) > settings.MAX_REQUEST_SIZE:
            detail = (
                f"You sent {int(length) / 2**20:,.0f} MB. A file to import may be 50 MB, and a "
                "supporting file 25 MB. Nothing was saved: go back and send a smaller one."
            )
            return refusal(request, 413, "too_large", detail)
        if not length and "HTTP_TRANSFER_ENCODING" in request.META:
            # Django would read such a body as empty.
            return refusal(request, 411, "length_required", "Send a Content-Length header.")
        return get_response(request)

    return middleware

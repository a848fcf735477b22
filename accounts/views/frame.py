"""What the account pages share."""

from django.http import HttpRequest, QueryDict
from django.shortcuts import resolve_url
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_http_methods

form_page = require_http_methods(["GET", "HEAD", "POST"])


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def next_page(request: HttpRequest, default: str = "home") -> str:
    page = request.GET.get("next", "")
    return page if url_has_allowed_host_and_scheme(page, None) else resolve_url(default)

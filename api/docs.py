"""What the API says about itself. None of it is anybody's data, so it needs no login."""

from functools import cache
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiYamlRenderer
from drf_spectacular.utils import extend_schema
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.fields import Choice
from api.queries import read_query


@cache
def openapi() -> dict[str, Any]:
    """Built once in each process, as it takes a while and anybody may ask."""
    return SchemaGenerator().get_schema(public=True)


@cache
def _openapi_yaml() -> bytes:
    return OpenApiYamlRenderer().render(openapi())


@extend_schema(exclude=True)
class SchemaView(APIView):
    authentication_classes = permission_classes = throttle_classes = ()

    def get(self, request: Request) -> HttpResponse:
        query = read_query(request.query_params, {"format": Choice(["json", "yaml"])})
        if query.get("format") == "yaml":
            return HttpResponse(_openapi_yaml(), content_type="application/yaml")
        return Response(openapi())


@login_not_required
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


@extend_schema(exclude=True)
class Index(APIView):
    def get(self, request: Request) -> Response:
        lists = (path for path in openapi()["paths"] if "{" not in path)
        paths = (*lists, f"{request.path}schema/", f"{request.path}docs/")
        return Response(
            {
                path.removeprefix(request.path).rstrip("/"): request.build_absolute_uri(path)
                for path in paths
            }
        )


@extend_schema(exclude=True)
class NoRoute(APIView):
    """So that a wrong address gets the same kind of error as everything else."""

    def http_method_not_allowed(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        hint = "" if request.path.endswith("/") else " A route ends in /, unless it is a file."
        raise NotFound(f"There is no such route.{hint} See /api/v1/docs/.")

    options = http_method_not_allowed

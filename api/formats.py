"""JSON in and out, with no number passing through a float."""

import json
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import IO, Any, NoReturn

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from inventory.payload import encode

# No database takes a lone surrogate, and PostgreSQL takes no NUL.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class ExactJSONParser(BaseParser):
    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(limit + 1)
        if len(body) > limit:
            raise RequestDataTooBig
        try:
            return json.loads(
                body, parse_float=Decimal, parse_constant=_refuse, object_pairs_hook=_object
            )
        except ValueError as error:
            raise ParseError(f"The body is not valid JSON: {error}") from None
        except ArithmeticError:
            raise ParseError("A number in the body is out of all range.") from None
        except RecursionError:
            raise ParseError("The body is nested too deeply.") from None


def _refuse(constant: str) -> NoReturn:
    raise ParseError(f"{constant} is not a number in JSON.")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = {}
    for name, value in pairs:
        if name in fields:
            raise ParseError(f"“{name[:40]}” is given twice in one object.")
        fields[name] = value
    return fields


class ExactJSONRenderer(BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(
        self,
        data: Any,
        accepted_media_type: str | None = None,
        renderer_context: Mapping[str, Any] | None = None,
    ) -> bytes:
        return b"" if data is None else encode(data)


class AlwaysJSON(DefaultContentNegotiation):
    """A file's route names its format, so no Accept header is refused and errors stay JSON."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type

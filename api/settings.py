"""Settings of the REST API."""

import re

import environ
from django.core.exceptions import ImproperlyConfigured

_SECONDS = {"s": 1, "min": 60, "h": 3600, "day": 86400}


def _rate(text: str) -> tuple[int, int] | None:
    if text == "off":
        return None
    if match := re.fullmatch(rf"([1-9][0-9]*)/({'|'.join(_SECONDS)})", text):
        return int(match[1]), _SECONDS[match[2]]
    raise ImproperlyConfigured(
        f"DUSTBOOK_API_RATE is “{text}”. Write a rate such as 1200/min (s, min, h or day), or off."
    )


# So many requests in so many seconds, for each user.
API_RATE = _rate(environ.Env().str("DUSTBOOK_API_RATE", "") or "1200/min")

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": [
        "rest_framework.permissions.IsAuthenticated",
        "api.authentication.TokenMayWrite",
    ],
    "DEFAULT_THROTTLE_CLASSES": ["api.throttling.RateLimit"],
    "DEFAULT_PARSER_CLASSES": ["api.formats.ExactJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["api.formats.ExactJSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "api.formats.AlwaysJSON",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_PAGINATION_CLASS": "api.paging.KeysetPagination",
    "DEFAULT_SCHEMA_CLASS": "api.schema.Schema",
    "EXCEPTION_HANDLER": "drf_standardized_errors.handler.exception_handler",
    "LIST_SERIALIZER_ERRORS_AS_DICT": True,
}
DRF_STANDARDIZED_ERRORS = {
    "EXCEPTION_HANDLER_CLASS": "api.errors.Handler",
    "EXCEPTION_FORMATTER_CLASS": "api.errors.Formatter",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Dustbook API",
    "VERSION": "1",
    "DESCRIPTION": (
        "Annual emissions inventories: enter a year, pull its totals, download its reports.\n\n"
        "Send a token as `Authorization: Token …`. Lists are `{next, previous, results}`. "
        "A figure whose `complete` is false has a gap: its `value` is the known part, or null. "
        "An unknown filter or field is refused. Replies may gain fields."
    ),
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    # The stock hook names each set of choices after its field, and `unit` has several.
    "POSTPROCESSING_HOOKS": [],
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "SORT_OPERATIONS": False,
    "SORT_OPERATION_PARAMETERS": False,
}

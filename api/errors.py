"""The one error format, and how the actions' refusals become it."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core import exceptions as django
from drf_standardized_errors.formatter import ExceptionFormatter
from drf_standardized_errors.handler import ExceptionHandler
from drf_standardized_errors.types import Error
from rest_framework import exceptions
from rest_framework.serializers import as_serializer_error

from api.formats import UNSTORABLE
from factors.faults import Fault
from inventory.actions.frame import Conflict, Locked, Uncalculable
from reports.epa.readiness import Need, NotReady

WHOLE = "non_field_errors"
# Where an action's name for a field is not the API's.
_NAMES = {
    "__all__": WHOLE,
    "agency": "agency_id",
    "capture": "capture_efficiency",
    "devices": "control_device_ids",
    "entry": "operation_id",
    "fugitive_point": "fugitive_point_id",
    "operation": "operation_id",
    "stack": "stack_id",
}


class Conflicting(exceptions.APIException):
    status_code = 409
    default_code = "conflict"


class TooLarge(exceptions.APIException):
    status_code = 413
    default_code = "too_large"
    default_detail = "The request is too large. Send it in parts, or as an import."


def refusal(messages: Iterable[tuple[str, str]]) -> exceptions.ValidationError:
    """From pairs of a path in the body and what is wrong there."""
    by_path: dict[str, Any] = {}
    for path, message in messages:
        by_path.setdefault(path, []).append(message)
    return exceptions.ValidationError(by_path)


@contextmanager
def blaming(path_of: Callable[[Fault], str]) -> Iterator[None]:
    """Report each of the calculator's faults at its place in the body."""
    try:
        yield
    except Uncalculable as error:
        raise refusal((path_of(fault), fault.message) for fault in error.faults) from None


class Handler(ExceptionHandler):
    def convert_known_exceptions(self, exc: Exception) -> Exception:
        match exc:
            case Conflict():
                return Conflicting(str(exc), "locked" if isinstance(exc, Locked) else None)
            case NotReady():
                return Conflicting([_need(need) for need in exc.needs], "not_ready")
            case Uncalculable():
                return refusal((WHOLE, f"{exc.name}: {fault.message}") for fault in exc.faults)
            case django.ValidationError():
                by_field = as_serializer_error(exc).items()
                return exceptions.ValidationError({_NAMES.get(f, f): e for f, e in by_field})
            case django.PermissionDenied():
                return exceptions.PermissionDenied(str(exc) or None)
            case django.RequestDataTooBig():
                return TooLarge()
            case django.SuspiciousOperation():
                return exceptions.ParseError()
            case exceptions.NotAuthenticated():
                exc.detail = exceptions.ErrorDetail(
                    "Send your token in a header: “Authorization: Token …”.", exc.default_code
                )
        return super().convert_known_exceptions(exc)


class Formatter(ExceptionFormatter):
    def get_errors(self) -> list[Error]:
        return [
            Error(
                error.code,
                _printable(error.detail),
                _printable(str(error.attr or "")).removesuffix(WHOLE).rstrip(".") or None,
            )
            for error in super().get_errors()
        ]


def _need(need: Need) -> str:
    return f"{need.facility}: {need.message}" if need.facility else need.message


def _printable(text: str) -> str:
    """A message may quote what was sent."""
    return UNSTORABLE.sub("\ufffd", text)

"""Query parameters, declared once for validation, filtering and the schema."""

import datetime
import re
import uuid
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from django.db.models import Q, Value
from django.db.models.functions import Lower
from django.db.models.lookups import Exact
from django.http import QueryDict
from rest_framework import serializers
from rest_framework.exceptions import ErrorDetail, ValidationError

from api.fields import Choice
from factors.units import System

Parameters = Mapping[str, serializers.Field]


class Filter(NamedTuple):
    field: serializers.Field
    lookup: str | Callable[[Any], Q]

    def where(self, value: Any) -> Q:
        return self.lookup(value) if callable(self.lookup) else Q(**{self.lookup: value})


def by_id(lookup: str) -> Filter:
    return Filter(serializers.UUIDField(help_text="An id."), lookup)


def by_id_or_name(id_lookup: str, name_lookup: str) -> Filter:
    def where(text: str) -> Q:
        try:
            return Q(**{id_lookup: uuid.UUID(text)})
        except ValueError:
            return Q(Exact(Lower(name_lookup), Lower(Value(text))))  # As it is indexed.

    return Filter(serializers.CharField(max_length=200, help_text="An id or a whole name."), where)


def by_text(lookup: str, help_text: str = "") -> Filter:
    return Filter(serializers.CharField(max_length=200, help_text=help_text), f"{lookup}__iexact")


class Moment(serializers.DateTimeField):
    def to_internal_value(self, value: Any) -> datetime.datetime:
        # An unescaped + in an offset arrives as a space.
        moment = super().to_internal_value(re.sub(r"(T[\d:.]+) (?=\d\d:?\d\d$)", r"\1+", value))
        if not 1900 < moment.year < 9999:
            self.fail("overflow")
        return moment


def year_field(**kwargs: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1000, max_value=2999, **kwargs)


SYSTEMS = {system.ton: system for system in System}
VERSION = serializers.IntegerField(
    min_value=1, max_value=32767, help_text="By default, the latest that you may see."
)
UNIT = Choice(SYSTEMS, help_text="Short tons or tonnes. By default, the facility's own.")


def takes(**parameters: serializers.Field) -> Callable[[Any], Any]:
    """Declare the query parameters of a view's method."""

    def declare(method: Any) -> Any:
        method.parameters = parameters
        return method

    return declare


def read_query(query: QueryDict, parameters: Parameters) -> dict[str, Any]:
    """A mistyped filter would return too much and look right, so it is refused."""
    values: dict[str, Any] = {}
    errors: dict[str, Any] = {}
    for name, texts in query.lists():
        if name not in parameters:
            known = ", ".join(parameters) or "none"
            message = f"There is no parameter “{name[:40]}”. This route takes: {known}."
            errors[name] = [ErrorDetail(message, "unknown_parameter")]
        elif len(texts) > 1:
            errors[name] = [ErrorDetail("Give this parameter once.", "repeated")]
        elif texts[0]:
            try:
                values[name] = parameters[name].run_validation(texts[0])
            except ValidationError as error:
                errors[name] = error.detail
    if errors:
        raise ValidationError(errors)
    return values

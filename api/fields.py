"""The serializers' common ground: strict bodies, exact numbers, units and references."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

import msgspec
from django.db import models
from django.db.models import QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.exceptions import ErrorDetail, ValidationError
from rest_framework.fields import to_choices_dict

from api.formats import UNSTORABLE
from factors.numbers import read_number
from factors.units import AMOUNT_UNITS, System, read_unit, spell
from inventory.models.base import ExactDecimalField
from inventory.payload import encode

Fields = dict[str, Any]


@extend_schema_field({"type": "number"})
class Number(serializers.Field):
    """A JSON number, or the same in quotes. "1,250" means different things in different places."""

    def to_internal_value(self, data: Any) -> Decimal:
        if type(data) not in (int, Decimal, str) or re.search(r"[,\s]", str(data)):
            raise ValidationError("Give a number, such as 1250.5.")
        try:
            return read_number(str(data))
        except ValueError as error:
            raise ValidationError(str(error)) from None

    def to_representation(self, value: Decimal | int) -> Decimal | int:
        return value


class Choice(serializers.ChoiceField):
    """A choice that is stored blank where none is made, and is null in JSON."""

    def __init__(self, choices: Any, **kwargs: Any) -> None:
        if kwargs.pop("allow_blank", False):
            kwargs |= {"allow_null": True, "required": False}
        super().__init__([str(key) for key in to_choices_dict(choices) if key], **kwargs)

    def run_validation(self, data: Any = serializers.empty) -> Any:
        value = super().run_validation(data)
        return "" if value is None else value

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, str) or data not in self.choices:
            raise ValidationError(f"Use one of: {', '.join(self.choices)}.", "invalid_choice")
        return data

    def to_representation(self, value: Any) -> Any:
        return str(value) or None


class Unit(serializers.CharField):
    """A unit, read as the facility reads it and written so that it means the same anywhere."""

    def __init__(self, among: tuple[str, ...] = AMOUNT_UNITS, **kwargs: Any) -> None:
        self.among = among
        spellings = ", ".join(f"`{spell(key)}`" for key in among)
        kwargs.setdefault("help_text", f"One of {spellings}, or an everyday spelling of one.")
        super().__init__(**kwargs)

    def to_internal_value(self, data: Any) -> str:
        system = self.context["system"] or System.US
        try:
            return read_unit(super().to_internal_value(data), system, self.among)
        except ValueError as error:
            raise ValidationError(str(error)) from None

    def to_representation(self, value: str) -> str:
        return spell(value)


@extend_schema_field(OpenApiTypes.UUID)
class Reference(serializers.RelatedField):
    """The id of a row among those that `among(view)` finds."""

    lookup = "pk"

    def __init__(self, among: Callable[[Any], QuerySet[Any]], **kwargs: Any) -> None:
        self.among = among
        super().__init__(**kwargs)

    def get_queryset(self) -> QuerySet[Any]:
        return self.among(self.context["view"])

    def use_pk_only_optimization(self) -> bool:
        return True

    def to_internal_value(self, data: Any) -> models.Model:
        pk = serializers.UUIDField().run_validation(str(data))
        if row := self.get_queryset().filter(**{self.lookup: pk}).first():
            return row
        raise ValidationError("Nothing that you can use here has this id.", "does_not_exist")

    def to_representation(self, value: Any) -> str:
        return str(value.pk)


class Words(serializers.DictField):
    """An object whose keys are the user's text, which DRF checks only in values."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and any(map(UNSTORABLE.search, data)):
            raise ValidationError("A key holds a character that is not text.")
        return super().to_internal_value(data)


class OptionalId(serializers.UUIDField):
    """An id that is stored as text, blank where there is none."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(required=False, allow_null=True, **kwargs)

    def run_validation(self, data: Any = serializers.empty) -> str:
        return str(super().run_validation(data) or "")

    def to_representation(self, value: Any) -> Any:
        return value or None


class Revision(serializers.IntegerField):
    def __init__(self) -> None:
        help_text = "Send back the one that you read, and a change made since then answers 409."
        super().__init__(required=False, min_value=1, help_text=help_text)

    def to_internal_value(self, data: Any) -> int:
        if self.parent is not None and self.parent.instance is None:
            raise ValidationError("What is new has no revision yet.", "read_only")
        return super().to_internal_value(data)


class Strict(serializers.Serializer):
    # Nothing sent is ignored. A read-only field may come back only as it was read.
    # (A docstring would become the description of every subclass in the schema.)

    def to_internal_value(self, data: Any) -> Fields:
        errors = self._misplaced(data) if isinstance(data, Mapping) else {}
        try:
            fields = super().to_internal_value(data)
        except ValidationError as error:
            raise ValidationError({**error.detail, **errors}) from None  # type: ignore[dict-item]
        if errors:
            raise ValidationError(errors)
        return fields

    def _misplaced(self, data: Mapping[str, Any]) -> dict[str, Any]:
        errors = {}
        for name in data:
            if name not in self.fields:
                known = ", ".join(n for n, field in self.fields.items() if not field.read_only)
                message = f"There is no field “{name[:40]}”. The fields are: {known}."
                errors[name] = [ErrorDetail(message, "unknown_field")]
            elif self.fields[name].read_only and not self._is_now(name, data[name]):
                errors[name] = [ErrorDetail("This field cannot be set here.", "read_only")]
        if self.parent is not None:
            # A PATCH may leave out its own fields, but what it nests is replaced whole.
            for name, field in self.fields.items():
                if field.required and name not in data:
                    errors[name] = [ErrorDetail("This field is required.", "required")]
        return errors

    def _is_now(self, name: str, value: Any) -> bool:
        if self.instance is None:
            return False
        stored = self.fields[name].get_attribute(self.instance)
        shown = None if stored is None else self.fields[name].to_representation(stored)
        return msgspec.json.Decoder(float_hook=Decimal).decode(encode(shown)) == value


class StrictModel(Strict, serializers.ModelSerializer):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        ExactDecimalField: Number,
    }
    serializer_choice_field = Choice

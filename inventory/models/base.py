"""What the inventory's models share."""

import uuid
from decimal import Decimal
from typing import Any, ClassVar, Self, TypeVar

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from accounts.models import Role, User
from factors.numbers import as_typed, read_number, within_reason
from inventory.decimal_marks import refuse_ambiguous, unambiguous

M = TypeVar("M", bound="Owned")

PERCENT = [MinValueValidator(0), MaxValueValidator(100)]
NOT_NEGATIVE = [MinValueValidator(0)]


class OwnedQuerySet(models.QuerySet[M]):
    def of(self, user: User, role: Role = Role.VIEWER) -> Self:
        """Every lookup starts here, so that a stranger's row is simply not found."""
        organizations = user.memberships.filter(role__in=role.and_above).values("organization")
        return self.filter(**{f"{self.model.owner}__in": organizations})


class Owned(models.Model):
    """A row that belongs to an organization."""

    owner: ClassVar[str]  # The path to the organization.
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)

    class Meta:
        abstract = True


class NumberField(forms.DecimalField):
    """Takes 1,250,000 as people type it, in a text box that no scroll wheel can change."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})
    country = "US"  # A form gives the facility's own to each number that can run into thousands.

    def __init__(self, *, percent: bool = False, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.percent = percent

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        if self.percent and isinstance(value, str):
            value = value.strip().removesuffix("%") or value
        try:
            if isinstance(value, str):
                refuse_ambiguous(value.strip(), self.country)
            return read_number(str(value))
        except ValueError as error:
            raise ValidationError(str(error), code="invalid") from None

    def prepare_value(self, value: Any) -> Any:
        return unambiguous(as_typed(value), self.country) if isinstance(value, Decimal) else value


class ExactDecimalField(models.Field):
    """A number kept as typed. It is stored as text, as SQLite would make a float of a decimal."""

    def get_internal_type(self) -> str:
        return "TextField"

    def to_python(self, value: Any) -> Decimal | None:
        if value is None or value == "":
            return None
        try:
            return within_reason(value) if isinstance(value, Decimal) else read_number(str(value))
        except ValueError as error:
            raise ValidationError(str(error), code="invalid") from None

    def from_db_value(self, value: str | None, *_: Any) -> Decimal | None:
        return None if value is None else Decimal(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else f"{Decimal(value):f}"

    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        kwargs.setdefault("percent", PERCENT[-1] in self.validators)
        return super().formfield(*args, **{"form_class": NumberField, **kwargs})

"""Form fields that follow from a method's declared parameters."""

from contextlib import suppress
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from factors.numbers import NUMBER
from factors.parameters import Choice, Parameter, Quantity
from factors.units import UNITS, System, spell
from inventory.decimal_marks import refuse_ambiguous, unambiguous
from inventory.models import Facility


class QuantityInput(forms.TextInput):
    """A number with its unit beside it. The value is the parameter's text: "2.2 m/s"."""

    template_name = "forms/quantity.html"

    def __init__(self, parameter: Quantity, system: System) -> None:
        super().__init__({"inputmode": "decimal", "autocomplete": "off"})
        self.parameter, self.system = parameter, system

    def value_from_datadict(self, data: Any, files: Any, name: str) -> str:
        text, unit = data.get(name, "").strip(), data.get(f"{name}-unit", "")
        # A bare number is in the first unit, which a metric facility is asked to confirm.
        abroad = self.system is System.METRIC and self.parameter.metric
        if NUMBER.fullmatch(text) and unit in self.parameter.units[0 if abroad else 1 :]:
            return f"{text} {spell(unit)}"
        return text

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        parameter = self.parameter
        unit = (self.system is System.METRIC and parameter.metric) or parameter.units[0]
        if number := NUMBER.match(value or ""):
            with suppress(ValueError):  # Shown whole, beside its error.
                value, unit = number[0], parameter.split(value, self.system)[1]
        labels = {key: UNITS[key].label.replace("tons", "short tons") for key in parameter.units}
        extra = {"units": labels, "unit": unit, "label": parameter.label}
        return super().get_context(name, value, attrs) | extra


class QuantityField(forms.CharField):
    def __init__(self, parameter: Quantity, facility: Facility, **kwargs: Any) -> None:
        super().__init__(widget=QuantityInput(parameter, facility.system), **kwargs)
        self.country = facility.country.code

    def validate(self, value: str) -> None:
        try:
            refuse_ambiguous(value, self.country)
        except ValueError as error:
            raise ValidationError(str(error)) from None


def as_shown(parameter: Parameter, text: str, facility: Facility) -> str:
    """A stored parameter as its field takes it back. A sheet or a script may spell it otherwise."""
    if isinstance(parameter, Choice):
        with suppress(ValueError):
            return parameter.read(text, facility.system)
    if isinstance(parameter, Quantity) and parameter.units:
        return unambiguous(text, facility.country.code)
    return text


def parameter_field(parameter: Parameter, facility: Facility) -> forms.Field:
    # None is required here: the calculator says what is missing, and a draft may lack it.
    common: dict[str, Any] = {
        "label": parameter.label,
        "help_text": parameter.help,
        "required": False,
    }
    if isinstance(parameter, Choice):
        return forms.ChoiceField(choices=[("", "Not stated"), *parameter.choices.items()], **common)
    if isinstance(parameter, Quantity) and parameter.units:
        return QuantityField(parameter, facility, **common)
    if isinstance(parameter, Quantity):
        return forms.CharField(widget=forms.TextInput({"inputmode": "decimal"}), **common)
    return forms.CharField(**common)

"""Form fields that follow from a method's declared parameters."""

from typing import Any

from django import forms

from factors.numbers import NUMBER, as_typed
from factors.parameters import Choice, Parameter, Quantity
from factors.units import UNITS, System, spell


class QuantityInput(forms.TextInput):
    """A number with its unit beside it. The value is the parameter's text: "2.2 m/s"."""

    template_name = "forms/quantity.html"

    def __init__(self, parameter: Quantity, system: System) -> None:
        super().__init__({"inputmode": "decimal", "autocomplete": "off"})
        self.parameter, self.system = parameter, system

    def value_from_datadict(self, data: Any, files: Any, name: str) -> str:
        text, unit = data.get(name, "").strip(), data.get(f"{name}-unit", "")
        if NUMBER.fullmatch(text) and unit in self.parameter.units[1:]:
            return f"{text} {spell(unit)}"
        return text

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        parameter = self.parameter
        unit = (self.system is System.METRIC and parameter.metric) or parameter.units[0]
        try:
            number, unit = parameter.split(value or "", self.system)
            value = as_typed(number)
        except ValueError:
            pass  # Shown as typed, beside its error.
        labels = {key: UNITS[key].label.replace("tons", "short tons") for key in parameter.units}
        extra = {"units": labels, "unit": unit, "label": parameter.label}
        return super().get_context(name, value, attrs) | extra


def parameter_field(parameter: Parameter, system: System) -> forms.Field:
    # None is required here: the calculator says what is missing, and a draft may lack it.
    common: dict[str, Any] = {
        "label": parameter.label,
        "help_text": parameter.help,
        "required": False,
    }
    if isinstance(parameter, Choice):
        return forms.ChoiceField(choices=[("", "Not stated"), *parameter.choices.items()], **common)
    if isinstance(parameter, Quantity) and parameter.units:
        return forms.CharField(widget=QuantityInput(parameter, system), **common)
    if isinstance(parameter, Quantity):
        return forms.CharField(widget=forms.TextInput({"inputmode": "decimal"}), **common)
    return forms.CharField(**common)

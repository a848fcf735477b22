"""Template filters for results. They convert and round; they calculate nothing."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from factors import display, numbers, pollutants
from factors.result import Amount, Figure
from factors.summary import Total
from factors.units import UNITS, System, convert

register = template.Library()


@register.filter
def at(mapping: Mapping[Any, Any] | None, key: Any) -> Any:
    """Templates cannot spell keys such as PM10-FIL."""
    return mapping.get(key) if mapping else None


@register.filter
def pollutant(code: str) -> str:
    return pollutants.LABELS[code]


@register.simple_tag
def filterable_sizes() -> tuple[str, ...]:
    return pollutants.FILTERABLE


@register.filter
def mass(tons: Decimal | None, units: str) -> str:
    return display.mass_text(tons, System(units))


@register.filter
def mass_unit(units: str) -> str:
    return UNITS[System(units).ton].label


@register.filter
def marks(figure: Figure | Total) -> SafeString:
    partial = figure.tons is not None and not figure.complete
    names = [name for name, on in (("incomplete", partial), ("filled", figure.filled)) if on]
    return format_html_join("", '<span class="mark {0}">{0}</span> ', ((name,) for name in names))


@register.filter
def figure(value: Figure | Total | None, units: str) -> str:
    """A figure with its marks, so that a gap or a fill shows wherever the number does."""
    if value is None:
        return "–"
    if value.tons is None:
        return format_html('<span class="no-data">{}</span>', "no data")
    return format_html("{}{}", marks(value), mass(value.tons, units))


@register.filter
def amount(value: Amount | None, units: str) -> str:
    if value is None or value.value is None:
        return "–"
    return display.amount_text(value.value, value.unit, System(units))


@register.simple_tag
def factor(pounds: Decimal | None, per: str, units: str) -> str:
    """The number alone; `factor_unit` gives its unit."""
    if pounds is None:
        return "ND"
    return numbers.readable(display.factor(pounds, per, System(units)), display.EYE_DIGITS)


@register.filter
def factor_unit(per: str, units: str) -> str:
    return display.factor_unit(per, System(units))


@register.filter
def readable(value: Decimal | None, digits: int = numbers.MACHINE_DIGITS) -> str:
    return "" if value is None else numbers.readable(value, digits)


@register.filter
def basis(key: str) -> str:
    """Which tons a factor multiplies."""
    return {"received": "received by the plant", "product": "of product"}.get(
        key, "through the operation"
    )


@register.simple_tag
def quantity(value: Decimal | None, unit: str, units: str) -> str:
    return "no data" if value is None else display.amount_text(value, unit, System(units))


@register.filter
def hourly(figure: Figure | None, units: str) -> str:
    """Tons an hour, as pounds or kilograms."""
    if figure is None or figure.tons is None:
        return "–"
    pounds = convert(figure.tons, "ton", System(units).pound)
    return format_html("{}{}", marks(figure), numbers.readable(pounds, display.EYE_DIGITS))


@register.filter
def printed(value: Decimal) -> str:
    """With the zeros that the table prints: 0.010."""
    return numbers.as_typed(value)

"""Figures as the PDF prints them."""

from datetime import UTC, datetime
from decimal import Decimal

from django import template

from factors import display
from factors.numbers import readable
from factors.pollutants import LABELS
from factors.result import Amount, Figure, Line, Origin
from factors.stages import STAGES
from factors.summary import Total
from factors.units import System, convert
from inventory.permits.outlook import Reading
from reports.gaps import listed
from reports.marks import mark, marked_mass

register = template.Library()


@register.simple_tag
def tons(figure: Figure | Total | None, units: System, part: str = "tons") -> str:
    return marked_mass(figure, units, part)


@register.simple_tag
def hourly(figure: Figure | None, units: System) -> str:
    """In pounds or kilograms."""
    if figure is None or figure.tons is None:
        return marked_mass(figure, units)
    text = readable(convert(figure.tons, "ton", units.pound), display.EYE_DIGITS)
    return mark(text, complete=figure.complete, filled=figure.filled)


@register.simple_tag
def quantity(value: Decimal | None, unit: str, units: System, complete: bool = True) -> str:
    if value is None:
        return "no data"
    return mark(display.amount_text(value, unit, units), complete=complete)


@register.filter
def throughput(amount: Amount, units: System) -> str:
    return quantity(amount.value, amount.unit, units, amount.complete)


@register.simple_tag
def rate(line: Line, code: str, units: System) -> str:
    """The factor, its unit and its rating."""
    if (found := line.rates.get(code)) is None:
        return ""
    if found.value is None:
        return "ND"
    per = line.amount.unit
    number = readable(display.factor(found.value, per, units), display.EYE_DIGITS)
    number = mark(number, complete=True, filled=found.origin is Origin.FILLED)
    rating = found.rating and f"\u00a0({found.rating})"
    return f"{number} {display.factor_unit(per, units)}{rating}"


@register.filter
def change_from(now: Figure | Total | None, before: Figure | Total | None) -> str:
    """Nothing where a gap on either side would make the percentage a guess."""
    if not (now and before and now.complete and before.complete and before.tons):
        return ""
    percent = ((now.tons or 0) - before.tons) * 100 / before.tons
    if not percent:
        return "0%"
    return f"{'+' if percent > 0 else '−'}{readable(abs(percent), 2)}%"


@register.filter
def share(percent: Decimal | None) -> str:
    if percent is None:
        return "–"
    # A total with a sliver of filled data must not read as 100% published.
    return ">99.9%" if Decimal("99.9") < round(percent, 9) < 100 else f"{readable(percent, 3)}%"


@register.filter
def pollutants(codes: list[str]) -> str:
    return listed(LABELS[code] for code in codes)


@register.filter
def stage_name(stage: str) -> str:
    return STAGES[stage]


@register.filter
def margin(reading: Reading, units: System) -> str:
    if reading.margin is None:
        return "–"
    text = display.mass_text(abs(reading.margin), units)
    text = mark(text, complete=reading.complete, filled=reading.filled)
    return f"{text} over" if reading.margin < 0 else text


@register.filter
def moment(when: datetime) -> str:
    when = when.astimezone(UTC)
    return f"{when.day} {when:%B %Y at %H:%M:%S} UTC"

"""Charts as inline SVG, which need no stylesheet. With nothing to draw, a tag gives nothing."""

from collections.abc import Iterable

from django import template
from django.template.loader import render_to_string

from factors.result import Line
from factors.summary import LineSummary, Summary
from factors.units import System
from inventory.permits.outlook import LimitUse
from reports.charts import bars, limits

register = template.Library()


@register.simple_tag
def bar_chart(
    rows: Iterable[bars.Row], units: str, title: str, most: int = 20, wide: bool = False
) -> str:
    """`wide` sets each row on one line. It is for the PDF, whose stylesheet it needs."""
    if not (shown := bars.fold(list(rows), most)):
        return ""
    context = bars.draw(shown, System(units), title, on_paper=wide)
    return render_to_string("reports/charts/bars.svg", context)


@register.simple_tag
def operation_chart(
    lines: Iterable[Line | LineSummary], units: str, most: int = 10, wide: bool = False
) -> str:
    rows = bars.largest_first([(line.name, line.emissions) for line in lines])
    return bar_chart(rows, units, "Emissions by operation", most, wide)


@register.simple_tag
def year_chart(summaries: Iterable[Summary], units: str, wide: bool = False) -> str:
    """Oldest first. Years between two inventories show as no data."""
    rows: list[bars.Row] = []
    following = None
    for summary in sorted(summaries, key=lambda summary: summary.year):
        if following and following < summary.year:
            skipped = dict.fromkeys((following, summary.year - 1))
            rows.append((" to ".join(map(str, skipped)), {}))
        rows.append((str(summary.year), summary.totals))
        following = summary.year + 1
    return bar_chart(rows, units, "Emissions by year", len(rows), wide)


@register.simple_tag
def limit_chart(use: LimitUse, units: str) -> str:
    if not (use.allowed and use.windows):
        return ""
    if limits.is_undated(use):
        context = limits.draw_year(use, use.allowed, System(units))
        return render_to_string("reports/charts/limit_year.svg", context)
    context = limits.draw(use, use.allowed, System(units))
    return render_to_string("reports/charts/limit.svg", context)

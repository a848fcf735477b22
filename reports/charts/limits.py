"""Use against a permit limit: a column for the window that ends with each month."""

from decimal import Decimal
from typing import Any

from django.utils.dates import MONTHS

from factors.display import amount_text
from factors.units import System
from inventory.permits.limits import WARN_AT
from inventory.permits.outlook import LimitUse, Window
from inventory.permits.terms import Period
from reports.marks import mark

TOP, BASE = 34, 164  # Pixels.
LEFT, PITCH, COLUMN = 13, 7.25, 5  # Percent of the width.


def is_undated(use: LimitUse) -> bool:
    """Whether a calendar year is known in full, though its months are not."""
    whole = use.limit.period is Period.CALENDAR and use.windows[-1].complete
    return whole and any(window.missing for window in use.windows)


def draw_year(use: LimitUse, allowed: Decimal, units: System) -> dict[str, Any]:
    """The context of charts/limit_year.svg: one bar, in percent of the width."""
    used = use.windows[-1].used or Decimal(0)
    scale = max(used, allowed) * Decimal("1.05")
    heading = " of ".join(amount_text(value, use.unit, units) for value in (used, allowed))
    return {
        "title": f"{use.title}. {heading}",
        "heading": heading,
        "width": round(used * 100 / scale, 2),
        "over": used > allowed,
        "limit": round(allowed * 100 / scale, 2),
        "warning": round(allowed * WARN_AT / scale, 2),
        "warn_at": WARN_AT,
        "room_for_warning": scale < Decimal("1.6") * allowed,
    }


def draw(use: LimitUse, allowed: Decimal, units: System) -> dict[str, Any]:
    """The context of charts/limit.svg."""
    scale = max([allowed, *(window.used or 0 for window in use.windows)])

    def level(value: Decimal) -> float:
        return round(BASE - float(value / scale) * (BASE - TOP), 1)

    def words(window: Window) -> str:
        used = "no data"
        if window.used is not None:
            used = mark(amount_text(window.used, use.unit, units), complete=window.complete)
        return f"{MONTHS[window.month]}: {used}{', this month is missing' * window.missing}."

    columns = [
        {
            "x": round(LEFT + PITCH * index + (PITCH - COLUMN) / 2, 2),
            "centre": round(LEFT + PITCH * (index + 0.5), 2),
            "y": (top := min(level(window.used), BASE - 1) if window.used else BASE),
            "height": round(BASE - top, 1),
            "initial": str(MONTHS[window.month])[0],
            "words": words(window),
            "window": window,
            "over": (window.used or 0) > allowed,
        }
        for index, window in enumerate(use.windows)
    ]
    key = []
    if any(window.used and not window.complete for window in use.windows):
        key.append("Dashed: incomplete, only the known part")
    if any(window.missing for window in use.windows):
        key.append("? Data for this month is missing")
    span = "Last twelve months" if use.limit.period is Period.ROLLING else "Year to date"
    heading = f"{span}; limit {amount_text(allowed, use.unit, units)}"
    return {
        "title": f"{use.title}. {heading}",
        "heading": heading,
        "columns": columns,
        "base": BASE,
        "left": LEFT,
        "width": COLUMN,
        "limit": level(allowed),
        "warning": level(allowed * WARN_AT / 100),
        "warn_at": WARN_AT,
        "room_for_warning": scale < 2 * allowed,
        "key": [(BASE + 33 + 17 * line, text) for line, text in enumerate(key, 1)],
        "height": BASE + 38 + 17 * len(key) if key else BASE + 22,
    }

"""Tickets for months that hold amounts already: a corrected export, or further loads?"""

import calendar
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal

import msgspec

from factors.activity import Activity, Throughput
from imports.remarks import Remarks
from inventory.checks.wording import listing
from inventory.inputs import Inputs

REPLACE, ADD = "replace", "add"
_CHOICES = {
    REPLACE: "Replace them: this file is complete for its months",
    ADD: "Add to them: this file holds further tickets",
}


class Overlap(msgspec.Struct, frozen=True):
    """What becomes of an operation's dated amounts. One for the whole year is always replaced."""

    kept: list[Throughput]
    replaced: list[Throughput]


def settle_overlap(
    before: Activity, new: Sequence[Throughput], months: range, base: Inputs, remarks: Remarks
) -> Overlap:
    """Raises Unanswered where either choice could lose loads or double them."""
    within = [t for t in before.throughputs if t.month in months]
    others = [t for t in before.throughputs if t.month and t.month not in months]
    again = _sums(new)
    changed = sorted({key[0] for key, total in _sums(within).items() if again.get(key) != total})
    if not changed:
        return Overlap(others, within)
    when = listing(calendar.month_name[month] for month in changed)
    answer = remarks.ask(
        "overlap",
        "",
        "Months of these tickets hold other amounts already. What of them?",
        _CHOICES,
        problem=f"{base.site.name}: {before.name} has other amounts in {when}.",
    )
    return Overlap(others + within, []) if answer == ADD else Overlap(others, within)


def _sums(throughputs: Iterable[Throughput]) -> dict[tuple[int, str, str], Decimal]:
    """By month, commodity and unit."""
    totals = defaultdict[tuple[int, str, str], Decimal](Decimal)
    for t in throughputs:
        if t.amount:
            totals[t.month or 0, t.commodity, t.unit] += t.amount
    return totals

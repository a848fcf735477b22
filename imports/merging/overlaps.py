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

REPLACE, ADD, KEEP = "replace", "add", "keep"
_CHOICES = {
    REPLACE: "Replace them: this file is complete for its months",
    ADD: "Add to them: this file holds further tickets",
    KEEP: "Keep them: these tickets are among them already",
}
Key = tuple[int, str, str]  # Month, commodity and unit.


class Overlap(msgspec.Struct, frozen=True):
    """What becomes of an operation's dated amounts. One for the whole year is always replaced."""

    kept: list[Throughput] = []
    replaced: list[Throughput] = []
    repeated: bool = False  # The tickets give what they replace over again.

    def is_new(self, load: Throughput) -> bool:
        return not (self.repeated and _key(load) in map(_key, self.replaced))


def settle_overlap(
    before: Activity, new: Sequence[Throughput], months: range, base: Inputs, remarks: Remarks
) -> Overlap | None:
    """None to leave the tickets out. Raises Unanswered where loads could be lost or doubled."""
    within = [t for t in before.throughputs if t.month in months]
    others = [t for t in before.throughputs if t.month and t.month not in months]
    again = _sums(new)
    changed = {key[0] for key, total in _sums(within).items() if again.get(key) != total}
    if not changed:
        if within and not remarks.imported_before:
            remarks.note("Tickets that add up to what a month holds were taken for the same loads.")
        return Overlap(others, within, repeated=True)
    when = listing(calendar.month_name[month] for month in sorted(changed))
    problem = f"{base.site.name}: {before.name} has other amounts in {when}."
    if remarks.imported_before:
        problem += " This very file has been imported before."
    answer = remarks.ask(
        "overlap",
        "",
        "Months of these tickets hold other amounts already. What of them?",
        {key: text for key, text in _CHOICES.items() if key != ADD or not remarks.imported_before},
        problem=problem,
        default=KEEP if remarks.imported_before else "",
    )
    if answer == KEEP:
        remarks.note(f"Left out the tickets of {before.name}, which keeps its amounts.")
        return None
    return Overlap(others + within) if answer == ADD else Overlap(others, within)


def _key(throughput: Throughput) -> Key:
    return throughput.month or 0, throughput.commodity, throughput.unit


def _sums(throughputs: Iterable[Throughput]) -> dict[Key, Decimal]:
    totals = defaultdict[Key, Decimal](Decimal)
    for throughput in throughputs:
        if throughput.amount:
            totals[_key(throughput)] += throughput.amount
    return totals

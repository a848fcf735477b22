"""Rechecking stored totals: a draft's against its inputs, all others against what was signed."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

import msgspec

from factors.summary import Summary, Total, summarize
from inventory.loading import load_many
from inventory.models import Inventory, Totals
from inventory.summaries import load_summaries
from submissions.models import Submission

# SQLite keeps 15 significant digits of a decimal, and either database 30 places.
_RELATIVE, _ABSOLUTE = Decimal("1e-13"), Decimal("1e-30")
_BATCH = 200


def mismatches() -> Iterator[str]:
    ids = list(Inventory.objects.order_by("pk").values_list("pk", flat=True))
    related = Inventory.objects.select_related("facility__organization", "facility__agency")
    for start in range(0, len(ids), _BATCH):
        yield from _check(list(related.filter(pk__in=ids[start : start + _BATCH])))


def _check(inventories: list[Inventory]) -> Iterator[str]:
    rows = list(Totals.objects.filter(inventory__in=inventories))
    stored = {
        (row.inventory_id, row.filed): summary
        for row, summary in zip(rows, load_summaries(rows), strict=True)
    }
    drafts = [inventory for inventory in inventories if inventory.is_draft]
    for draft, inputs in zip(drafts, load_many(drafts), strict=True):
        right = summarize(draft.year, inputs.calculate(working=False))
        if wrong := _difference(stored.get((draft.pk, False)), right):
            yield f"The totals of {draft} differ from its inputs: {wrong}. --recalculate mends it."
    for inventory in inventories:
        if inventory.is_draft and inventory.version == 1:
            continue
        latest = inventory.submissions.first()
        if (signed := _signed(latest, inventory.year)) is None:
            yield f"{inventory} has no signed data that can be read."
            continue
        sides = [] if inventory.is_draft else [(False, "totals")]
        if (inventory.pk, True) in stored or (latest and latest.agency_id):
            sides.append((True, "agency's totals"))
        for filed, name in sides:
            if wrong := _difference(stored.get((inventory.pk, filed)), signed):
                yield f"The {name} of {inventory} differ from what was signed: {wrong}."


def _signed(submission: Submission | None, year: int) -> Summary | None:
    try:
        report = submission.report if submission else None
    except (msgspec.MsgspecError, ValueError):
        return None
    return summarize(year, report.result) if report else None


def _difference(stored: Summary | None, right: Summary) -> str:
    if stored is None:
        return "none are stored"
    if codes := _wrong_pollutants(stored.totals, right.totals):
        return codes
    if len(stored.lines) != len(right.lines):
        return f"{len(stored.lines)} operations are stored, not {len(right.lines)}"
    for line in right.lines:
        twin = stored.line(line.operation)
        if codes := _wrong_pollutants(twin.emissions if twin else {}, line.emissions):
            return f"{codes} of {line.name}"
    return ""


def _wrong_pollutants(stored: Mapping[str, Total], right: Mapping[str, Total]) -> str:
    return ", ".join(
        code
        for code in sorted({*stored, *right})
        if code not in stored or code not in right or not _same(stored[code], right[code])
    )


def _same(stored: Total, right: Total) -> bool:
    if stored.tons is None or right.tons is None:
        return stored == right
    close = abs(stored.tons - right.tons) <= abs(right.tons) * _RELATIVE + _ABSOLUTE
    return close and (stored.complete, stored.filled) == (right.complete, right.filled)

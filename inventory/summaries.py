"""Reading stored totals back. The caller has already scoped the rows to their user."""

import uuid
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import msgspec
from django.db.models import QuerySet

from accounts.prepared import prepared
from factors.result import Amount
from factors.summary import LineSummary, Summary, joined
from inventory.models import Inventory, OperationTotals, Totals
from inventory.models.totals import EMISSION_FIELDS, LINE_FIELDS, emissions_of

PAST_YEARS = 5


def load_past(inventory: Inventory) -> list[Summary]:
    years = range(inventory.year - PAST_YEARS, inventory.year)
    return load_summaries([row for row in _years(inventory.facility_id) if row.year in years])


def load_summaries(rows: Sequence[Totals]) -> list[Summary]:
    lines: dict[int, dict[str, LineSummary]] = defaultdict(dict)
    for stored in _lines(*rows) if rows else ():
        part = LineSummary(
            **{name: str(getattr(stored, name)) for name in LINE_FIELDS},
            amount=msgspec.convert(stored.amount, Amount, str_keys=True),
            emissions=emissions_of(stored),
        )
        found = lines[stored.totals]
        twin = found.get(part.operation)
        found[part.operation] = joined(twin, part) if twin else part
    return [Summary(row.year, row.emissions, tuple(lines[row.pk].values())) for row in rows]


@prepared
def _years(facility: uuid.UUID) -> QuerySet[Totals]:
    return Totals.objects.filter(facility=facility, filed=False).order_by("-year")


@prepared
def _lines(*totals: Totals) -> QuerySet[Any, Any]:
    rows = OperationTotals.objects.filter(totals__in=totals).order_by("code", "name")
    return rows.values_list("totals", "amount", *LINE_FIELDS, *EMISSION_FIELDS, named=True)

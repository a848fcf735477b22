"""Writing a result's totals beside its inputs."""

import uuid
from collections.abc import Container, Iterable
from itertools import chain
from typing import Any

import msgspec
from django.db.models import QuerySet
from django.utils import timezone

from accounts.prepared import prepared
from factors.result import Line, Result
from factors.summary import as_totals, split_by_scc
from inventory.bulk import Writes
from inventory.inputs import Inputs
from inventory.models import Inventory, OperationTotals, Totals
from inventory.models.totals import LINE_FIELDS, emission_columns
from inventory.states import bare_county, postal_code_of


def store_totals(
    inventory: Inventory,
    inputs: Inputs,
    result: Result,
    *,
    filed: bool = False,
    unchanged: Container[str] = (),
) -> None:
    """Call with the inventory locked. Operations in `unchanged` keep their stored rows."""
    fields = totals_fields(inventory, inputs, result)
    writes = Writes()
    if stored := [row[1:] for row in _stored(inventory.pk) if row[0] == filed]:
        pk = stored[0][0]
        writes.update(Totals, pk, fields)
    else:
        pk = Totals.objects.create(inventory=inventory, filed=filed, **fields).pk
    for _, line_id, operation in stored:
        if line_id and str(operation) not in unchanged:
            writes.delete(OperationTotals, "id", line_id)
    write_lines(writes, pk, (line for line in result.lines if line.operation not in unchanged))
    writes.flush()


@prepared
def _stored(inventory: uuid.UUID) -> QuerySet[Any, Any]:
    rows = Totals.objects.filter(inventory=inventory)
    return rows.values_list("filed", "pk", "lines__pk", "lines__operation")


def totals_fields(inventory: Inventory, inputs: Inputs, result: Result) -> dict[str, Any]:
    site, facility = inputs.site, inventory.facility
    copied = ("kind", "units", "country", "county_fips")
    in_us = site.country == "US"
    return {
        "facility_id": facility.pk,
        "organization_id": facility.organization_id,
        "agency_id": facility.agency_id,
        "year": inventory.year,
        "version": inventory.version,
        "status": inventory.status,
        "changed_at": timezone.now(),
        "facility_name": site.name,
        # In one spelling, for filters and roll-ups.
        "state": (in_us and postal_code_of(site.state)) or site.state,
        "county": bare_county(site.county) if in_us else site.county,
        "operation_count": len(result.lines),
        "entered_count": sum(line.amount.complete for line in result.lines),
        **{name: getattr(site, name) for name in copied},
        **emission_columns(as_totals(result.totals)),
    }


def write_lines(writes: Writes, totals_id: int, lines: Iterable[Line]) -> None:
    for part in chain.from_iterable(map(split_by_scc, lines)):
        row = {name: getattr(part, name) for name in LINE_FIELDS} | emission_columns(part.emissions)
        row |= {"totals_id": totals_id, "amount": msgspec.to_builtins(part.amount, str_keys=True)}
        writes.insert(OperationTotals, row)

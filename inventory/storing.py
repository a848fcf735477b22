"""Writing a result's totals beside its inputs."""

from collections.abc import Container
from typing import Any

import msgspec
from django.utils import timezone

from factors.result import Result
from factors.summary import LineSummary, summarize
from inventory.inputs import Inputs
from inventory.models import Inventory, OperationTotals, Totals
from inventory.models.totals import emission_columns


def store_totals(
    inventory: Inventory,
    inputs: Inputs,
    result: Result,
    *,
    filed: bool = False,
    unchanged: Container[str] = (),
) -> None:
    """Call with the inventory locked. Operations in `unchanged` keep their stored rows."""
    summary = summarize(inventory.year, result)
    fields = totals_fields(inventory, inputs, result) | emission_columns(summary.totals)
    rows = Totals.objects.filter(inventory=inventory, filed=filed)
    pk = rows.values_list("pk", flat=True).first()
    if pk is None:
        pk = Totals.objects.create(inventory=inventory, filed=filed, **fields).pk
    else:
        rows.update(**fields)
        kept = [line.operation for line in summary.lines if line.operation in unchanged]
        OperationTotals.objects.filter(totals=pk).exclude(operation__in=kept).delete()
    OperationTotals.objects.bulk_create(
        OperationTotals(totals_id=pk, **line_fields(line))
        for line in summary.lines
        if line.operation not in unchanged
    )


def totals_fields(inventory: Inventory, inputs: Inputs, result: Result) -> dict[str, Any]:
    site, facility = inputs.site, inventory.facility
    copied = ("kind", "units", "country", "state", "county", "county_fips")
    return {
        "facility_id": facility.pk,
        "organization_id": facility.organization_id,
        "agency_id": facility.agency_id,
        "year": inventory.year,
        "version": inventory.version,
        "status": inventory.status,
        "changed_at": timezone.now(),
        "facility_name": site.name,
        "operation_count": len(result.lines),
        "entered_count": sum(line.amount.complete for line in result.lines),
        **{name: getattr(site, name) for name in copied},
    }


def line_fields(line: LineSummary) -> dict[str, Any]:
    return {
        **{
            name: getattr(line, name)
            for name in ("operation", "name", "code", "source", "scc", "stage")
        },
        "amount": msgspec.to_builtins(line.amount, str_keys=True),
        **emission_columns(line.emissions),
    }

"""The page that takes a whole year. Each operation is a form that saves as it is typed."""

import uuid
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from accounts.prepared import prepared
from accounts.requests import UserRequest
from factors import activity
from factors.catalogue import Source, catalogue
from factors.commodities import BUSHEL_WEIGHTS
from factors.methods import METHODS
from factors.result import Line
from factors.units import MASS, System
from inventory.actions.frame import Conflict, Stale, Uncalculable
from inventory.actions.throughputs import save_throughputs
from inventory.findings import Finding, Severity
from inventory.forms.amounts import AmountLine, AmountsForm, beside_last_year, lines_of
from inventory.forms.base import unit_choices
from inventory.loading import load_report
from inventory.models import Entry, Inventory, Throughput
from inventory.picker import by_stage
from inventory.views.access import draft_tab, part_of, tab_context
from inventory.views.pages import form_page


@dataclass
class Row:
    entry: Entry
    source: Source
    line: Line
    units: list[tuple[str, str]]
    amounts: list[AmountLine]
    findings: list[Finding]
    form: AmountsForm | None = None  # What was typed, if it could not be saved.
    stale: bool = False

    @property
    def stage(self) -> str:
        return self.line.stage

    @property
    def shown(self) -> list[AmountLine]:
        return self.form.lines if self.form and self.form.lines else self.amounts

    @property
    def state(self) -> Entry | AmountsForm:
        """Whichever has the `idle`, `derived` and `revision` to show."""
        return self.form or self.entry

    @property
    def takes_commodity(self) -> bool:
        return (
            self.source.is_grain
            or self.source.industry in ("own", "measured")
            or any(line.commodity or line.unit == "bu" for line in self.amounts)
        )

    @property
    def blank(self) -> AmountLine:
        return AmountLine(self.amounts[-1].unit)


@require_safe
@draft_tab
def amounts(request: UserRequest, inventory: Inventory) -> HttpResponse:
    return render(request, "inventory/amounts.html", _context(request, inventory))


@form_page
def operation_amounts(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    """Posting saves one operation's amounts; getting gives its form as stored."""
    entry = part_of(request, Entry, pk)
    inventory = entry.inventory
    form, stale = _save(request, entry) if request.method == "POST" else (None, False)
    refused = form is not None and not form.is_valid()
    if not request.htmx and not refused:
        return redirect(f"{inventory.get_absolute_url()}#operation-{entry.operation_id}")

    # The answer to a save redraws no field, so it needs none of last year's amounts.
    context = _context(request, inventory, last_year=not (request.htmx and form))
    row = context["row"] = next((row for row in context["rows"] if row.entry == entry), None)
    if row is None:
        raise Http404
    if refused:
        row.form, row.stale = form, stale
    if not request.htmx:
        return render(request, "inventory/amounts.html", context, status=409 if stale else 400)
    if form is None:
        return render(request, "inventory/amounts/row.html", context)
    context |= {
        "posted_lines": form.lines,
        "revision": form.revision if refused else entry.revision,
    }
    return render(request, "inventory/amounts/saved.html", context, status=422 if refused else 200)


def _save(request: UserRequest, entry: Entry) -> tuple[AmountsForm, bool]:
    """The form, with any errors, and whether somebody else got there first."""
    units = METHODS[catalogue().get(entry.source, entry.edition).method].units
    form = AmountsForm(
        request.POST.dict(), units=units, country=entry.inventory.facility.country.code
    )
    if not form.is_valid():
        return form, False
    try:
        save_throughputs(
            user=request.user,
            entry=entry,
            throughputs=form.throughputs,
            idle=form.idle,
            derived=form.derived,
            revision=form.revision,
        )
    except Uncalculable as refusal:
        form.show(refusal.faults)
    except ValidationError as error:
        form.errors += error.messages
    except Conflict as conflict:
        form.errors.append(str(conflict))
        return form, isinstance(conflict, Stale)
    return form, False


def _context(request: UserRequest, inventory: Inventory, last_year: bool = True) -> dict[str, Any]:
    system, country = inventory.facility.system, inventory.facility.country.code
    # Revisions are read first: a save in between then shows as a conflict, and is not lost.
    entries = {str(entry.operation_id): entry for entry in _entries(inventory.pk)}
    report = load_report(inventory)
    earlier = _last_years_amounts(inventory) if last_year else {}
    rows = []
    for stated, line in zip(report.inputs.activities, report.result.lines, strict=True):
        if line.operation not in entries:
            continue
        source = catalogue().get(stated.source, stated.edition)
        units = _units(source, stated, system)
        before = lines_of(earlier.get(line.operation, ()), country)
        lines = beside_last_year(
            lines_of(stated.throughputs, country), before, [key for key, _ in units]
        )
        findings = [
            finding
            for finding in report.findings
            if finding.operation == line.operation and finding.severity is not Severity.NOTE
            # An empty field says as much by itself.
            if finding.field != "amount" or line.amount.value is not None
        ]
        rows.append(Row(entries[line.operation], source, line, units, lines, findings))
    return tab_context(request, inventory, "inventory") | {
        "report": report,
        "rows": rows,
        "stages": by_stage(rows),
        "entered": sum(line.amount.complete for line in report.result.lines),
        "commodities": BUSHEL_WEIGHTS,
        "mass_units": unit_choices(MASS, system),
    }


@prepared
def _entries(inventory: uuid.UUID) -> QuerySet[Entry]:
    return Entry.objects.filter(inventory=inventory)


def _units(source: Source, stated: activity.Activity, system: System) -> list[tuple[str, str]]:
    keys = METHODS[source.method].units
    in_use = {throughput.unit for throughput in stated.throughputs}
    if source.industry in ("stone", "mineral", "pile", "alfalfa") and "bu" not in in_use:
        keys = tuple(key for key in keys if key != "bu")
    return unit_choices(keys, system)


def _last_years_amounts(inventory: Inventory) -> dict[str, list[activity.Throughput]]:
    rows = Throughput.objects.filter(
        entry__inventory__facility=inventory.facility_id, entry__inventory__year=inventory.year - 1
    )
    by_operation = defaultdict(list)
    for operation, *values in rows.values_list(
        "entry__operation", *activity.Throughput.__struct_fields__
    ):
        by_operation[str(operation)].append(activity.Throughput(*values))
    return by_operation

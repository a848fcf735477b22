"""Totals, from the rows stored beside each inventory. Nothing is calculated here."""

from typing import Any

from django.db.models import Q, QuerySet
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Endpoint
from api.fields import Choice
from api.queries import (
    SYSTEMS,
    UNIT,
    Filter,
    Moment,
    by_id,
    by_id_or_name,
    by_text,
    takes,
    year_field,
)
from api.resources.result_shapes import ByPollutant, TotalSerializer, one_of
from factors.display import machine_mass
from factors.units import System
from inventory.kinds import KINDS
from inventory.models import Status, Totals
from inventory.models.totals import COLUMNS, FILLED, GAP

FILTERS = {
    "year": Filter(year_field(), "year"),
    "facility": by_id_or_name("facility", "facility_name"),
    "status": Filter(Choice(Status.values), "status"),
    "state": by_text("state"),
    "county": Filter(
        serializers.CharField(max_length=100, help_text="A name or a FIPS code."),
        lambda text: Q(county__iexact=text) | Q(county_fips=text),
    ),
    "country": by_text("country", "ISO 3166-1."),
    "kind": Filter(Choice(KINDS), "kind"),
    "organization": by_id("organization"),
    "agency": by_id("agency"),
    "changed_since": Filter(
        Moment(help_text="ISO 8601, such as 2026-03-01T00:00:00Z. Inclusive."), "changed_at__gte"
    ),
}
_COPIED = ("year", "status", "version", "kind", "country", "state", "county", "county_fips")
_EMISSIONS = [(code, column, f"{column}_marks") for code, column in COLUMNS.items()]


class InventoryTotalsSerializer(serializers.Serializer):
    inventory = serializers.UUIDField()
    facility = serializers.CharField(help_text="Its name.")
    facility_id = serializers.UUIDField()
    year = serializers.IntegerField()
    status = one_of(Status.values)
    version = serializers.IntegerField(help_text="For a reviewer, the latest that was submitted.")
    kind = serializers.CharField()
    country = serializers.CharField()
    state = serializers.CharField()
    county = serializers.CharField()
    county_fips = serializers.CharField()
    changed_at = serializers.DateTimeField()
    unit = one_of(SYSTEMS, help_text="`ton` is the short ton.")
    totals = ByPollutant(TotalSerializer())


class TotalsList(Endpoint):
    """One row for each inventory: your own as they stand, and your agency's as last submitted."""

    serializer_class = InventoryTotalsSerializer
    filters = FILTERS

    @takes(unit=UNIT)
    def list(self, request: Request) -> Response:
        rows = self.filter_queryset(Totals.objects.visible_to(self.user))
        system = SYSTEMS.get(self.query.get("unit", ""))
        page = self.paginate_queryset(_plain(rows)) or []
        return self.get_paginated_response([_row(row, system) for row in page])


def _plain(rows: QuerySet[Totals]) -> QuerySet[Any]:
    """Models and serializers would cost several times what the query does."""
    named = ("id", "inventory_id", "facility_id", "facility_name", "units", "changed_at")
    figures = (name for _, *names in _EMISSIONS for name in names)
    return rows.values_list(*named, *_COPIED, *figures, named=True)


def _row(row: Any, system: System | None) -> dict[str, Any]:
    system = system or System(row.units)
    return {
        "inventory": row.inventory_id,
        "facility": row.facility_name,
        "facility_id": row.facility_id,
        **{name: getattr(row, name) for name in _COPIED},
        "changed_at": row.changed_at,
        "unit": system.ton,
        "totals": {
            code: {
                "value": machine_mass(getattr(row, column), system),
                "complete": not marks & GAP,
                "filled": bool(marks & FILLED),
            }
            for code, column, marks_column in _EMISSIONS
            if (marks := getattr(row, marks_column)) is not None
        },
    }

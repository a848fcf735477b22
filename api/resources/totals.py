"""Totals, from the rows stored beside each inventory. Nothing is calculated here."""

from typing import Any

from django.db.models import Q, QuerySet
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import User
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
# Models and serializers would cost several times what the query does.
_PLAIN = Totals.objects.values_list(
    *("id", "inventory_id", "facility_id", "facility_name", "units", "changed_at", *_COPIED),
    *(name for _, *names in _EMISSIONS for name in names),
    named=True,
)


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
        system = SYSTEMS.get(self.query.get("unit", ""))
        page = self.paginate_queryset(self._visible(_PLAIN)) or []
        return self.get_paginated_response([_row(row, system) for row in page])

    def _visible(self, rows: Any) -> QuerySet[Any]:
        if "facility" in self.query:
            return self.filter_queryset(rows.visible_to(self.user))
        # As in Endpoint.indexed, and most users are on one side only.
        pairs = User.objects.filter(pk=self.user.pk).values_list(
            "memberships__organization", "agency_memberships__agency"
        )
        organizations, agencies = (set(ids) - {None} for ids in zip(*pairs, strict=True))
        if not agencies:
            rows = rows.of(self.user).filter(organization__in=organizations)
        elif not organizations:
            rows = rows.filed_with(self.user).filter(agency__in=agencies)
        else:
            rows = rows.visible_to(self.user)
        return self.filter_queryset(rows)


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

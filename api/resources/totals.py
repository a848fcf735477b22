"""Totals, from the rows stored beside each inventory. Nothing is calculated here."""

import uuid
from contextlib import suppress
from functools import partial
from typing import Any

from django.db.models import Q, QuerySet
from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import PolymorphicProxySerializer, extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from accounts.models import User
from accounts.prepared import prepared
from api.endpoints import Endpoint
from api.errors import refusal
from api.fields import Choice
from api.paging import PAGING, every_page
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
from api.resources.totals_csv import totals_csv
from factors.units import System
from inventory.kinds import KINDS
from inventory.models import Status, Totals
from inventory.models.totals import EMISSION_FIELDS, emissions_of
from inventory.payload import totals_payload
from inventory.rollups import GROUPINGS, as_group, grouped
from inventory.states import bare_county, postal_code_of

FILTERS = {
    "year": Filter(year_field(), "year"),
    "facility": by_id_or_name("facility", "facility_name"),
    "status": Filter(Choice(Status.values), "status"),
    "state": Filter(
        serializers.CharField(max_length=200, help_text="In the US, its name or its postal code."),
        lambda text: Q(state__iexact=text) | Q(country="US", state=postal_code_of(text) or None),
    ),
    "county": Filter(
        serializers.CharField(max_length=100, help_text="A name or a FIPS code."),
        lambda text: (
            Q(county__iexact=text) | Q(county__iexact=bare_county(text)) | Q(county_fips=text)
        ),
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
# Models and serializers would cost several times what the query does.
_PLAIN = Totals.objects.values_list(
    *("id", "inventory_id", "facility_id", "facility_name", "units", "changed_at", *_COPIED),
    *EMISSION_FIELDS,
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


class GroupTotalsSerializer(serializers.Serializer):
    group_by = one_of(GROUPINGS)
    key = serializers.CharField(
        help_text="A year, an id, a FIPS code, a kind, an SCC or a source. It may be blank."
    )
    label = serializers.CharField()  # type: ignore[assignment]
    year = serializers.IntegerField(allow_null=True, help_text="Null is all years, added up.")
    inventories = serializers.IntegerField(help_text="How many have a part in it.")
    unit = one_of(SYSTEMS, help_text="By default tonnes, if every facility is metric.")
    totals = ByPollutant(TotalSerializer())


_ROWS = PolymorphicProxySerializer(
    component_name="TotalsRow",
    serializers=[InventoryTotalsSerializer, GroupTotalsSerializer],
    resource_type_field_name=None,
    many=True,
)


class TotalsList(Endpoint):
    """One row for each inventory: your own as they stand, and your agency's as last submitted."""

    filters = FILTERS

    @extend_schema(responses={200: _ROWS, (200, "text/csv"): OpenApiTypes.BINARY})
    @takes(
        group_by=Choice(GROUPINGS, help_text="Add up what the filters leave, by this."),
        unit=UNIT,
        format=Choice(["json", "csv"], help_text="CSV is not paged: it holds every row."),
    )
    def list(self, request: Request) -> HttpResponseBase:
        system = SYSTEMS.get(self.query.get("unit", ""))
        if facility := self._lone_facility():
            found = [
                r
                for r in _of_facility(self.user, facility)
                if self.query.get("year", r.year) == r.year
            ]
            page = self.paginator.paginate_list(found, self, lambda row: [row.id])
            return self.get_paginated_response([_row(row, system) for row in page])
        shape: type[serializers.Serializer]
        if by := self.query.get("group_by"):
            totals = self._visible(Totals.objects.all())
            system = system or _shared_system(totals)
            rows, self.ordering, shape = grouped(totals, by), ("key",), GroupTotalsSerializer
            show = partial(_group, by=by, year=self.query.get("year"), system=system)
        else:
            rows, shape = self._visible(_PLAIN), InventoryTotalsSerializer
            show = partial(_row, system=system)
        if not self._wants_csv():
            return self.get_paginated_response(list(map(show, self.paginate_queryset(rows) or [])))
        if paging := sorted(self.query.keys() & PAGING.keys()):
            raise refusal((name, "CSV holds every row, so it has no pages.") for name in paging)
        # Groups are summed once. Inventories come by pages, so no cursor waits on a slow client.
        pages = [list(rows)] if by else every_page(rows, self.ordering)
        columns = [name for name in shape().get_fields() if name != "totals"]
        return totals_csv((map(show, page) for page in pages), columns)

    def _lone_facility(self) -> uuid.UUID | None:
        """The commonest question, one facility's totals by its id, has a prepared query."""
        if self.query.keys() <= {"facility", "year", "unit"} and not self._wants_csv():
            with suppress(ValueError):
                return uuid.UUID(self.query.get("facility", ""))
        return None

    def _wants_csv(self) -> bool:
        accepted = self.request.META.get("HTTP_ACCEPT", "")
        return self.query.get("format", "csv" if accepted.startswith("text/csv") else "") == "csv"

    def _visible(self, rows: Any) -> QuerySet[Any]:
        if "facility" in self.query:
            return self.filter_queryset(rows.visible_to(self.user))
        organizations, agencies = self.sides()
        if not agencies:
            rows = rows.of(self.user).filter(organization__in=organizations)
        elif not organizations:
            rows = rows.filed_with(self.user).filter(agency__in=agencies)
        else:
            rows = rows.visible_to(self.user)
        return self.filter_queryset(rows)


@prepared
def _of_facility(user: User, facility: uuid.UUID) -> QuerySet[Any]:
    rows: Any = _PLAIN
    return rows.visible_to(user).filter(facility=facility)


def _shared_system(totals: QuerySet[Totals]) -> System:
    return System.US if totals.filter(units=System.US).exists() else System.METRIC


def _group(row: Any, by: str, year: int | None, system: System) -> dict[str, Any]:
    group = as_group(row, by)
    return {
        "group_by": by,
        "key": group.key,
        "label": group.label,
        "year": int(group.key) if by == "year" else year,
        "inventories": group.inventories,
        "unit": system.ton,
        "totals": totals_payload(group.emissions, system),
    }


def _row(row: Any, system: System | None) -> dict[str, Any]:
    system = system or System(row.units)
    return {
        "inventory": row.inventory_id,
        "facility": row.facility_name,
        "facility_id": row.facility_id,
        **{name: getattr(row, name) for name in _COPIED},
        "changed_at": row.changed_at,
        "unit": system.ton,
        "totals": totals_payload(emissions_of(row), system),
    }

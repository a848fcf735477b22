"""What a reviewer has to do, and who has not filed."""

from typing import Any

import msgspec
from django.utils import timezone
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Agency
from api.endpoints import Endpoint
from api.fields import Choice, Number
from api.queries import SYSTEMS, takes, year_field
from api.resources.result_shapes import TotalSerializer, one_of
from api.resources.submissions import STATUSES
from factors.numbers import significant
from factors.units import System
from inventory.models.year import reporting_year
from inventory.payload import totals_payload
from submissions import queue
from submissions.filing import Figures

AGENCY = serializers.UUIDField(help_text="Needed only if you review for several.")
SEARCH = serializers.CharField(max_length=200, help_text="Words of a name, an ID or a place.")
_COPIED = ("facility_id", "agency_identifier", "county", "year", "version", "status")
_READ = (
    *("submission_id", "inventory_id", "facility_name", "finding_count", "figures"),
    *("submitted_at", "first_submitted_at"),
)


class ChangeSerializer(serializers.Serializer):
    percent = Number(allow_null=True, help_text="Null is up from zero.")
    complete = serializers.BooleanField()
    filled = serializers.BooleanField()


class FilingSerializer(serializers.Serializer):
    submission_id = serializers.UUIDField()
    inventory = serializers.UUIDField()
    facility = serializers.CharField()
    facility_id = serializers.UUIDField()
    agency_identifier = serializers.CharField()
    county = serializers.CharField()
    year = serializers.IntegerField()
    version = serializers.IntegerField()
    status = one_of(STATUSES)
    submitted_at = serializers.DateTimeField()
    late = serializers.BooleanField(help_text="Its first version came after the due date.")
    warnings = serializers.IntegerField()
    pollutant = serializers.CharField(help_text="PM10-FIL, or PM-FIL where that has no data.")
    unit = one_of(SYSTEMS)
    total = TotalSerializer()
    change = ChangeSerializer(allow_null=True, help_text="From the year before, if it is known.")


class UnfiledSerializer(serializers.Serializer):
    facility = serializers.CharField(source="name")
    facility_id = serializers.UUIDField(source="id")
    organization = serializers.CharField(source="organization__name")
    agency_identifier = serializers.CharField()
    county = serializers.CharField()
    contact_name = serializers.CharField()
    contact_email = serializers.CharField()
    year = serializers.IntegerField()
    due = serializers.DateField(allow_null=True)
    late = serializers.BooleanField()


def _agency(view: Endpoint) -> Agency:
    agencies = list(Agency.objects.of(view.user))
    if not agencies:
        raise PermissionDenied("This needs the reviewer role in an agency.")
    agencies = [agency for agency in agencies if view.query.get("agency", agency.pk) == agency.pk]
    if len(agencies) != 1:
        raise ValidationError({"agency": "Give the id of an agency that you review for."})
    return agencies[0]


class ReviewQueue(Endpoint):
    """The latest version of each inventory that your agency has received."""

    serializer_class = FilingSerializer

    @takes(
        status=Choice(STATUSES, help_text="By default, those waiting: `submitted`."),
        year=year_field(),
        search=SEARCH,
        sort=Choice(queue.ORDERS, help_text="By default, `oldest`."),
        agency=AGENCY,
    )
    def list(self, request: Request) -> Response:
        agency, query = _agency(self), self.query
        order = queue.ORDERS[query.get("sort", "oldest")]
        self.ordering = [("-" if order.descending else "") + name for name in (order.column, "id")]
        status, search = query.get("status", "submitted"), query.get("search", "")
        rows = queue.filings(agency, status, year=query.get("year"), search=search)
        columns = dict.fromkeys(("id", order.column, *_READ, *_COPIED))
        page = self.paginate_queryset(rows.values_list(*columns, named=True)) or []
        return self.get_paginated_response([_filing(row, agency) for row in page])


class UnfiledFacilities(Endpoint):
    """Facilities that name your agency and have sent it nothing for a year."""

    serializer_class = UnfiledSerializer

    @takes(year=year_field(help_text="By default, last year."), search=SEARCH, agency=AGENCY)
    def list(self, request: Request) -> Response:
        agency, year = _agency(self), self.query.get("year", reporting_year())
        rows = queue.unfiled(agency, year=year, search=self.query.get("search", "")).values(
            *("id", "name", "organization__name", "agency_identifier", "county"),
            *("contact_name", "contact_email"),
        )
        when = {"year": year, "due": agency.due_date(year), "late": queue.is_overdue(agency, year)}
        page = [row | when for row in self.paginate_queryset(rows) or []]
        return self.get_paginated_response(UnfiledSerializer(page, many=True).data)


def _filing(row: Any, agency: Agency) -> dict[str, Any]:
    figures, due = msgspec.convert(row.figures, Figures), agency.due_date(row.year)
    system, change = System(figures.units), figures.change
    return {
        "submission_id": row.submission_id,
        "inventory": row.inventory_id,
        "facility": row.facility_name,
        **{name: getattr(row, name) for name in _COPIED},
        "submitted_at": row.submitted_at,
        "late": bool(due and timezone.localdate(row.first_submitted_at) > due),
        "warnings": row.finding_count,
        "pollutant": figures.pollutant,
        "unit": system.ton,
        "total": totals_payload({figures.pollutant: figures.total}, system)[figures.pollutant],
        "change": change
        and msgspec.structs.replace(change, percent=change.percent and significant(change.percent)),
    }

from typing import Any

from django.db import transaction
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Editing
from api.fields import Choice, Fields, Reference, Revision, Strict, StrictModel, Unit
from api.resources.facilities import require_a_writer
from api.resources.totals import FILTERS
from factors.activity import Fill
from factors.units import MASS
from inventory.actions.permits import PERMIT_FIELDS, change_permit
from inventory.actions.years import delete_year, fill_year, start_year
from inventory.models import Facility, Inventory, Totals
from inventory.models.year import FIRST_YEAR, LAST_YEAR


def year_fill() -> Choice:
    return Choice(Fill, allow_blank=True, help_text="How gaps are filled. Null leaves them open.")


class InventorySerializer(StrictModel):
    facility = serializers.CharField(source="facility.name", read_only=True)
    facility_id = serializers.UUIDField(read_only=True)
    fill = year_fill()
    peak_receipts_unit = Unit(MASS, required=False, allow_blank=True)
    revision = Revision()

    class Meta:
        model = Inventory
        read_only_fields = ["year", "status", "version", "amendment_reason"]
        fields = [
            *("id", "facility", "facility_id", *read_only_fields),
            *("fill", *PERMIT_FIELDS, "revision"),
        ]


class NewInventorySerializer(Strict):
    """The year starts with the nearest year's operations and controls, and no amounts."""

    facility_id = Reference(lambda view: Facility.objects.of(view.user), source="facility")
    year = serializers.IntegerField(min_value=FIRST_YEAR, max_value=LAST_YEAR)


class Inventories(Editing):
    """A facility's years. Only a draft can change. A reviewer reads `submissions/` instead."""

    queryset = Inventory.objects.none()
    serializer_class = InventorySerializer
    new_serializer_class = NewInventorySerializer
    filters = FILTERS

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        # Each inventory has a row of totals, which is indexed for these filters.
        rows = self.filter_queryset(Totals.objects.of(self.user))
        rows = rows if "facility" in self.query else self.indexed(rows)
        page = self.paginate_queryset(rows.values_list("id", "inventory", named=True)) or []
        found = Inventory.objects.select_related("facility").in_bulk([r.inventory for r in page])
        inventories = [found[row.inventory] for row in page if row.inventory in found]
        data = self.get_serializer(inventories, many=True).data
        return self.get_paginated_response(data)

    def get_object(self) -> Inventory:
        inventory = self.fetch(Inventory.objects.select_related("facility"), self.kwargs["pk"])
        self.system = inventory.facility.system
        return inventory

    def authorize_adding(self) -> None:
        require_a_writer(self.user)

    def add(self, fields: Fields) -> Inventory:
        return start_year(user=self.user, **fields)

    @transaction.atomic
    def change(self, row: Inventory, fields: Fields) -> Inventory:
        fill = fields.pop("fill", None)
        change_permit(user=self.user, inventory=row, **fields)
        if fill not in (None, row.fill):
            fill_year(user=self.user, inventory=row, fill=fill)
        return row

    def perform_destroy(self, instance: Inventory) -> None:
        with self.unchanged(instance, instance.facility_id):
            delete_year(user=self.user, inventory=instance)

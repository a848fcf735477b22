import uuid
from typing import Any

from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Editing
from api.fields import Choice, Fields, OptionalId, Reference, Revision, Strict, StrictModel, Unit
from api.resources.facilities import require_a_writer
from api.resources.submissions import ReasonSerializer
from api.resources.totals import FILTERS
from factors.activity import Fill
from factors.units import MASS
from inventory.actions.permits import PERMIT_FIELDS, change_permit
from inventory.actions.years import delete_year, explain_finding, fill_year, start_year
from inventory.models import Facility, Inventory, Totals
from inventory.models.year import FIRST_YEAR, LAST_YEAR
from submissions.actions.amending import amend_inventory, withdraw_amendment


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


class ExplanationSerializer(Strict):
    code = serializers.CharField(max_length=60, help_text="The warning's.")
    operation_id = OptionalId(source="operation", help_text="The warning's, if it has one.")
    text = serializers.CharField(max_length=2000, allow_blank=True, help_text="Blank withdraws it.")
    replaces = serializers.CharField(
        source="seen",
        required=False,
        allow_blank=True,
        help_text="The explanation that you read. If it has changed since, the answer is 409.",
    )


class Inventories(Editing):
    """A facility's years. Only a draft can change. A reviewer reads `submissions/` instead."""

    queryset = Inventory.objects.none()
    serializer_class = InventorySerializer
    new_serializer_class = NewInventorySerializer
    filters = FILTERS

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        # Each inventory has a row of totals, which is indexed for these filters.
        rows = self.filter_queryset(Totals.objects.of(self.user))
        if "facility" not in self.query:
            organizations, _ = self.sides()
            rows = rows.filter(organization__in=organizations)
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

    @extend_schema(
        summary="Explain a warning", request=ExplanationSerializer, responses={204: None}
    )
    @action(detail=True, methods=["post"])
    def explain(self, request: Request, pk: uuid.UUID) -> Response:
        """The reviewer sees the explanation beside the warning."""
        inventory = self.get_object()
        fields = {"operation": ""} | self.read(ExplanationSerializer)
        explain_finding(user=self.user, inventory=inventory, **fields)
        return Response(status=204)

    @extend_schema(summary="Start the next version", request=ReasonSerializer)
    @action(detail=True, methods=["post"])
    def amend(self, request: Request, pk: uuid.UUID) -> Response:
        """A signed year becomes a draft again. Earlier versions stay as they were signed."""
        inventory = self.get_object()
        amend_inventory(user=self.user, inventory=inventory, **self.read(ReasonSerializer))
        return Response(self.get_serializer(inventory).data)

    @extend_schema(summary="Withdraw an amendment", request=None)
    @action(detail=True, methods=["post"], url_path="withdraw-amendment")
    def withdraw_amendment(self, request: Request, pk: uuid.UUID) -> Response:
        """The last signed version stands again. If the draft differs from it, the answer is 409."""
        inventory = withdraw_amendment(user=self.user, inventory=self.get_object())
        return Response(self.get_serializer(inventory).data)

"""What a year comes to. Members read the draft while there is one; reviewers, what was signed."""

import uuid
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Endpoint
from api.queries import SYSTEMS, UNIT, VERSION, takes
from api.resources.result_shapes import DifferenceSerializer, FindingSerializer, ResultSerializer
from inventory.findings import Severity
from inventory.models import Event, Inventory
from inventory.payload import findings_payload, report_payload
from submissions.history import events_for
from submissions.record import report_for, submission_for


class CertificationSerializer(serializers.Serializer):
    signer = serializers.CharField()
    username = serializers.CharField()
    title = serializers.CharField()
    statement = serializers.CharField()
    signed_at = serializers.DateTimeField()


class InventoryResultSerializer(ResultSerializer):
    inventory = serializers.UUIDField()
    facility_id = serializers.UUIDField()
    version = serializers.IntegerField()
    amendment_reason = serializers.CharField()
    certification = CertificationSerializer(allow_null=True, help_text="Null for a draft.")


class EventSerializer(serializers.ModelSerializer):
    actor = serializers.CharField()
    changes = DifferenceSerializer(many=True)

    class Meta:
        model = Event
        fields = ["at", "actor", "version", "action", "text", "changes"]


class Results(Endpoint):
    @extend_schema(
        operation_id="results_retrieve",
        summary="Read a year's results",
        responses=InventoryResultSerializer,
    )
    @action(detail=True)
    @takes(version=VERSION, unit=UNIT)
    def results(self, request: Request, pk: uuid.UUID) -> Response:
        """Each operation's emissions with their working, the findings, and the permit outlook."""
        report = report_for(self.user, pk, self.query.get("version"))
        return Response(
            {
                "inventory": pk,
                "facility_id": report.inputs.site.id,
                "version": report.version,
                "amendment_reason": report.amendment_reason,
                "certification": report.certification,
                **report_payload(report, SYSTEMS.get(self.query.get("unit", ""))),
            }
        )


class Findings(Endpoint):
    """What the checks found, the most severe first."""

    serializer_class = FindingSerializer

    @takes(version=VERSION)
    def list(self, request: Request, inventory_id: uuid.UUID) -> Response:
        report = report_for(self.user, inventory_id, self.query.get("version"))
        rank = list(Severity).index
        return self.page_of(
            findings_payload(report),
            lambda finding: [
                rank(finding["severity"]),
                finding["code"],
                finding["operation_id"] or "",
            ],
        )


class History(ListModelMixin, Endpoint):
    """Who changed what, newest first. A reviewer sees the steps of the review only."""

    queryset = Event.objects.none()
    serializer_class = EventSerializer
    ordering = ("-id",)

    def get_queryset(self) -> QuerySet[Any]:
        pk = self.kwargs["inventory_id"]
        if not Inventory.objects.of(self.user).filter(pk=pk).exists():
            submission_for(self.user, pk)  # Or 404.
        return events_for(self.user, pk)

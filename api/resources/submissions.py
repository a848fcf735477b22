"""Signed versions and their review. Signing itself takes a password, so it has no route."""

import uuid
from collections.abc import Callable
from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.mixins import ListModelMixin
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Endpoint, Reading
from api.fields import Choice, OptionalId, Strict, StrictModel
from api.queries import Filter, by_id, year_field
from api.resources.result_shapes import DifferenceSerializer, one_of
from inventory.models import Status
from submissions.actions.reviewing import accept_submission, add_comment, return_submission, reviews
from submissions.actions.words import LONGEST
from submissions.models import Comment, Submission
from submissions.record import report_differences

STATUSES = [status for status in Status.values if status != Status.DRAFT]


class DecisionSerializer(serializers.Serializer):
    reviewer = serializers.CharField()
    at = serializers.DateTimeField()
    reason = serializers.CharField()


class SubmissionSerializer(serializers.Serializer):
    # Of the inventory, only what never changes: the rest would show a reviewer the draft.
    id = serializers.UUIDField()
    inventory = serializers.UUIDField(source="inventory_id")
    facility_id = serializers.UUIDField(source="inventory.facility_id")
    year = serializers.IntegerField(source="inventory.year")
    version = serializers.IntegerField()
    status = one_of(STATUSES, help_text="Of this version.")
    agency_id = serializers.UUIDField(
        allow_null=True, help_text="Null: for the facility's records."
    )
    signer = serializers.CharField()
    signed_at = serializers.DateTimeField()
    sha256 = serializers.CharField(help_text="Of the inventory's `snapshot.json`.")
    decision = DecisionSerializer(allow_null=True)


class AmendedSerializer(serializers.Serializer):
    previous_version = serializers.IntegerField(allow_null=True)
    amendment_reason = serializers.CharField()
    changes = DifferenceSerializer(many=True)


class ReasonSerializer(Strict):
    reason = serializers.CharField(max_length=LONGEST)


class AcceptanceSerializer(Strict):
    reason = serializers.CharField(max_length=LONGEST, required=False, allow_blank=True)


class CommentSerializer(StrictModel):
    author = serializers.CharField(read_only=True)
    at = serializers.DateTimeField(read_only=True)
    operation = serializers.CharField(source="operation_name", read_only=True)
    operation_id = OptionalId(source="operation", help_text="Null is the whole submission.")
    text = serializers.CharField(max_length=LONGEST)

    class Meta:
        model = Comment
        fields = ["id", "author", "at", "operation", "operation_id", "text"]


def _in_status(status: str) -> Q:
    return Q(decision=None) if status == Status.SUBMITTED else Q(decision__outcome=status)


def _fetch(view: Endpoint, rows: QuerySet[Submission], pk: uuid.UUID) -> Submission:
    submission = get_object_or_404(rows, pk=pk)
    if view.request.method not in SAFE_METHODS and not reviews(view.user, submission):
        raise PermissionDenied("Only a reviewer of the agency that received this can review it.")
    return submission


class Submissions(Reading):
    """Signed versions, oldest first. Their figures are an inventory's `results/?version=`."""

    queryset = Submission.objects.none()
    serializer_class = SubmissionSerializer
    ordering = ("signed_at", "id")
    filters = {
        "inventory": by_id("inventory"),
        "facility": by_id("inventory__facility"),
        "agency": by_id("agency"),
        "year": Filter(year_field(), "inventory__year"),
        "status": Filter(Choice(STATUSES), _in_status),
        "pdf_sha256": Filter(
            serializers.CharField(help_text="Finds the version whose copy of record a PDF is."),
            lambda digest: Q(pdf__sha256=digest.lower()),
        ),
    }

    def get_queryset(self) -> QuerySet[Submission]:
        rows = Submission.objects.of(self.user)
        organizations, agencies = self.sides()
        if not agencies:
            rows = rows.filter(organization__in=organizations)
        elif not organizations:
            rows = rows.filter(agency__in=agencies)
        return rows.select_related("inventory", "signer", "decision__reviewer").defer("snapshot")

    def get_object(self) -> Submission:
        return _fetch(self, self.get_queryset(), self.kwargs["pk"])

    @extend_schema(summary="Compare with the version before", responses=AmendedSerializer)
    @action(detail=True)
    def differences(self, request: Request, pk: uuid.UUID) -> Response:
        submission = self.get_object()
        report, versions = submission.report, Submission.objects.of(self.user)
        before = versions.filter(
            inventory=submission.inventory_id, version__lt=report.version
        ).first()
        reply = {
            "previous_version": before and before.version,
            "amendment_reason": report.amendment_reason,
            "changes": report_differences(before.report, report) if before else [],
        }
        return Response(AmendedSerializer(reply).data)

    @extend_schema(summary="Accept", request=AcceptanceSerializer)
    @action(detail=True, methods=["post"])
    def accept(self, request: Request, pk: uuid.UUID) -> Response:
        return self._decide(accept_submission, AcceptanceSerializer)

    @extend_schema(summary="Return", request=ReasonSerializer, operation_id="submissions_return")
    @action(detail=True, methods=["post"], url_path="return", url_name="return")
    def send_back(self, request: Request, pk: uuid.UUID) -> Response:
        return self._decide(return_submission, ReasonSerializer)

    def _decide(self, decide: Callable[..., Any], body: type[Strict]) -> Response:
        decide(user=self.user, submission=self.get_object(), **self.read(body))
        return Response(self.get_serializer(self.get_object()).data)


class Comments(ListModelMixin, Endpoint):
    """Reviewers' comments on a version, which the facility reads too."""

    queryset = Comment.objects.none()
    serializer_class = CommentSerializer
    ordering = ("at", "id")

    def _submission(self) -> Submission:
        return _fetch(self, Submission.objects.of(self.user), self.kwargs["submission_id"])

    def get_queryset(self) -> QuerySet[Comment]:
        return self._submission().comments.select_related("author")

    def create(self, request: Request, **kwargs: Any) -> Response:
        submission = self._submission()
        comment = add_comment(user=self.user, submission=submission, **self.read(CommentSerializer))
        return Response(self.get_serializer(comment).data, status=201)

"""Spreadsheets: upload, answer the reader's questions, read the preview, confirm."""

import uuid
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Writing
from api.fields import Choice, Fields, Reference, Strict, Words
from api.formats import ExactJSONParser
from api.queries import Filter, by_id, year_field
from api.resources.facilities import only_organization, own_organization, require_a_writer
from api.resources.preview_shapes import PreviewSerializer
from api.resources.result_shapes import one_of
from factors.units import System
from imports.actions import answer_import, confirm_import, discard_import, start_import
from imports.answers import Answers
from imports.models import Import, State
from inventory.models import Inventory
from jobs.models import State as JobState


def _text(help_text: str) -> serializers.CharField:
    return serializers.CharField(
        max_length=200, required=False, allow_blank=True, help_text=help_text
    )


class AnswersSerializer(Strict):
    """What the file leaves in doubt. These add to the answers already given."""

    sheet = _text("The worksheet's name.")
    encoding = _text("Of a text file.")
    decimal_mark = Choice(["point", "comma"], allow_blank=True)
    date_order = Choice(["mdy", "dmy"], allow_blank=True)
    unit = _text("Of amounts that name none.")
    facility = _text("The name of the facility of rows that name none.")
    year = year_field(required=False, allow_null=True, help_text="Of rows that name none.")
    units = Choice(System, allow_blank=True, help_text="Of a facility that is new.")
    columns = Words(
        child=serializers.CharField(max_length=200, allow_blank=True),
        required=False,
        help_text="A heading, and the column that it is, or `ignore`.",
    )
    values = Words(
        child=Words(child=serializers.CharField(max_length=200, allow_blank=True)),
        required=False,
        help_text="By a question's `topic`: its `text`, and what that means, or `skip`.",
    )


class JobSerializer(serializers.Serializer):
    state = one_of(JobState.values)
    percent = serializers.IntegerField(allow_null=True)
    error = serializers.CharField()


class ImportSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    organization_id = serializers.UUIDField()
    inventory = serializers.UUIDField(source="inventory_id", allow_null=True)
    name = serializers.CharField()
    size = serializers.IntegerField()
    created_at = serializers.DateTimeField()
    state = one_of(State.values)
    job = JobSerializer(allow_null=True, help_text="For a long file. Poll until it is over.")
    revision = serializers.IntegerField(help_text="Counts the previews.")


class ImportDetailSerializer(ImportSerializer):
    answers = AnswersSerializer()
    preview = PreviewSerializer()


class NewImportSerializer(Strict):
    file = serializers.FileField(help_text="CSV, TSV, XLSX, XLS or ODS, of at most 50 MB.")
    inventory = Reference(
        lambda view: Inventory.objects.of(view.user),
        required=False,
        help_text="It takes the rows that name no facility or year.",
    )
    organization_id = own_organization()


class ConfirmationSerializer(Strict):
    revision = serializers.IntegerField(
        required=False, min_value=1, help_text="That of the preview that you read."
    )


class Imports(Writing):
    """Activity sheets and scale tickets. Nothing changes until you confirm, and then all of it."""

    queryset = Import.objects.none()
    new_serializer_class = NewImportSerializer
    parser_classes = [MultiPartParser]
    filters = {
        "organization": by_id("organization"),
        "state": Filter(Choice(State.values), "state"),
    }
    ordering = ("-created_at", "-id")

    def get_serializer_class(self) -> Any:
        return ImportSerializer if self.action == "list" else ImportDetailSerializer

    def get_queryset(self) -> QuerySet[Import]:
        return Import.objects.of(self.user).select_related("job").defer("saved_preview")

    def get_object(self) -> Import:
        return self.fetch(Import.objects, self.kwargs["pk"])

    def authorize_adding(self) -> None:
        require_a_writer(self.user)

    def add(self, fields: Fields) -> Import:
        file, inventory = fields["file"], fields.get("inventory")
        organization = fields.get("organization") or (
            inventory.facility.organization if inventory else only_organization(self.user)
        )
        return start_import(
            user=self.user,
            organization=organization,
            name=file.name,
            content=file.read(),
            inventory=inventory,
        )

    def perform_destroy(self, instance: Import) -> None:
        discard_import(user=self.user, upload=instance)

    @extend_schema(summary="Answer questions, and preview again", request=AnswersSerializer)
    @action(detail=True, methods=["post"], parser_classes=[ExactJSONParser])
    def answer(self, request: Request, pk: uuid.UUID) -> Response:
        """Answers about headings and values are remembered for the organization's next file."""
        upload = self.get_object()
        answers = Answers(**self.read(AnswersSerializer))
        upload = answer_import(user=self.user, upload=upload, answers=answers)
        return Response(self.get_serializer(upload).data)

    @extend_schema(summary="Do what the preview says", request=ConfirmationSerializer)
    @action(detail=True, methods=["post"], parser_classes=[ExactJSONParser])
    def confirm(self, request: Request, pk: uuid.UUID) -> Response:
        """If the inventories have changed since the preview, it is made again and this is 409."""
        upload = self.get_object()
        upload = confirm_import(user=self.user, upload=upload, **self.read(ConfirmationSerializer))
        return Response(self.get_serializer(upload).data)

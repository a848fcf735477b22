from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Writing
from api.fields import Fields, Strict
from api.queries import VERSION, takes
from inventory.models import Inventory
from submissions.actions.files import attach_file, remove_file
from submissions.models import Upload
from submissions.record import download, submission_for

BYTES = "application/octet-stream"


class FileSerializer(serializers.ModelSerializer):
    added_by = serializers.CharField()
    added_at = serializers.DateTimeField()

    class Meta:
        model = Upload
        fields = ["id", "name", "size", "sha256", "added_by", "added_at"]


class NewFileSerializer(Strict):
    file = serializers.FileField(help_text="At most 25 MB.")


class Files(Writing):
    """Supporting files, such as stack tests and permits. They freeze with each version."""

    queryset = Upload.objects.none()
    serializer_class = FileSerializer
    new_serializer_class = NewFileSerializer
    parser_classes = [MultiPartParser]
    ordering = ("added_at", "id")

    @takes(version=VERSION)
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return super().list(request, *args, **kwargs)

    def get_queryset(self) -> QuerySet[Upload]:
        pk, version = self.kwargs["inventory_id"], self.query.get("version")
        files = Upload.objects.of(self.user).filter(inventory=pk).select_related("added_by")
        if self.detail:
            return files
        own = Inventory.objects.of(self.user).filter(pk=pk).first()
        if own and version in (None, own.version):
            return files.attached_to(own)
        return files.enclosed_in(submission_for(self.user, pk, version))

    def authorize_adding(self) -> None:
        self.inventory = self.fetch(Inventory.objects, self.kwargs["inventory_id"])

    def add(self, fields: Fields) -> Upload:
        file = fields["file"]
        return attach_file(
            user=self.user, inventory=self.inventory, name=file.name, content=file.read()
        )

    def perform_destroy(self, instance: Upload) -> None:
        remove_file(user=self.user, upload=instance)

    @extend_schema(summary="Download a file", responses={(200, BYTES): OpenApiTypes.BINARY})
    @action(detail=True)
    def content(self, request: Request, **kwargs: Any) -> HttpResponse:
        upload = self.get_object()
        # Never its own type: a browser must not run an uploaded page as ours.
        return download(bytes(upload.content), upload.name, BYTES)

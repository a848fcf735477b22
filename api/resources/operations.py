from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from api.endpoints import Editing, InInventory
from api.errors import blaming
from api.fields import Fields, Reference, Revision
from api.resources.activity import ActivitySerializer, as_throughput, fault_path
from inventory.actions.frame import lock_draft, reread
from inventory.actions.operations import (
    add_operation,
    change_operation,
    remove_operation,
    retire_operation,
)
from inventory.actions.throughputs import save_throughputs
from inventory.models import Entry

_DECIDE_UNITS = ("source", "parameters")


@extend_schema_field({"type": "array", "items": {"type": "string", "format": "uuid"}})
class DeviceSeries(serializers.ListField):
    child = Reference(lambda view: view.inventory.devices.all())

    def get_attribute(self, instance: Entry) -> list[Any]:
        return [step.device_id for step in instance.control_steps.all()]

    def to_representation(self, data: list[Any]) -> list[Any]:
        return [str(pk) for pk in data]


class Lasting(serializers.CharField):
    """Read from the lasting Operation. The actions take it beside the year's own fields."""

    def get_attribute(self, instance: Entry) -> Any:
        return getattr(instance.operation, str(self.field_name))


def _release_point(source: str) -> Reference:
    return Reference(
        lambda view: view.inventory.facility.release_points.all(),
        source=source,
        required=False,
        allow_null=True,
        help_text="A release point, for the exports.",
    )


class NamedSerializer(serializers.Serializer):
    id = serializers.UUIDField(
        source="operation_id", read_only=True, help_text="The same in every year."
    )
    name = Lasting(max_length=120, required=False, help_text="By default, the source's name.")
    code = Lasting(max_length=20, required=False, help_text="The facility's own ID, such as EU01.")


class OperationSerializer(NamedSerializer, ActivitySerializer):
    control_device_ids = DeviceSeries(
        source="devices", required=False, max_length=20, help_text="In series, first to last."
    )
    retired = serializers.BooleanField(required=False, help_text="Next year starts without it.")
    stack_id = _release_point("stack")
    fugitive_point_id = _release_point("fugitive_point")
    unit_type_code = Lasting(max_length=10, required=False, allow_blank=True)
    material_code = serializers.CharField(max_length=10, required=False, allow_blank=True)
    revision = Revision()


class Operations(InInventory, Editing):
    """An operation as it is in one year. Its name and code are shared by all of its years.

    `parameters`, `throughputs` and `control_device_ids` are each replaced whole.
    """

    queryset = Entry.objects.none()
    serializer_class = OperationSerializer
    ordering = ("position", "id")

    def get_queryset(self) -> QuerySet[Entry]:
        entries = self.inventory.entries.select_related("operation")
        return entries.prefetch_related("throughputs", "control_steps")

    def get_object(self) -> Entry:
        return get_object_or_404(self.get_queryset(), operation=self.kwargs["pk"])

    @transaction.atomic
    def add(self, fields: Fields) -> Entry:
        amounts, retired = fields.pop("throughputs", None), fields.pop("retired", False)
        with self._blaming(fields):
            entry = add_operation(user=self.user, inventory=self.inventory, **fields)
            if amounts:
                self._replace_amounts(entry, amounts, entry.idle, entry.derived)
        if retired:
            retire_operation(user=self.user, entry=entry)
        return self.get_queryset().get(pk=entry.pk)

    @transaction.atomic
    def change(self, row: Entry, fields: Fields) -> Entry:
        lock_draft(self.inventory, self.user)
        reread(row, fields.pop("revision", None))
        retired = fields.pop("retired", row.retired)
        with self._blaming(fields):
            if "throughputs" in fields:
                self._change_with_amounts(row, fields)
            else:
                change_operation(user=self.user, entry=row, **fields)
        retire_operation(user=self.user, entry=row, retired=retired)
        return self.get_queryset().get(pk=row.pk)

    def perform_destroy(self, instance: Entry) -> None:
        remove_operation(user=self.user, entry=instance, revision=self.query.get("revision"))

    def _change_with_amounts(self, entry: Entry, fields: Fields) -> None:
        amounts = fields.pop("throughputs")
        idle, derived = (
            fields.pop(name, getattr(entry, name) and not amounts) for name in ("idle", "derived")
        )
        if any(fields.get(f, getattr(entry, f)) != getattr(entry, f) for f in _DECIDE_UNITS):
            # The old amounts may not suit the new source, nor the new ones the old.
            self._replace_amounts(entry, [], idle=False, derived=False)
        if fields:
            change_operation(user=self.user, entry=entry, **fields)
        self._replace_amounts(entry, amounts, idle, derived)

    def _replace_amounts(self, entry: Entry, rows: list[Fields], idle: bool, derived: bool) -> None:
        amounts = [as_throughput(row) for row in rows]
        save_throughputs(
            user=self.user, entry=entry, throughputs=amounts, idle=idle, derived=derived
        )

    def _blaming(self, fields: Fields) -> Any:
        parameters = fields.get("parameters", ())
        return blaming(lambda fault: fault_path(fault, parameters, "control_device_ids"))

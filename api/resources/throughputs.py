import uuid
from collections import defaultdict
from functools import cached_property
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.prepared import prepared
from api.endpoints import Editing, InInventory
from api.errors import WHOLE, blaming, refusal
from api.fields import Fields, Strict
from api.queries import by_id
from api.resources.activity import MOST_THROUGHPUTS, AmountSerializer, as_throughput
from factors import activity
from factors.faults import Fault
from inventory.actions.frame import Uncalculable, lock_draft, lock_facility, reread
from inventory.actions.throughputs import (
    add_throughputs,
    change_throughput,
    remove_throughput,
    save_throughputs,
)
from inventory.models import Entry, Inventory, Throughput

_COLUMNS = activity.Throughput.__struct_fields__


class OfEntry:
    def get_attribute(self, instance: Throughput) -> Any:
        return getattr(instance.entry, self.field_name)  # type: ignore[attr-defined]


class OperationId(OfEntry, serializers.UUIDField):
    def to_internal_value(self, data: Any) -> Any:
        pk = super().to_internal_value(str(data))
        if pk not in self.context["view"].entries:
            raise serializers.ValidationError("This year has no such operation.", "does_not_exist")
        return pk


class OperationRevision(OfEntry, serializers.IntegerField):
    pass


class ThroughputSerializer(AmountSerializer):
    id = serializers.UUIDField(read_only=True)
    operation_id = OperationId()
    revision = OperationRevision(
        required=False, min_value=1, help_text="The operation's, as you read it."
    )


class BulkSerializer(Strict):
    replace = serializers.BooleanField(
        help_text="Whether the operations named lose the amounts that they had, or keep them."
    )
    throughputs = ThroughputSerializer(  # type: ignore[call-arg]
        many=True, allow_empty=False, max_length=MOST_THROUGHPUTS
    )


class SavedThroughputsSerializer(serializers.Serializer):
    throughputs = ThroughputSerializer(many=True, help_text="In the order that they were sent.")


def _throughputs(inventory: Inventory) -> QuerySet[Throughput]:
    return Throughput.objects.filter(entry__inventory=inventory).select_related("entry")


@prepared
def _throughput(inventory: Inventory, pk: uuid.UUID) -> QuerySet[Throughput]:
    return _throughputs(inventory).filter(pk=pk)


class Throughputs(InInventory, Editing):
    """A year's amounts. Those of one operation add up."""

    queryset = Throughput.objects.none()
    serializer_class = ThroughputSerializer
    filters = {"operation": by_id("entry__operation")}
    ordering = ("entry__position", "position", "id")

    @cached_property
    def entries(self) -> dict[Any, Entry]:
        return {entry.operation_id: entry for entry in self.inventory.entries.all()}

    def get_queryset(self) -> QuerySet[Throughput]:
        return _throughputs(self.inventory)

    def get_object(self) -> Throughput:
        if not (found := _throughput(self.inventory, self.kwargs["pk"])):
            raise Http404
        [row] = found
        row.entry.inventory = self.inventory
        return row

    def add(self, fields: Fields) -> Throughput:
        entry, seen = self.entries[fields.pop("operation_id")], fields.pop("revision", None)
        with blaming(_path):
            return add_throughputs(
                user=self.user, entry=entry, throughputs=[as_throughput(fields)], revision=seen
            )[0]

    @transaction.atomic
    def change(self, row: Throughput, fields: Fields) -> Throughput:
        if fields.pop("operation_id", row.entry.operation_id) != row.entry.operation_id:
            raise refusal([("operation_id", "An amount cannot move. Delete it and add another.")])
        seen = fields.pop("revision", None)
        # What is not sent must be what stands under the lock.
        lock_facility(self.inventory.facility_id)
        reread(row)
        value = as_throughput({name: getattr(row, name) for name in _COLUMNS} | fields)
        with blaming(_path):
            return change_throughput(user=self.user, throughput=row, value=value, revision=seen)

    def perform_destroy(self, instance: Throughput) -> None:
        remove_throughput(user=self.user, throughput=instance, revision=self.query.get("revision"))

    @extend_schema(
        summary="Save many amounts", request=BulkSerializer, responses=SavedThroughputsSerializer
    )
    @action(detail=False, methods=["post"])
    def bulk(self, request: Request, **kwargs: Any) -> Response:
        """All are saved, or none. With `replace`, sending the same again doubles nothing."""
        body = self.read(BulkSerializer)
        by_operation: dict[Any, dict[int, Fields]] = defaultdict(dict)
        for index, fields in enumerate(body["throughputs"]):
            by_operation[fields.pop("operation_id")][index] = fields
        saved: dict[int, Throughput] = {}
        faults: list[tuple[str, str]] = []
        with transaction.atomic():
            lock_draft(self.inventory, self.user)
            for operation, rows in by_operation.items():
                entry = self.entries[operation]
                earlier = 0 if body["replace"] else entry.throughputs.count()
                try:
                    saved |= self._save(entry, rows, body["replace"])
                except Uncalculable as error:
                    faults += [_placed(fault, list(rows), earlier) for fault in error.faults]
            if faults:
                raise refusal(faults)
        reply = {"throughputs": [saved[index] for index in sorted(saved)]}
        return Response(SavedThroughputsSerializer(reply).data)

    def _save(self, entry: Entry, rows: dict[int, Fields], replace: bool) -> dict[int, Throughput]:
        for seen in {fields.pop("revision", None) for fields in rows.values()} - {None}:
            reread(entry, seen)
        values = [as_throughput(fields) for fields in rows.values()]
        if replace:
            saved = save_throughputs(user=self.user, entry=entry, throughputs=values)
        else:
            saved = add_throughputs(user=self.user, entry=entry, throughputs=values)
        return dict(zip(rows, saved, strict=True))


def _path(fault: Fault) -> str:
    return fault.field if fault.field in _COLUMNS else WHOLE


def _placed(fault: Fault, indexes: list[int], earlier: int) -> tuple[str, str]:
    """The calculator counts one operation's amounts; the sender counts the rows of the body."""
    index = indexes[max((fault.throughput or 0) - earlier, 0)]
    return f"throughputs.{index}.{_path(fault)}", fault.message

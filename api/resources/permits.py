from typing import Any

from django.db.models import Q, QuerySet
from rest_framework.exceptions import PermissionDenied

from accounts.models import Agency, AgencyRole
from api.endpoints import Editing, InInventory, Writing
from api.fields import Choice, Fields, Reference, Revision, StrictModel, Unit
from api.queries import by_id
from inventory.actions.permits import (
    add_limit,
    add_threshold,
    change_limit,
    remove_limit,
    remove_threshold,
)
from inventory.models import AgencyThreshold, Facility, PermitLimit

LIMIT_TERMS = ["measure", "stage", "amount", "unit", "commodity", "period", "reference"]


class OperationReference(Reference):
    """An operation's id, for its entry in this year."""

    lookup = "operation"

    def use_pk_only_optimization(self) -> bool:
        return False

    def to_representation(self, value: Any) -> str:
        return str(value.operation_id)


class PermitLimitSerializer(StrictModel):
    operation_id = OperationReference(
        lambda view: view.inventory.entries.all(),
        source="entry",
        required=False,
        allow_null=True,
        help_text="Null is the whole facility.",
    )
    unit = Unit()
    revision = Revision()

    class Meta:
        model = PermitLimit
        fields = ["id", "operation_id", *LIMIT_TERMS, "revision"]
        extra_kwargs = {
            "stage": {"help_text": "Whose weight counts as the whole facility's throughput."},
            "amount": {"help_text": "In twelve months."},
            "reference": {"help_text": "The permit and its condition."},
        }


class PermitLimits(InInventory, Editing):
    """Limits on throughput or emissions. `results/` gives the use of each, in `outlook`."""

    queryset = PermitLimit.objects.none()
    serializer_class = PermitLimitSerializer

    def get_queryset(self) -> QuerySet[PermitLimit]:
        return self.inventory.limits.select_related("entry")

    def add(self, fields: Fields) -> PermitLimit:
        return add_limit(user=self.user, inventory=self.inventory, **fields)

    def change(self, row: PermitLimit, fields: Fields) -> PermitLimit:
        return change_limit(user=self.user, limit=row, **fields)

    def perform_destroy(self, instance: PermitLimit) -> None:
        with self.unchanged(instance, self.inventory.facility_id):
            remove_limit(user=self.user, limit=instance)


class Against(Choice):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(["potential", "actual"], **kwargs)

    def to_internal_value(self, data: Any) -> Any:
        return super().to_internal_value(data) == "potential"

    def to_representation(self, value: Any) -> str:
        return "potential" if value else "actual"


class ThresholdSerializer(StrictModel):
    agency_id = Reference(lambda view: Agency.objects.of(view.user), source="agency")
    unit = Unit(("ton", "tonne"))
    against = Against(source="potential", help_text="The potential to emit, or actual emissions.")

    class Meta:
        model = AgencyThreshold
        fields = [
            "id",
            "agency_id",
            "program",
            "pollutant",
            "amount",
            "unit",
            "against",
            "citation",
        ]


class Thresholds(Writing):
    """What an agency adds to its facilities' screening. Its admins add and delete them."""

    queryset = AgencyThreshold.objects.none()
    serializer_class = ThresholdSerializer
    filters = {"agency": by_id("agency")}

    def get_queryset(self) -> QuerySet[AgencyThreshold]:
        reviewing = Q(agency__in=Agency.objects.of(self.user))
        reporting = Q(agency__in=Facility.objects.of(self.user).values("agency"))
        return AgencyThreshold.objects.filter(reviewing | reporting)

    def authorize_adding(self) -> None:
        if not Agency.objects.of(self.user, AgencyRole.ADMIN).exists():
            raise PermissionDenied("Only an agency’s admins can add thresholds.")

    def add(self, fields: Fields) -> AgencyThreshold:
        return add_threshold(user=self.user, **fields)

    def perform_destroy(self, instance: AgencyThreshold) -> None:
        remove_threshold(user=self.user, threshold=instance)

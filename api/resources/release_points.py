from typing import Any

from django.db.models import QuerySet
from rest_framework.request import Request

from api.endpoints import Editing
from api.fields import Fields, Revision, StrictModel
from inventory.actions.release_points import (
    RELEASE_POINT_FIELDS,
    add_release_point,
    change_release_point,
    remove_release_point,
)
from inventory.models import Facility, ReleasePoint

_HELP = {
    "type_code": "The type's code in EPA's EIS: 1 is fugitive, 2 a vertical stack.",
    "height": "ft.",
    "diameter": "ft.",
    "temperature": "°F.",
    "flow": "acfm.",
}


class ReleasePointSerializer(StrictModel):
    revision = Revision()

    class Meta:
        model = ReleasePoint
        fields = ["id", *RELEASE_POINT_FIELDS, "revision"]
        extra_kwargs = {name: {"help_text": text} for name, text in _HELP.items()}


class ReleasePoints(Editing):
    """Where emissions enter the air. Only the exports use them, so they are in US units."""

    queryset = ReleasePoint.objects.none()
    serializer_class = ReleasePointSerializer

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if self.action:
            self.facility: Facility = self.fetch(Facility.objects, kwargs["facility_id"])

    def get_queryset(self) -> QuerySet[ReleasePoint]:
        return self.facility.release_points.all()

    def add(self, fields: Fields) -> ReleasePoint:
        return add_release_point(user=self.user, facility=self.facility, **fields)

    def change(self, row: ReleasePoint, fields: Fields) -> ReleasePoint:
        return change_release_point(user=self.user, point=row, **fields)

    def perform_destroy(self, instance: ReleasePoint) -> None:
        with self.unchanged(instance, self.facility.pk):
            remove_release_point(user=self.user, point=instance)

from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError

from accounts.models import User
from inventory.actions.frame import assign, changing_facility, refuse_twin, reread
from inventory.eis_codes import FUGITIVE
from inventory.models import Entry, Facility, ReleasePoint, Status

RELEASE_POINT_FIELDS = tuple(
    field.name for field in ReleasePoint._meta.fields if field.editable and not field.is_relation
)
ABSOLUTE_ZERO = Decimal("-459.67")  # °F
# What fits the columns of SMOKE's reader.
_LARGEST = {"height": 9_999, "diameter": 9_999, "temperature": 9_999, "flow": 999_999_999}


def add_release_point(*, user: User, facility: Facility, **fields: Any) -> ReleasePoint:
    point = ReleasePoint(facility=facility)
    with changing_facility(facility.pk, user):
        _save(point, fields)
    return point


def change_release_point(
    *, user: User, point: ReleasePoint, revision: int | None = None, **fields: Any
) -> ReleasePoint:
    """It changes in every draft. A submitted year keeps the point as it was signed."""
    with changing_facility(point.facility_id, user):
        reread(point, revision)
        was_fugitive = point.type_code == FUGITIVE
        turned = (fields.get("type_code", point.type_code) == FUGITIVE) != was_fugitive
        if turned and (served := _served(point)):
            role = "fugitive point" if was_fugitive else "stack"
            message = f"It is the {role} of {served}. Choose another there, or add a new point."
            raise ValidationError({"type_code": message})
        _save(point, fields)
    return point


def remove_release_point(*, user: User, point: ReleasePoint) -> None:
    with changing_facility(point.facility_id, user):
        reread(point)
        # Submitted years count too: an amendment would otherwise lose the point unnoticed.
        if served := _served(point):
            raise ValidationError(f"{point.code} cannot be removed while it serves {served}.")
        point.delete()


def _served(point: ReleasePoint) -> str:
    entries = Entry.objects.filter(stack=point) | Entry.objects.filter(fugitive_point=point)
    rows = entries.values_list("operation__name", "inventory__year", "inventory__status")
    return ", ".join(
        f"{name} ({year}{'' if status == Status.DRAFT else f', {status}'})"
        for name, year, status in rows.order_by("inventory__year", "position")
    )


def _save(point: ReleasePoint, fields: dict[str, Any]) -> None:
    assign(point, fields, RELEASE_POINT_FIELDS)
    faults = {
        name: f"It cannot be above {largest:,}."
        for name, largest in _LARGEST.items()
        if (getattr(point, name) or 0) > largest
    }
    if point.temperature is not None and point.temperature < ABSOLUTE_ZERO:
        faults["temperature"] = "This is below absolute zero."
    if point.diameter == 0:
        faults["diameter"] = "It must be above zero. Leave it blank if you do not know it."
    if point.type_code == FUGITIVE:
        for name in ("diameter", "temperature", "flow"):
            if getattr(point, name) is not None:
                faults[name] = "This applies only to a stack or vent. Leave it blank."
    if (point.latitude is None) != (point.longitude is None):
        lacking = "latitude" if point.latitude is None else "longitude"
        faults[lacking] = "Give both coordinates, or neither."
    if faults:
        raise ValidationError(faults)
    others = ReleasePoint.objects.filter(facility=point.facility_id)
    refuse_twin(others, point, "code", "Another release point of this facility has this ID.")
    point.save()

from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied, ValidationError

from accounts.models import Agency, Organization, Role, User
from api.endpoints import Editing
from api.fields import Choice, Fields, Reference, Revision, StrictModel, Unit
from api.queries import Filter, by_id, by_text
from factors.units import System
from inventory.actions.facilities import change_facility, create_facility, delete_facility
from inventory.kinds import KINDS
from inventory.models import Facility
from inventory.models.facility import STORAGE_UNITS

STORAGE = tuple(dict(STORAGE_UNITS))


def own_organization() -> Reference:
    return Reference(
        lambda view: Organization.objects.of(view.user),
        source="organization",
        required=False,
        help_text="Needed only if you can write in several.",
    )


def require_a_writer(user: User) -> list[Organization]:
    if organizations := list(Organization.objects.of(user, Role.PREPARER)[:2]):
        return organizations
    raise PermissionDenied("This needs the preparer role in an organization.")


def only_organization(user: User) -> Organization:
    first, *others = require_a_writer(user)
    if others:
        raise ValidationError({"organization_id": "You belong to several. Say which."}, "required")
    return first


def stated_system(data: Any, otherwise: str = System.US) -> System:
    """The `units` in a body, which decide how its other fields' units are read."""
    units = data.get("units") if isinstance(data, dict) else None
    return System(units if units in list(System) else otherwise)


class FacilitySerializer(StrictModel):
    organization_id: serializers.Field = serializers.UUIDField(read_only=True)
    agency_id = Reference(
        lambda view: Agency.objects.all(), source="agency", required=False, allow_null=True
    )
    country = serializers.RegexField(r"^[A-Z]{2}$", required=False, help_text="ISO 3166-1.")
    storage_unit = Unit(STORAGE, required=False)
    revision = Revision()

    class Meta:
        model = Facility
        fields = [
            *("id", "organization_id", "name", "kind", "units", "agency_id", "agency_identifier"),
            *("street", "city", "state", "postal_code", "country", "county", "county_fips"),
            *("latitude", "longitude", "naics", "storage_capacity", "storage_unit"),
            *("contact_name", "contact_email", "program_system_code", "tribal_code", "revision"),
        ]

    def to_internal_value(self, data: Any) -> Fields:
        self.context["system"] = stated_system(data, getattr(self.instance, "units", System.US))
        return super().to_internal_value(data)


class NewFacilitySerializer(FacilitySerializer):
    organization_id = own_organization()


class Facilities(Editing):
    """Your organizations' facilities. Only an admin deletes one, and none that has submitted."""

    queryset = Facility.objects.none()
    serializer_class = FacilitySerializer
    new_serializer_class = NewFacilitySerializer
    filters = {
        "name": by_text("name", "The whole name."),
        "organization": by_id("organization"),
        "agency": by_id("agency"),
        "agency_identifier": by_text("agency_identifier"),
        "kind": Filter(Choice(KINDS), "kind"),
        "state": by_text("state"),
    }

    def get_queryset(self) -> QuerySet[Facility]:
        organizations, _ = self.sides()
        return Facility.objects.of(self.user).filter(organization__in=organizations)

    def get_object(self) -> Facility:
        role = Role.ADMIN if self.action == "destroy" else Role.PREPARER
        return self.fetch(Facility.objects, self.kwargs["pk"], role)

    def authorize_adding(self) -> None:
        require_a_writer(self.user)

    def add(self, fields: Fields) -> Facility:
        organization = fields.pop("organization", None) or only_organization(self.user)
        return create_facility(user=self.user, organization=organization, **fields)

    def change(self, row: Facility, fields: Fields) -> Facility:
        return change_facility(user=self.user, facility=row, **fields)

    def perform_destroy(self, instance: Facility) -> None:
        with self.unchanged(instance, instance.pk):
            delete_facility(user=self.user, facility=instance)

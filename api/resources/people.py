"""Organizations and agencies. Who belongs to them is settled in the browser."""

from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from rest_framework import serializers

from accounts.models import Agency, AgencyRole, Organization, Role
from api.endpoints import Reading
from api.fields import Choice, StrictModel


class OrganizationSerializer(StrictModel):
    role = Choice(Role.values, read_only=True, help_text="Yours.")

    class Meta:
        model = Organization
        fields = ["id", "name", "role"]


class AgencySerializer(StrictModel):
    role = Choice(AgencyRole.values, read_only=True, allow_null=True, help_text="Yours, if any.")
    due_month = serializers.IntegerField(
        allow_null=True, help_text="An inventory is due in the year after the one it reports."
    )

    class Meta:
        model = Agency
        fields = ["id", "name", "role", "due_month", "due_day", "certification"]


class Organizations(Reading):
    """The organizations that you belong to."""

    queryset = Organization.objects.none()
    serializer_class = OrganizationSerializer

    def get_queryset(self) -> QuerySet[Any]:
        roles = self.user.memberships.filter(organization=OuterRef("pk")).values("role")
        return Organization.objects.of(self.user).annotate(role=Subquery(roles))


class Agencies(Reading):
    """Every agency on this installation, as a facility may report to any of them."""

    queryset = Agency.objects.none()
    serializer_class = AgencySerializer

    def get_queryset(self) -> QuerySet[Any]:
        roles = self.user.agency_memberships.filter(agency=OuterRef("pk")).values("role")
        return Agency.objects.annotate(role=Subquery(roles))

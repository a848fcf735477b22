"""Who is who: users, the organizations that own facilities, the agencies that review them."""

import calendar
import datetime
import uuid

from django.contrib.auth.models import AbstractUser
from django.core.exceptions import PermissionDenied
from django.db import models


class User(AbstractUser):
    def __str__(self) -> str:
        return self.get_full_name() or self.username


class Role(models.TextChoices):
    """Each role may do all that the one before it may."""

    VIEWER = "viewer"
    PREPARER = "preparer"
    CERTIFIER = "certifier"
    ADMIN = "admin"

    @property
    def and_above(self) -> list["Role"]:
        roles = list(Role)
        return roles[roles.index(self) :]


class AgencyRole(models.TextChoices):
    REVIEWER = "reviewer"
    ADMIN = "admin"

    @property
    def and_above(self) -> list["AgencyRole"]:
        roles = list(AgencyRole)
        return roles[roles.index(self) :]


class OrganizationQuerySet(models.QuerySet["Organization"]):
    def of(self, user: User, role: Role = Role.VIEWER) -> "OrganizationQuerySet":
        return self.filter(memberships__user=user, memberships__role__in=role.and_above)


class Organization(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=200)

    objects = OrganizationQuerySet.as_manager()

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class AgencyQuerySet(models.QuerySet["Agency"]):
    def of(self, user: User, role: AgencyRole = AgencyRole.REVIEWER) -> "AgencyQuerySet":
        return self.filter(memberships__user=user, memberships__role__in=role.and_above)


class Agency(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=200, unique=True)
    due_month = models.PositiveSmallIntegerField(null=True, blank=True)
    due_day = models.PositiveSmallIntegerField(null=True, blank=True)
    certification = models.TextField("certification wording", blank=True, max_length=4000)
    program_system_code = models.CharField(
        max_length=20, blank=True, help_text="The agency's code in EPA's EIS, such as GADNR."
    )
    eis_user = models.CharField("EIS user", max_length=100, blank=True)
    requires_second_factor = models.BooleanField(default=False)

    objects = AgencyQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "agencies"

    def __str__(self) -> str:
        return self.name

    def due_date(self, year: int) -> datetime.date | None:
        """When the inventory for `year` is due: in the year after it."""
        if not (self.due_month and self.due_day):
            return None
        last_day = calendar.monthrange(year + 1, self.due_month)[1]
        return datetime.date(year + 1, self.due_month, min(self.due_day, last_day))


class Membership(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    organization = models.ForeignKey(Organization, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role.choices)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "organization"], name="one_role_per_member")
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.role} of {self.organization}"


class AgencyMembership(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="agency_memberships")
    agency = models.ForeignKey(Agency, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=AgencyRole.choices)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "agency"], name="one_role_per_agency_member")
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.role} of {self.agency}"


def has_role(user: User, organization_id: uuid.UUID, role: Role) -> bool:
    return user.memberships.filter(
        organization_id=organization_id, role__in=role.and_above
    ).exists()


def require_role(user: User, organization_id: uuid.UUID, role: Role) -> None:
    if not has_role(user, organization_id, role):
        raise PermissionDenied(f"This needs the {role} role. An admin can change your role.")

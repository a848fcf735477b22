"""Who is who: users, the organizations that own facilities, the agencies that review them."""

import calendar
import datetime
import uuid
from typing import ClassVar

from django.contrib.auth import models as auth
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone

from accounts.prepared import prepared

LEAP_YEAR = 2000


class UserManager(auth.UserManager["User"]):
    def named(self, username: str) -> models.QuerySet["User"]:
        return self.alias(lowered=Lower("username")).filter(lowered=username.lower())

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.named(username or "").get()


class User(auth.AbstractUser):
    """A superuser administers the installation, which gives no sight of any inventory."""

    is_founder = models.BooleanField("made on the first-run page", default=False, editable=False)
    reset_mailed_at = models.DateTimeField(null=True, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("username"), name="username_once"),
            # Of two posts to the first-run page at once, this lets one through.
            models.UniqueConstraint(
                fields=["is_founder"], condition=Q(is_founder=True), name="one_founder"
            ),
        ]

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
    kind: ClassVar[str] = "organization"
    roles: ClassVar[type[Role]] = Role

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=200)

    objects = OrganizationQuerySet.as_manager()

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("members", args=[self.kind, self.pk])


class AgencyQuerySet(models.QuerySet["Agency"]):
    def of(self, user: User, role: AgencyRole = AgencyRole.REVIEWER) -> "AgencyQuerySet":
        return self.filter(memberships__user=user, memberships__role__in=role.and_above)


class Agency(models.Model):
    kind: ClassVar[str] = "agency"
    roles: ClassVar[type[AgencyRole]] = AgencyRole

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

    def get_absolute_url(self) -> str:
        return reverse("members", args=[self.kind, self.pk])

    def clean(self) -> None:
        if bool(self.due_month) != bool(self.due_day):
            missing = "due_day" if self.due_month else "due_month"
            raise ValidationError({missing: "Give both a month and a day, or neither."})
        if self.due_month and self.due_day:
            last_day = calendar.monthrange(LEAP_YEAR, self.due_month)[1]
            if self.due_day > last_day:
                month = calendar.month_name[self.due_month]
                raise ValidationError({"due_day": f"{month} has no day {self.due_day}."})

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


# People join, hold roles in and leave either kind in the same way.
Team = Organization | Agency
Member = Membership | AgencyMembership


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> "InvitationQuerySet":
        return self.filter(expires_at__gt=timezone.now())


class Invitation(models.Model):
    """A link that admits one person. Using or revoking it deletes it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    organization = models.ForeignKey(
        Organization, models.CASCADE, null=True, related_name="invitations"
    )
    agency = models.ForeignKey(Agency, models.CASCADE, null=True, related_name="invitations")
    role = models.CharField(max_length=10)
    email = models.EmailField(blank=True)
    digest = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.CASCADE, related_name="invitations")
    expires_at = models.DateTimeField()

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["expires_at"]
        constraints = [
            models.CheckConstraint(
                condition=Q(organization=None) ^ Q(agency=None), name="invitation_to_one_team"
            )
        ]

    def __str__(self) -> str:
        return f"Invitation to {self.team} as {self.role}"

    @property
    def team(self) -> Team:
        team = self.organization or self.agency
        assert team is not None
        return team

    @property
    def expired(self) -> bool:
        return self.expires_at <= timezone.now()


class ApiToken(models.Model):
    """Acts as its user, with the roles that the user has at the time of each request."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=100)
    writable = models.BooleanField()
    digest = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4, help_text="To tell which token a script holds.")
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name


@prepared
def _roles(user: User, organization_id: uuid.UUID) -> models.QuerySet[Membership, str]:
    return user.memberships.filter(organization=organization_id).values_list("role", flat=True)


def has_role(user: User, organization_id: uuid.UUID, role: Role) -> bool:
    return any(held in role.and_above for held in _roles(user, organization_id))


def require_role(user: User, organization_id: uuid.UUID, role: Role) -> None:
    if not has_role(user, organization_id, role):
        raise PermissionDenied(f"This needs the {role} role. An admin can change your role.")

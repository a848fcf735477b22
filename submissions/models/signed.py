"""What was signed. The database refuses to change these rows: see submissions.guards."""

import uuid
from functools import cached_property
from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from accounts.models import Agency, Organization, User
from inventory.models import Inventory, Status
from inventory.report import Report
from submissions.snapshots import read_snapshot


class SubmissionQuerySet(models.QuerySet["Submission"]):
    def of(self, user: User) -> Self:
        """Those of the user's organizations, and those that went to the user's agencies."""
        own = Q(organization__in=user.memberships.values("organization"))
        return self.filter(own | Q(agency__in=user.agency_memberships.values("agency")))

    def filed_with(self, user: User) -> Self:
        return self.filter(agency__in=user.agency_memberships.values("agency"))


class Submission(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    inventory = models.ForeignKey(
        Inventory, models.PROTECT, related_name="submissions", db_index=False
    )
    version = models.PositiveSmallIntegerField()
    # The facility's, copied so that an index can list an owner's versions by date.
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="+", db_index=False)
    # Where it went, whatever the facility names later. None: for the facility's own records.
    agency = models.ForeignKey(
        Agency, models.PROTECT, null=True, related_name="submissions", db_index=False
    )
    signer = models.ForeignKey(User, models.PROTECT, related_name="+")
    signed_at = models.DateTimeField()
    shown = models.CharField(max_length=64)  # The digest of what the certifier had on screen.
    sha256 = models.CharField(max_length=64, db_index=True)
    snapshot = models.BinaryField()  # Bytes, as a JSON column would not keep them exactly.

    objects = SubmissionQuerySet.as_manager()

    class Meta:
        ordering = ["-version"]
        indexes = [
            models.Index(fields=["agency", "signed_at", "id"]),
            models.Index(fields=["organization", "signed_at", "id"]),
        ]
        constraints = [
            models.UniqueConstraint(fields=["inventory", "version"], name="signed_once_a_version")
        ]

    def __str__(self) -> str:
        return f"{self.inventory}, version {self.version}"

    def get_absolute_url(self) -> str:
        return reverse("submission", args=[self.inventory_id, self.version])

    @cached_property
    def report(self) -> Report:
        return read_snapshot(bytes(self.snapshot))

    @property
    def status(self) -> Status:
        """This version's own state. Select the related `decision` to read it in a list."""
        decision = getattr(self, "decision", None)
        return Status(decision.outcome) if decision else Status.SUBMITTED


class RecordPdf(models.Model):
    """The copy of record."""

    submission = models.OneToOneField(
        Submission, models.PROTECT, primary_key=True, related_name="pdf"
    )
    made_at = models.DateTimeField(default=timezone.now)
    sha256 = models.CharField(max_length=64, db_index=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"PDF of {self.submission}"

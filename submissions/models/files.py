"""Supporting files. Versions share a file's bytes, which are stored once."""

import uuid
from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from accounts.models import User
from inventory.models import Inventory
from inventory.report import SupportingFile
from submissions.models.signed import Submission


class UploadQuerySet(models.QuerySet["Upload"]):
    def of(self, user: User) -> Self:
        """All of the user's organizations', but for a reviewer only what was submitted."""
        own = Q(inventory__facility__organization__in=user.memberships.values("organization"))
        filed = Submission.objects.filed_with(user).filter(enclosures__upload=OuterRef("pk"))
        return self.filter(own | Exists(filed)).defer("content")

    def attached_to(self, inventory: Inventory) -> Self:
        return self.filter(inventory=inventory, attachment__isnull=False).defer("content")

    def enclosed_in(self, submission: Submission) -> Self:
        return self.filter(enclosures__submission=submission).defer("content")


class Upload(models.Model):
    """A file as it arrived. It never changes, and once submitted it cannot be deleted."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="uploads")
    name = models.CharField(max_length=150)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(default=timezone.now)
    content = models.BinaryField()  # Last, so that SQLite need not read past it.

    objects = UploadQuerySet.as_manager()

    class Meta:
        ordering = ["added_at", "id"]

    def __str__(self) -> str:
        return self.name

    def described(self) -> SupportingFile:
        return SupportingFile(name=self.name, size=self.size, sha256=self.sha256)


class Attachment(models.Model):
    """A file is on its inventory now, and will go with the next version."""

    upload = models.OneToOneField(Upload, models.CASCADE, primary_key=True)

    def __str__(self) -> str:
        return str(self.upload)


class Enclosure(models.Model):
    """A file went with a version."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="enclosures")
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="enclosures")

    def __str__(self) -> str:
        return f"{self.upload} with {self.submission}"

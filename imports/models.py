from typing import ClassVar

import msgspec
from django.db import models
from django.urls import reverse
from django.utils import timezone

from accounts.models import Organization, User
from imports.answers import Answers
from imports.preview import Preview
from inventory.models import Inventory
from inventory.models.base import Owned, OwnedQuerySet
from jobs.models import Job


class State(models.TextChoices):
    READING = "reading"
    FAULTY = "faulty"
    READY = "ready"
    IMPORTING = "importing"
    DONE = "done"


class Import(Owned):
    """A file on its way in: read, previewed, confirmed."""

    owner: ClassVar[str] = "organization"
    organization = models.ForeignKey(Organization, models.CASCADE, related_name="imports")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    # The year that it was started from, which takes the rows that name no other.
    inventory = models.ForeignKey(Inventory, models.SET_NULL, null=True, related_name="+")
    name = models.CharField(max_length=200)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=10, choices=State.choices, default=State.READING)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    saved_answers = models.JSONField(default=dict)
    saved_preview = models.JSONField(default=dict)
    fingerprint = models.CharField(max_length=64, blank=True)  # Of what the preview started from.
    revision = models.PositiveIntegerField(default=1)  # Counts the previews.

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("import-preview", args=[self.pk])

    @property
    def answers(self) -> Answers:
        return msgspec.convert(self.saved_answers, Answers)

    @property
    def preview(self) -> Preview:
        return msgspec.convert(self.saved_preview, Preview)


class ImportFile(models.Model):
    """Apart from the import, so that no list loads 50 MB. It goes once it is imported."""

    upload = models.OneToOneField(Import, models.CASCADE, primary_key=True, related_name="file")
    content = models.BinaryField()

    def __str__(self) -> str:
        return str(self.upload)


class Memory(models.Model):
    """What an organization has said that its headings and values mean."""

    organization = models.OneToOneField(
        Organization, models.CASCADE, primary_key=True, related_name="+"
    )
    saved_answers = models.JSONField(default=dict)

    class Meta:
        verbose_name_plural = "memories"

    def __str__(self) -> str:
        return str(self.organization)

    @property
    def answers(self) -> Answers:
        return msgspec.convert(self.saved_answers, Answers)

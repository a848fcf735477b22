"""What an agency makes of a submission, kept apart from the rows that cannot change."""

import uuid

from django.db import models
from django.utils import timezone

from accounts.models import Agency, User
from inventory.models import Facility, Inventory, Status
from submissions.models.signed import Submission

OUTCOMES = [(status.value, status.label) for status in (Status.RETURNED, Status.ACCEPTED)]
SORT_KEYS = {
    "date": "submitted_at",
    "name": "search",
    "change": "change_size",
    "findings": "finding_count",
}


class Comment(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="comments")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    operation = models.CharField(max_length=36, blank=True)  # Blank: on the whole submission.
    operation_name = models.CharField(max_length=120, blank=True)
    text = models.TextField()

    class Meta:
        ordering = ["at", "id"]

    def __str__(self) -> str:
        return self.text


class Decision(models.Model):
    submission = models.OneToOneField(
        Submission, models.PROTECT, primary_key=True, related_name="decision"
    )
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    outcome = models.CharField(max_length=10, choices=OUTCOMES)
    reason = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"{self.submission} {self.outcome}"


class Filing(models.Model):
    """A row of an agency's queue: the latest version of a year that it has received.

    All that the queue shows or sorts by is copied here from the snapshot.
    """

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="filings", db_index=False)
    facility = models.ForeignKey(Facility, models.PROTECT, related_name="filings", db_index=False)
    inventory = models.ForeignKey(Inventory, models.PROTECT, related_name="filings")
    submission = models.OneToOneField(Submission, models.PROTECT, related_name="filing")
    year = models.PositiveSmallIntegerField()
    version = models.PositiveSmallIntegerField()
    status = models.CharField(max_length=10, choices=Status.choices)
    first_submitted_at = models.DateTimeField()
    submitted_at = models.DateTimeField()
    facility_name = models.CharField(max_length=200)
    agency_identifier = models.CharField(max_length=40)
    county = models.CharField(max_length=100)
    search = models.TextField()  # In folded case, and the name first, so it sorts by name too.
    finding_count = models.PositiveIntegerField()
    figures = models.JSONField()  # A submissions.filing.Figures.
    change_size = models.FloatField()  # Percent either way; -1 with nothing to compare.

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["facility", "year", "agency"], name="queued_once")
        ]
        # Each order of the queue is read straight off an index, for one year or for all.
        indexes = [
            models.Index(
                fields=["agency", "status", *year, key, "id"], name=f"queue_{name}{suffix}"
            )
            for name, key in SORT_KEYS.items()
            for year, suffix in (([], ""), (["year"], "_in_year"))
        ]

    def __str__(self) -> str:
        return f"{self.facility_name} {self.year}"

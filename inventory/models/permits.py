import uuid
from typing import ClassVar

from django.db import models

from accounts.models import Agency
from factors.pollutants import LABELS
from factors.stages import STAGES
from inventory.models.base import ExactDecimalField, Owned, OwnedQuerySet
from inventory.models.year import Entry, Inventory
from inventory.permits.terms import THROUGHPUT, Period

PERIODS = [
    (Period.CALENDAR.value, "Calendar year"),
    (Period.ROLLING.value, "Rolling twelve months"),
]


def pollutants() -> list[tuple[str, str]]:
    return list(LABELS.items())


def measures() -> list[tuple[str, str]]:
    return [(THROUGHPUT, "Throughput"), *pollutants()]


def stages() -> list[tuple[str, str]]:
    return list(STAGES.items())


class PermitLimit(Owned):
    """A year's own, like its controls: a new permit changes nothing in earlier years."""

    owner: ClassVar[str] = "inventory__facility__organization"
    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="limits")
    entry = models.ForeignKey(Entry, models.CASCADE, null=True, blank=True, related_name="limits")
    measure = models.CharField(max_length=10, choices=measures, default=THROUGHPUT)
    stage = models.CharField(max_length=20, choices=stages, default="receiving")
    amount = ExactDecimalField()
    unit = models.CharField(max_length=10)
    commodity = models.CharField(max_length=60, blank=True)
    period = models.CharField(max_length=8, choices=PERIODS, default=Period.CALENDAR.value)
    reference = models.CharField(max_length=200, blank=True)
    revision = models.PositiveIntegerField(default=1, editable=False)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["measure", "period", "stage", "id"]

    def __str__(self) -> str:
        return f"{self.amount} {self.unit} of {self.measure}"


class AgencyThreshold(models.Model):
    """Screened at every facility that reports to the agency."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    agency = models.ForeignKey(Agency, models.CASCADE, related_name="thresholds")
    program = models.CharField(max_length=100)
    pollutant = models.CharField(max_length=10, choices=pollutants)
    amount = ExactDecimalField()
    unit = models.CharField(
        max_length=5, choices=[("ton", "short tons"), ("tonne", "tonnes")], default="ton"
    )
    potential = models.BooleanField(default=True)
    citation = models.CharField(max_length=200)

    class Meta:
        ordering = ["program", "pollutant", "id"]

    def __str__(self) -> str:
        return self.program

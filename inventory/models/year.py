"""What is one year's own, so that new equipment in 2026 changes nothing in 2025."""

import datetime
from typing import ClassVar

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from factors.activity import BuiltIn, Fill, Release
from factors.controls import DEVICE_KINDS
from inventory import eis_codes
from inventory.models.base import NOT_NEGATIVE, PERCENT, ExactDecimalField, Owned, OwnedQuerySet
from inventory.models.facility import Facility, Operation, ReleasePoint
from inventory.permits.terms import Basis

FIRST_YEAR, LAST_YEAR = 1970, 2100
FILLS = [
    (Fill.NONE.value, "Leave gaps open"),
    (Fill.ESTIMATE.value, "Estimate"),
    (Fill.UPPER_BOUND.value, "Upper bound"),
]
BUILT_IN = [
    (BuiltIn.AFTER.value, "The devices come after it"),
    (BuiltIn.REPLACE.value, "The devices replace it"),
]
BASES = [
    (Basis.CAPACITY.value, "Rated capacity for 8,760 hours"),
    (Basis.LIMITS.value, "Permit limits, and rated capacity where that is lower or there is none"),
    (
        Basis.FIVE_YEAR.value,
        "The country elevator’s rule: the highest receipts of five years × 1.2",
    ),
]
RELEASES = [(Release.STACK.value, "A stack or vent"), (Release.FUGITIVE.value, "Fugitive")]


def reporting_year(today: datetime.date | None = None) -> int:
    """The year that people are reporting on now: the last one that is over."""
    return (today or timezone.localdate()).year - 1


def device_kinds() -> list[tuple[str, str]]:
    return list(DEVICE_KINDS.items())


class Status(models.TextChoices):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    RETURNED = "returned"
    ACCEPTED = "accepted"


class Inventory(Owned):
    """One facility's year. Only a draft can change."""

    owner: ClassVar[str] = "facility__organization"
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="inventories")
    year = models.PositiveSmallIntegerField(
        validators=[MinValueValidator(FIRST_YEAR), MaxValueValidator(LAST_YEAR)]
    )
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.DRAFT)
    # The version being prepared, or else the one last submitted.
    version = models.PositiveSmallIntegerField(default=1)
    amendment_reason = models.TextField(blank=True, max_length=2000)
    fill = models.CharField(max_length=12, choices=FILLS, blank=True)
    potential_basis = models.CharField(max_length=10, choices=BASES, default=Basis.CAPACITY.value)
    peak_receipts = ExactDecimalField(null=True, blank=True, validators=NOT_NEGATIVE)
    peak_receipts_unit = models.CharField(max_length=10, blank=True)
    peak_receipts_commodity = models.CharField(max_length=60, blank=True)
    serious_nonattainment = models.BooleanField(null=True, blank=True)
    built_after_1978 = models.BooleanField(null=True, blank=True)
    revision = models.PositiveIntegerField(default=1, editable=False)  # Of the fields above.

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["-year", "id"]
        verbose_name_plural = "inventories"
        constraints = [models.UniqueConstraint(fields=["facility", "year"], name="one_per_year")]

    def __str__(self) -> str:
        return f"{self.facility} {self.year}"

    def get_absolute_url(self) -> str:
        return reverse("inventory", args=[self.pk])

    @property
    def is_draft(self) -> bool:
        return self.status == Status.DRAFT


class ControlDevice(Owned):
    """A named device or practice, which several of a year's operations may share."""

    owner: ClassVar[str] = "inventory__facility__organization"
    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="devices")
    name = models.CharField(max_length=120)
    kind = models.CharField(max_length=20, choices=device_kinds)
    efficiency = ExactDecimalField(validators=PERCENT)
    efficiency_pm10 = ExactDecimalField(null=True, blank=True, validators=PERCENT)
    efficiency_pm25 = ExactDecimalField(null=True, blank=True, validators=PERCENT)
    basis = models.CharField(max_length=300, blank=True)
    oil_rate = ExactDecimalField(null=True, blank=True, validators=NOT_NEGATIVE)
    enforceable = models.BooleanField(default=False)
    measure_code = models.CharField(max_length=10, blank=True, choices=eis_codes.control_measures)
    revision = models.PositiveIntegerField(default=1, editable=False)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["inventory", "name"], name="device_name_once")
        ]

    def __str__(self) -> str:
        return self.name


class Entry(Owned):
    """An operation as it was in one year: the stored form of a factors.activity.Activity."""

    owner: ClassVar[str] = "inventory__facility__organization"
    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="entries")
    operation = models.ForeignKey(Operation, models.CASCADE, related_name="entries")
    position = models.PositiveIntegerField(default=0)
    source = models.CharField(max_length=60)
    edition = models.CharField(max_length=30, blank=True)
    parameters = models.JSONField(default=dict, blank=True)
    derived = models.BooleanField(default=False)
    idle = models.BooleanField(default=False)
    passes = ExactDecimalField(default=1)
    fill = models.CharField(max_length=12, choices=FILLS, blank=True)
    capture = ExactDecimalField(default=100, validators=PERCENT)
    built_in = models.CharField(max_length=8, choices=BUILT_IN, blank=True)
    built_in_efficiency = ExactDecimalField(null=True, blank=True, validators=PERCENT)
    release = models.CharField(max_length=8, choices=RELEASES, blank=True)
    capacity = ExactDecimalField(null=True, blank=True, validators=NOT_NEGATIVE)  # An hour.
    capacity_unit = models.CharField(max_length=10, blank=True)
    capacity_commodity = models.CharField(max_length=60, blank=True)
    note = models.TextField(blank=True, max_length=2000)
    retired = models.BooleanField(default=False, help_text="The next year starts without it.")
    stack = models.ForeignKey(
        ReleasePoint, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    fugitive_point = models.ForeignKey(
        ReleasePoint, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    material_code = models.CharField(max_length=10, blank=True, choices=eis_codes.materials)
    revision = models.PositiveIntegerField(default=1, editable=False)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["position", "id"]
        verbose_name_plural = "entries"
        constraints = [
            models.UniqueConstraint(fields=["inventory", "operation"], name="entered_once_a_year")
        ]

    def __str__(self) -> str:
        return f"{self.operation} {self.inventory.year}"


class ControlStep(models.Model):
    """A device's place in an operation's series."""

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="control_steps")
    device = models.ForeignKey(ControlDevice, models.CASCADE, related_name="steps")
    position = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["entry", "device"], name="counted_once")]

    def __str__(self) -> str:
        return f"{self.device} on {self.entry}"


class Throughput(Owned):
    owner: ClassVar[str] = "entry__inventory__facility__organization"
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="throughputs")
    position = models.PositiveIntegerField(default=0)
    amount = ExactDecimalField()
    unit = models.CharField(max_length=10)  # A key of factors.units.UNITS: `ton` is the short ton.
    commodity = models.CharField(max_length=60, blank=True)
    bushel_weight = ExactDecimalField(null=True, blank=True)
    month = models.PositiveSmallIntegerField(null=True, blank=True)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return f"{self.amount} {self.unit}"


class Explanation(Owned):
    """The preparer's answer to a warning."""

    owner: ClassVar[str] = "inventory__facility__organization"
    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="explanations")
    code = models.CharField(max_length=60)
    operation = models.CharField(max_length=36, blank=True)  # As the finding names it.
    message = models.TextField()  # The warning as it read, since its figures may change.
    text = models.TextField(max_length=2000)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["inventory", "code", "operation"], name="one_answer")
        ]

    def __str__(self) -> str:
        return self.text

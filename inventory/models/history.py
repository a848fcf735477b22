from django.db import models
from django.utils import timezone

from accounts.models import User
from inventory.models.year import Inventory


class Event(models.Model):
    """One thing that somebody did to an inventory."""

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="events")
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    version = models.PositiveSmallIntegerField()
    action = models.CharField(max_length=20)  # "started", "edited", or a step of the review.
    text = models.TextField(blank=True)
    # Each an inventory.differences.Difference: subject, field, before, after.
    changes = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.actor} {self.action} {self.inventory}"

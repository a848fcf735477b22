"""The catalogue as this installation has published it.

The calculator reads the fixtures themselves. These tables let `seeding` hold a release
to the rule that a published factor is never edited.
"""

from django.db import models


class Edition(models.Model):
    key = models.CharField(primary_key=True, max_length=30)
    name = models.CharField(max_length=100)
    citation = models.TextField()
    rank = models.PositiveSmallIntegerField(help_text="Higher is newer.")
    superseded = models.BooleanField()

    def __str__(self) -> str:
        return self.name


class SourceRow(models.Model):
    id = models.CharField(primary_key=True, max_length=100)
    key = models.CharField(max_length=60)
    name = models.CharField(max_length=100)
    scc = models.CharField("SCC", max_length=10, blank=True)
    stage = models.CharField(max_length=20)
    vented = models.BooleanField()
    built_in_control = models.CharField(max_length=40, blank=True)
    note = models.TextField(blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.id


class Factor(SourceRow):
    """A table row as printed, in lb/ton. ND is no data; a blank follows from `rule`."""

    edition = models.ForeignKey(Edition, models.PROTECT)
    basis = models.CharField(max_length=12)
    pm = models.CharField(max_length=12, blank=True)
    pm10 = models.CharField(max_length=12, blank=True)
    pm25 = models.CharField(max_length=12, blank=True)
    condensable = models.CharField(max_length=12, blank=True)
    ratings = models.CharField(max_length=8, blank=True)
    rule = models.CharField(max_length=80, blank=True)
    table = models.CharField(max_length=12)


class Equation(SourceRow):
    """A source whose factors a method works out from parameters."""

    edition = models.ForeignKey(Edition, models.PROTECT, null=True, blank=True)
    method = models.CharField(max_length=30)
    constants = models.JSONField(default=dict, blank=True)
    reference = models.CharField(max_length=100)
    citation = models.TextField()

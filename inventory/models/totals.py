"""Stored totals. They are written with their inputs, so lists and roll-ups never recalculate."""

from decimal import Decimal
from typing import Any, Self

from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower

from accounts.models import Agency, Organization, User
from factors.pollutants import POLLUTANTS
from factors.summary import Total
from inventory.models.facility import Facility
from inventory.models.year import Inventory, Status

COLUMNS = {code: code.lower().replace("-", "_") for code in POLLUTANTS}
# Bits of a `_marks` column, which is null where the pollutant does not apply.
FILLED, GAP = 1, 2
_PAIRS = [(code, column, f"{column}_marks") for code, column in COLUMNS.items()]
EMISSION_FIELDS = tuple(name for _, *names in _PAIRS for name in names)
LINE_FIELDS = ("operation", "name", "code", "source", "scc", "stage")  # Copied from a line.


def _tons() -> "models.DecimalField[Decimal | None, Decimal | None]":
    return models.DecimalField(max_digits=65, decimal_places=30, null=True)


def _marks() -> "models.SmallIntegerField[int | None, int | None]":
    return models.SmallIntegerField(null=True)


def emission_columns(totals: dict[str, Total]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for code, column, marks in _PAIRS:
        total = totals.get(code)
        values[column] = total and total.tons
        values[marks] = total and FILLED * total.filled + GAP * (not total.complete)
    return values


def emissions_of(row: Any) -> dict[str, Total]:
    """Of a model, or of a named tuple of its EMISSION_FIELDS."""
    return {
        code: Total(getattr(row, column), not marks & GAP, bool(marks & FILLED))
        for code, column, marks_column in _PAIRS
        if (marks := getattr(row, marks_column)) is not None
    }


class Emissions(models.Model):
    """Short tons, a column for each pollutant, so that SQL sums them without a join."""

    pm_fil = _tons()
    pm_fil_marks = _marks()
    pm10_fil = _tons()
    pm10_fil_marks = _marks()
    pm25_fil = _tons()
    pm25_fil_marks = _marks()
    pm_con = _tons()
    pm_con_marks = _marks()
    pm10_pri = _tons()
    pm10_pri_marks = _marks()
    pm25_pri = _tons()
    pm25_pri_marks = _marks()
    nox = _tons()
    nox_marks = _marks()
    co = _tons()
    co_marks = _marks()
    so2 = _tons()
    so2_marks = _marks()
    voc = _tons()
    voc_marks = _marks()

    class Meta:
        abstract = True

    @property
    def emissions(self) -> dict[str, Total]:
        return emissions_of(self)


class TotalsQuerySet(models.QuerySet["Totals"]):
    def of(self, user: User) -> Self:
        """The current rows of the user's own organizations."""
        return self.filter(filed=False, organization__in=user.memberships.values("organization"))

    def filed_with(self, user: User) -> Self:
        """The latest submitted version of all that went to the user's agencies."""
        return self.filter(filed=True, agency__in=user.agency_memberships.values("agency"))

    def visible_to(self, user: User) -> Self:
        """Both, but one row for each inventory."""
        own = Q(organization__in=user.memberships.values("organization"))
        reviewed = Q(agency__in=user.agency_memberships.values("agency"))
        return self.filter(Q(own, filed=False) | Q(reviewed, ~own, filed=True))


class Totals(Emissions):
    """An inventory has its owner's row and, once submitted, a `filed` row for the agency.

    Facility details are copied in, so that the filed row stays as it was signed.
    """

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="totals", db_index=False)
    filed = models.BooleanField(default=False)
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="totals")
    organization = models.ForeignKey(Organization, models.CASCADE, related_name="+", db_index=False)
    agency = models.ForeignKey(Agency, models.PROTECT, null=True, related_name="+", db_index=False)
    year = models.PositiveSmallIntegerField()
    version = models.PositiveSmallIntegerField()
    status = models.CharField(max_length=10, choices=Status.choices)
    changed_at = models.DateTimeField()
    facility_name = models.CharField(max_length=200)
    kind = models.CharField(max_length=30)
    units = models.CharField(max_length=6)
    country = models.CharField(max_length=2)
    state = models.CharField(max_length=60)
    county = models.CharField(max_length=100)
    county_fips = models.CharField(max_length=5)
    operation_count = models.PositiveIntegerField()
    entered_count = models.PositiveIntegerField()

    objects = TotalsQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "totals"
        indexes = [
            # Partial, as SQLite would not use a boolean column in the middle of an index.
            models.Index(
                fields=["organization", "id"], condition=Q(filed=False), name="own_totals"
            ),
            models.Index(
                fields=["organization", "year", "id"],
                condition=Q(filed=False),
                name="own_totals_in_year",
            ),
            models.Index(fields=["agency", "id"], condition=Q(filed=True), name="filed_totals"),
            models.Index(
                fields=["agency", "year", "id"],
                condition=Q(filed=True),
                name="filed_totals_in_year",
            ),
            models.Index(Lower("facility_name"), name="totals_by_name"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["inventory", "filed"], name="one_row_for_each_side")
        ]

    def __str__(self) -> str:
        return f"{self.facility_name} {self.year}"


class OperationTotals(Emissions):
    """A row for each SCC of an operation, so a mix of trucks has two."""

    totals = models.ForeignKey(Totals, models.CASCADE, related_name="lines")
    operation = models.UUIDField()  # No foreign key: a filed row outlives its operation.
    name = models.CharField(max_length=120)
    code = models.CharField(max_length=20)
    source = models.CharField(max_length=60)
    scc = models.CharField(max_length=10)
    stage = models.CharField(max_length=20)
    amount = models.JSONField()  # A factors.result.Amount.

    class Meta:
        verbose_name_plural = "operation totals"

    def __str__(self) -> str:
        return self.name

"""What lasts from year to year."""

from typing import ClassVar

from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django_countries.fields import CountryField

from accounts.models import Agency, Organization
from factors.units import System
from inventory import eis_codes
from inventory.kinds import kind_choices
from inventory.models.base import NOT_NEGATIVE, ExactDecimalField, Owned, OwnedQuerySet
from inventory.searching import SearchField

LATITUDE = [MinValueValidator(-90), MaxValueValidator(90)]
LONGITUDE = [MinValueValidator(-180), MaxValueValidator(180)]
UNIT_SYSTEMS = [
    (System.US.value, "US: short tons and pounds"),
    (System.METRIC.value, "Metric: tonnes and kilograms"),
]
STORAGE_UNITS = [
    ("bu", "bushels"),
    ("m3", "cubic metres"),
    ("tonne", "tonnes"),
    ("ton", "short tons"),
]


class Facility(Owned):
    owner: ClassVar[str] = "organization"
    searched: ClassVar[tuple[str, ...]] = ("name", "agency_identifier", "city", "county")
    organization = models.ForeignKey(Organization, models.PROTECT, related_name="facilities")
    agency = models.ForeignKey(
        Agency, models.PROTECT, null=True, blank=True, related_name="facilities"
    )
    name = models.CharField(max_length=200)
    agency_identifier = models.CharField("ID at the agency", max_length=40, blank=True)
    kind = models.CharField(max_length=30, choices=kind_choices)
    units = models.CharField(max_length=6, choices=UNIT_SYSTEMS, default=System.US.value)
    street = models.CharField("street address", max_length=200, blank=True)
    city = models.CharField("city or town", max_length=100, blank=True)
    state = models.CharField("state or province", max_length=60, blank=True)
    postal_code = models.CharField(max_length=20, blank=True)
    country = CountryField(default="US")
    county = models.CharField(max_length=100, blank=True)
    county_fips = models.CharField(
        "county FIPS code",
        max_length=5,
        blank=True,
        validators=[
            RegexValidator(
                r"^[0-9]{5}\Z", "Give five digits: two of the state, three of the county."
            )
        ],
    )
    latitude = ExactDecimalField(null=True, blank=True, validators=LATITUDE)
    longitude = ExactDecimalField(null=True, blank=True, validators=LONGITUDE)
    naics = models.CharField(
        "NAICS code",
        max_length=6,
        blank=True,
        validators=[RegexValidator(r"^[0-9]{4,6}\Z", "A NAICS code has four to six digits.")],
    )
    storage_capacity = ExactDecimalField(null=True, blank=True, validators=NOT_NEGATIVE)
    storage_unit = models.CharField(max_length=5, choices=STORAGE_UNITS, default="bu")
    contact_name = models.CharField(max_length=200, blank=True)
    contact_email = models.EmailField(blank=True)
    program_system_code = models.CharField(
        max_length=20,
        blank=True,
        validators=[eis_codes.PROGRAM_SYSTEM_CODE],
        help_text="For exports, where the agency has not set its own.",
    )
    tribal_code = models.CharField(max_length=3, blank=True, validators=[eis_codes.TRIBAL_CODE])
    search = SearchField(editable=False, blank=True)
    revision = models.PositiveIntegerField(default=1, editable=False)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["name", "id"]
        verbose_name_plural = "facilities"
        indexes = [
            # A search reads this index alone, and no row that does not match.
            models.Index(fields=["organization", "name", "id", "search"]),
            models.Index(fields=["organization", "id"]),
            models.Index(fields=["agency", "name"]),
            models.Index(fields=["agency", "id"]),
        ]
        constraints = [
            # Sheets name a facility, so a name must mean one.
            models.UniqueConstraint(
                Lower("name"),
                "organization",
                name="facility_name_once",
                violation_error_message="Your organization has a facility of this name already.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("facility", args=[self.pk])

    @property
    def system(self) -> System:
        return System(self.units)


class Operation(Owned):
    """A lasting piece of equipment. Its source and controls are each year's own: see Entry."""

    owner: ClassVar[str] = "facility__organization"
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="operations")
    code = models.CharField("ID", max_length=20)
    name = models.CharField(max_length=120)
    unit_type_code = models.CharField(max_length=10, blank=True, choices=eis_codes.unit_types)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("code"), "facility", name="operation_code_once"),
            models.UniqueConstraint(Lower("name"), "facility", name="operation_name_once"),
        ]

    def __str__(self) -> str:
        return self.name


class ReleasePoint(Owned):
    """Where emissions enter the air. Only the exports use it, so it is kept in their units."""

    owner: ClassVar[str] = "facility__organization"
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="release_points")
    code = models.CharField("ID", max_length=15)
    description = models.CharField(max_length=100, blank=True)
    type_code = models.CharField("type", max_length=2, choices=eis_codes.release_point_types)
    height = ExactDecimalField("height, ft", null=True, blank=True, validators=NOT_NEGATIVE)
    diameter = ExactDecimalField("diameter, ft", null=True, blank=True, validators=NOT_NEGATIVE)
    temperature = ExactDecimalField("exit temperature, °F", null=True, blank=True)
    flow = ExactDecimalField("flow, acfm", null=True, blank=True, validators=NOT_NEGATIVE)
    latitude = ExactDecimalField(null=True, blank=True, validators=LATITUDE)
    longitude = ExactDecimalField(null=True, blank=True, validators=LONGITUDE)
    revision = models.PositiveIntegerField(default=1, editable=False)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["code"]
        constraints = [
            models.UniqueConstraint(Lower("code"), "facility", name="release_point_code_once")
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.description}".strip()


class SavedFactor(Owned):
    """An own factor kept for reuse. Using it copies it, so no later edit reaches a past year."""

    owner: ClassVar[str] = "organization"
    organization = models.ForeignKey(Organization, models.CASCADE, related_name="saved_factors")
    name = models.CharField(max_length=120)
    parameters = models.JSONField()

    objects = OwnedQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(Lower("name"), "organization", name="saved_factor_name_once")
        ]

    def __str__(self) -> str:
        return self.name

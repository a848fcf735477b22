from typing import Any

from django import forms

from accounts.models import Organization, Role, User
from inventory.forms.base import ActionForm
from inventory.kinds import KINDS
from inventory.models import Facility
from inventory.models.year import FIRST_YEAR, LAST_YEAR, reporting_year
from inventory.picker import by_stage, offered

_BASICS = ("name", "kind", "country", "units")
_SECTIONS = {
    "Where it is": (
        ("street",),
        ("city", "state", "postal_code"),
        ("county", "county_fips"),
        ("latitude", "longitude"),
    ),
    "Who it reports to": (
        ("agency",),
        ("agency_identifier", "naics"),
        ("contact_name", "contact_email"),
    ),
    "Storage": (("storage_capacity", "storage_unit"),),
}
_DETAILS = tuple(name for rows in _SECTIONS.values() for row in rows for name in row)


def _year_field(label: str) -> forms.IntegerField:
    widget = forms.TextInput({"inputmode": "numeric", "class": "year"})
    return forms.IntegerField(
        label=label,
        min_value=FIRST_YEAR,
        max_value=LAST_YEAR,
        initial=reporting_year,
        widget=widget,
    )


class FacilityForm(ActionForm):
    model = Facility
    columns = _BASICS + _DETAILS
    wording = {
        "name": ("Name of the facility", ""),
        "kind": ("Kind of facility", ""),
        "county_fips": ("County FIPS code", "Five digits, in the US."),
        "latitude": ("Latitude", "In decimal degrees."),
        "longitude": ("Longitude", "West is negative."),
        "agency": ("Agency", "The one that reviews its reports on this installation."),
        "storage_capacity": ("Permanent storage", ""),
        "storage_unit": ("Measured in", ""),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        fields["agency"].empty_label = "None: we send the report ourselves"
        fields["storage_capacity"].country = str(self["country"].value())

    def sections(self) -> dict[str, list[list[forms.BoundField]]]:
        return {title: [self.group(row) for row in rows] for title, rows in _SECTIONS.items()}

    def details_need_attention(self) -> bool:
        return any(name in self.errors for name in _DETAILS)


class NewFacilityForm(FacilityForm):
    organization = forms.ModelChoiceField(Organization.objects.none(), empty_label=None)
    year = _year_field("First year to report")
    sources = forms.MultipleChoiceField(label="Operations", required=False)

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        organizations = fields["organization"].queryset = Organization.objects.of(
            user, Role.PREPARER
        )
        self.initial.setdefault("organization", organizations.first())
        if len(organizations) == 1:
            fields["organization"].widget = forms.HiddenInput()
        fields["kind"].choices = [(key, kind.label) for key, kind in KINDS.items()]
        kind = KINDS.get(self["kind"].value() or "") or next(iter(KINDS.values()))
        self.initial["sources"] = kind.usual
        self.stages = by_stage(offered(kind))
        fields["sources"].choices = [(source.key, source.name) for source in offered(kind)]

    def values(self) -> dict[str, Any]:
        extra = {name: self.cleaned_data[name] for name in ("organization", "year", "sources")}
        return super().values() | extra


class YearForm(ActionForm):
    year = _year_field("Year")

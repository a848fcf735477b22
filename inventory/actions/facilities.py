from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q

from accounts.models import Organization, Role, User, require_role
from factors.catalogue import catalogue
from factors.methods import METHODS
from factors.parameters import Quantity
from factors.units import System
from inventory.actions.frame import (
    Locked,
    assign,
    changing_facility,
    lock_facility,
    refuse_twin,
    reread,
)
from inventory.actions.operations import add_operation
from inventory.actions.years import start_year
from inventory.models import Entry, Facility, Inventory, Status
from inventory.searching import search_text

FACILITY_FIELDS = tuple(
    field.name for field in Facility._meta.fields if field.editable and field.name != "organization"
)


@transaction.atomic
def create_facility(*, user: User, organization: Organization, **fields: Any) -> Facility:
    require_role(user, organization.pk, Role.PREPARER)
    facility = Facility(organization=organization)
    _save(facility, fields)
    return facility


@transaction.atomic
def open_facility(
    *, user: User, organization: Organization, year: int, sources: Sequence[str], **fields: Any
) -> Inventory:
    """A new facility with its first year, and an operation for each source."""
    facility = create_facility(user=user, organization=organization, **fields)
    inventory = start_year(user=user, facility=facility, year=year)
    for key in sources:
        source = catalogue().get(key)
        # Only an elevator's handling is known to follow Example 1; a mill's is left to be typed.
        derived = source.key == "elevator.handling"
        add_operation(user=user, inventory=inventory, source=key, derived=derived)
    return inventory


def change_facility(
    *, user: User, facility: Facility, revision: int | None = None, **fields: Any
) -> Facility:
    with changing_facility(facility.pk, user) as locked:
        reread(locked, revision)
        was = locked.system
        _save(locked, fields)
        if locked.system is not was:
            _respell_parameters(locked, was)
    return locked


@transaction.atomic
def delete_facility(*, user: User, facility: Facility) -> None:
    facility = lock_facility(facility.pk)
    require_role(user, facility.organization_id, Role.ADMIN)
    if facility.inventories.filter(~Q(status=Status.DRAFT) | Q(version__gt=1)).exists():
        raise Locked("A facility with a submitted year cannot be deleted.")
    facility.delete()


def _respell_parameters(facility: Facility, was: System) -> None:
    """Parameters are kept as typed, and “ton” or “t” is plain only at one kind of facility."""
    for entry in Entry.objects.filter(inventory__facility=facility):
        declared = METHODS[catalogue().get(entry.source, entry.edition).method].declared
        for name, text in entry.parameters.items():
            if not isinstance(parameter := declared.get(name), Quantity):
                continue
            try:
                parameter.split(text, facility.system)
            except ValueError:
                entry.parameters[name] = parameter.spelt_out(text, was)
                entry.revision += 1
                entry.save(update_fields=["parameters", "revision"])


def _save(facility: Facility, fields: dict[str, Any]) -> None:
    assign(facility, fields, FACILITY_FIELDS)
    if (facility.latitude is None) != (facility.longitude is None):
        lacking = "latitude" if facility.latitude is None else "longitude"
        raise ValidationError({lacking: "Give both coordinates, or neither."})
    if facility.country == "US" and len(facility.state) == 2:
        facility.state = facility.state.upper()
    # Locking the organization keeps two new facilities of one name from both passing.
    Organization.objects.select_for_update(no_key=True).get(pk=facility.organization_id)
    namesakes = Facility.objects.filter(
        organization=facility.organization_id, search__startswith=search_text(facility.name)
    )
    refuse_twin(namesakes, facility, "name", "Your organization has a facility of this name.")
    facility.save()

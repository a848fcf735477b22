from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.models import Organization, Role, User, require_role
from factors.activity import Activity
from factors.calculator import calculate
from inventory.actions.frame import Uncalculable, assign, refuse_twin
from inventory.models import SavedFactor

OWN_FACTOR = "own.factor"


@transaction.atomic
def save_factor(
    *, user: User, organization: Organization, name: str, parameters: dict[str, str]
) -> SavedFactor:
    """Keep the parameters of an own factor for the organization's other operations."""
    require_role(user, organization.pk, Role.PREPARER)
    parameters = {key: text.strip() for key, text in parameters.items() if text.strip()}
    trial = Activity(operation="", name=name, source=OWN_FACTOR, parameters=parameters)
    if faults := calculate([trial]).lines[0].faults:
        raise Uncalculable(name, faults)
    if "citation" not in parameters:
        raise ValidationError({"citation": "Say where a factor comes from before you save it."})
    saved = SavedFactor(organization=organization, parameters=parameters)
    assign(saved, {"name": name}, ["name"])
    Organization.objects.select_for_update(no_key=True).get(pk=organization.pk)
    refuse_twin(organization.saved_factors.all(), saved, "name", "A saved factor has this name.")
    saved.save()
    return saved


def forget_factor(*, user: User, saved: SavedFactor) -> None:
    require_role(user, saved.organization_id, Role.PREPARER)
    saved.delete()

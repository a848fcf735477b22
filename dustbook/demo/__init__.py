"""Fictional people and facilities, for `serve --demo`."""

import secrets
import uuid

from django.core.management import CommandError
from django.db import transaction

from accounts.models import Agency, Organization, User
from dustbook.demo import elevators, plants
from dustbook.demo.building import Cast

# Fixed, so that a second start finds the demo again and never mistakes real data for it.
ORGANIZATION = uuid.UUID("d057b00c-0000-4000-8000-000000000001")
OTHER_ORGANIZATION = uuid.UUID("d057b00c-0000-4000-8000-000000000002")
AGENCY = uuid.UUID("d057b00c-0000-4000-8000-000000000003")
USERNAMES = ("preparer", "certifier", "reviewer", "outsider")
_DOMAIN = "demo.example"


@transaction.atomic
def install_demo() -> str:
    """Add the demo unless it is there, and give its users a new password, which is returned."""
    if not Organization.objects.filter(pk=ORGANIZATION).exists():
        cast = _cast()
        elevators.country_elevator(cast)
        elevators.permitted_elevator(cast)
        elevators.metric_store(cast)
        elevators.outsiders_elevator(cast)
        plants.feed_mill(cast)
        plants.quarry(cast)
    password = secrets.token_hex(8)
    for user in User.objects.filter(username__in=USERNAMES, is_superuser=False):
        user.set_password(password)
        user.save(update_fields=["password"])
    return password


def _cast() -> Cast:
    if taken := [name for name in USERNAMES if User.objects.filter(username__iexact=name).exists()]:
        raise CommandError(
            f"The demo needs the username {taken[0]}, which is taken. "
            "Set DUSTBOOK_DATA_DIR to an empty folder to try the demo there."
        )
    ours = Organization.objects.create(pk=ORGANIZATION, name="Example Grain and Stone (demo)")
    theirs = Organization.objects.create(pk=OTHER_ORGANIZATION, name="Sample Cooperative (demo)")
    agency = Agency.objects.create(
        pk=AGENCY,
        name="Example Air Agency (demo)",
        due_month=4,
        due_day=1,
        program_system_code="DEMO",
    )
    preparer, certifier, reviewer, outsider = (
        User.objects.create_user(
            name, f"{name}@{_DOMAIN}", first_name="Demo", last_name=name.capitalize()
        )
        for name in USERNAMES
    )
    preparer.memberships.create(organization=ours, role="preparer")
    certifier.memberships.create(organization=ours, role="certifier")
    outsider.memberships.create(organization=theirs, role="admin")
    reviewer.agency_memberships.create(agency=agency, role="reviewer")
    return Cast(preparer, certifier, reviewer, outsider, agency)

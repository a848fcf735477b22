"""The first account. Its link derives from the secret key, so every process agrees on it."""

from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from accounts.models import Organization, Role, User
from accounts.users import register


class AlreadySetUp(Exception):
    pass


def awaits_setup() -> bool:
    """Ordinary users, such as the demo's, leave the first-run page open."""
    return not User.objects.filter(is_superuser=True).exists()


def setup_path() -> str | None:
    """For the server's console only: whoever opens it becomes the administrator."""
    return reverse("setup", query={"key": _key()}) if awaits_setup() else None


def is_setup_key(key: str) -> bool:
    return constant_time_compare(key, _key())


@transaction.atomic
def set_up(*, user: User, organization_name: str) -> None:
    """Saves `user` as the installation's administrator and the admin of a new organization."""
    if not awaits_setup():
        raise AlreadySetUp
    register(user=user)
    user.is_superuser = user.is_founder = True
    try:
        user.save(update_fields=["is_superuser", "is_founder"])
    except IntegrityError:
        raise AlreadySetUp from None
    organization = Organization.objects.create(name=organization_name)
    user.memberships.create(organization=organization, role=Role.ADMIN)


def _key() -> str:
    return salted_hmac("accounts.first_run", "setup", algorithm="sha256").hexdigest()[:32]

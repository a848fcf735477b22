"""Making, changing and deactivating an account."""

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from accounts.models import User

USERNAME_TAKEN = "Someone has this username already. Choose another."


@transaction.atomic
def register(*, user: User) -> None:
    try:
        user.save()
    except IntegrityError:
        raise ValidationError({"username": USERNAME_TAKEN}) from None


def update_profile(*, user: User, first_name: str, last_name: str, email: str) -> None:
    user.first_name, user.last_name, user.email = first_name, last_name, email
    user.save(update_fields=["first_name", "last_name", "email"])


@transaction.atomic
def set_active(*, user: User, active: bool) -> None:
    """Accounts are never deleted, since history and signatures name them."""
    user.is_active = active
    user.save(update_fields=["is_active"])
    if not active:
        user.api_tokens.all().delete()
        user.invitations.all().delete()

from django.core.management import CommandError

from accounts.models import User


def find_user(username: str, *, even_deactivated: bool = False) -> User:
    user = User.objects.named(username).first()
    if user is None:
        raise CommandError(f"There is no user named {username!r}.")
    if not (user.is_active or even_deactivated):
        raise CommandError(
            f"{user.username} is deactivated. "
            f"To restore the account, run: dustbook deactivate --undo {user.username}"
        )
    return user

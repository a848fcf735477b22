from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from accounts.management.base import find_user
from accounts.models import Role


class Command(BaseCommand):
    help = "Make a user an admin of their organization or agency, or of the installation."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        scope = parser.add_mutually_exclusive_group(required=True)
        scope.add_argument("--of", metavar="NAME", help="One of their organizations or agencies.")
        scope.add_argument("--installation", action="store_true", help="This installation.")

    def handle(self, *, username: str, of: str | None, **options: Any) -> None:
        user = find_user(username)
        if of is None:
            user.is_superuser = True
            user.save(update_fields=["is_superuser"])
            self.stdout.write(f"{user.username} administers this installation.")
            return
        in_organizations = user.memberships.filter(organization__name=of)
        in_agencies = user.agency_memberships.filter(agency__name=of)
        matches = in_organizations.count() + in_agencies.count()
        if matches != 1:
            count = "more than one" if matches else "no"
            raise CommandError(
                f"{user.username} is in {count} organization or agency named {of!r}."
            )
        (in_organizations or in_agencies).update(role=Role.ADMIN)
        self.stdout.write(f"{user.username} is an admin of {of}.")

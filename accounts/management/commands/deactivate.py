from typing import Any

from django.core.management import BaseCommand, CommandParser

from accounts.management.base import find_user
from accounts.models import Agency, AgencyRole, Organization, Role, Team
from accounts.teams import admins
from accounts.users import set_active


class Command(BaseCommand):
    help = "Shut a user out at once, and revoke their tokens and invitations."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--undo", action="store_true", help="Let the user sign in again.")

    def handle(self, *, username: str, undo: bool, **options: Any) -> None:
        user = find_user(username, even_deactivated=True)
        set_active(user=user, active=undo)
        self.stdout.write(f"{user.username} is {'active' if undo else 'deactivated'}.")
        led: list[Team] = [
            *Organization.objects.of(user, Role.ADMIN),
            *Agency.objects.of(user, AgencyRole.ADMIN),
        ]
        for team in led:
            if not admins(team).exists():
                self.stderr.write(
                    f"{team} has no active admin now. "
                    "To name one of its members, run: dustbook makeadmin USERNAME --of NAME"
                )

from typing import Any

from django.core.management import BaseCommand, CommandParser

from accounts.management.base import find_user
from accounts.passwords import reset_link
from accounts.second_factor import forget_devices


class Command(BaseCommand):
    help = "Print a link with which a user can choose a new password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument(
            "--lost-phone",
            action="store_true",
            help="Also forget the user's authenticator app and recovery codes.",
        )

    def handle(self, *, username: str, lost_phone: bool, **options: Any) -> None:
        user = find_user(username)
        if lost_phone:
            forget_devices(user=user)
        self.stdout.write(reset_link(user))

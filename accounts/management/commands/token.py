from typing import Any

from django.core.management import BaseCommand, CommandParser

from accounts.management.base import find_user
from accounts.tokens import issue_token


class Command(BaseCommand):
    help = "Print a new API token for a user."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--read-only", action="store_true", help="The token changes nothing.")

    def handle(self, *, username: str, read_only: bool, **options: Any) -> None:
        user = find_user(username)
        self.stdout.write(issue_token(user=user, name="Command line", writable=not read_only))

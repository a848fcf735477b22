from typing import Any

from django.core.management.commands import flush

from submissions.guards import guards_lifted


class Command(flush.Command):
    """Lets Django's test runner empty its database. From a shell, submissions still refuse."""

    def handle(self, **options: Any) -> None:
        # The test runner passes this option, and a command line cannot.
        if "allow_cascade" not in options:
            return super().handle(**options)
        with guards_lifted(options["database"]):
            return super().handle(**options)

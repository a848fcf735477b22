from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import connection, connections

from accounts.first_run import setup_path
from dustbook import environment
from dustbook.demo import install_demo
from dustbook.server import Server, reserve
from dustbook.upgrade import alone, upgrade


class Command(BaseCommand):
    help = "Create or upgrade the database, then serve Dustbook."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="add fictional data and users")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
        parser.add_argument("--workers", type=int, default=2, help="web processes; default: 2")

    def handle(self, *, demo: bool, host: str, port: int, workers: int, **options: Any) -> None:
        if workers < 1:
            raise CommandError("--workers must be at least 1.")
        listener = reserve(host, port)
        if not environment.text("DUSTBOOK_SITE_URL"):
            settings.SITE_URL = f"http://127.0.0.1:{listener.getsockname()[1]}"
        self.say("Preparing the database...")
        with alone():
            upgrade()
            welcome = _welcome(install_demo() if demo else "")
        connections.close_all()
        Server(listener, workers=workers, when_ready=lambda _: self.say(welcome)).run()

    def say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()


def _welcome(demo_password: str) -> str:
    database = connection.settings_dict["NAME"]
    lines = [
        "",
        f"Dustbook is running at {settings.SITE_URL}/",
        f"Its data is in the {connection.display_name} database {database}",
    ]
    if settings.CELERY_BROKER_URL:
        lines.append("Jobs wait for `dustbook worker`.")
    if demo_password:
        lines += [
            "",
            "Demo users: preparer, certifier, reviewer, outsider",
            f"Password: {demo_password}",
        ]
    if path := setup_path():
        lines += ["", "Create the first account at this private link:", settings.SITE_URL + path]
    return "\n".join([*lines, "", "Press Ctrl-C to stop."])

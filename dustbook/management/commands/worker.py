from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import connections

from jobs.tasks import app


class Command(BaseCommand):
    help = "Run jobs (PDFs of record, imports, mail) as a Celery worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2, help="jobs at once; default: 2")

    def handle(self, *, concurrency: int, **options: Any) -> None:
        if not settings.CELERY_BROKER_URL:
            raise CommandError(
                "Set CELERY_BROKER_URL, here and for the server. "
                "Without it `dustbook serve` runs the jobs itself and needs no worker."
            )
        connections.close_all()
        app.worker_main(
            ["worker", f"--concurrency={concurrency}", "--without-gossip", "--without-mingle"]
        )

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand
from django.db.models import Q
from django.utils import timezone

from jobs.models import UNFINISHED, Job, State
from jobs.runner import GAVE_UP


class Command(BaseCommand):
    help = "List the jobs that are waiting, running or given up on."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--retry", action="store_true", help="queue those given up on again")

    def handle(self, *, retry: bool, **options: Any) -> None:
        # A job that refused its input would only refuse it again.
        given_up = Q(state=State.FAILED, error=GAVE_UP)
        if retry:
            Job.objects.filter(given_up).update(
                state=State.QUEUED, attempts=0, error="", finished_at=None, run_after=timezone.now()
            )
        jobs = Job.objects.filter(given_up | Q(state__in=UNFINISHED)).order_by("created_at")
        for job in jobs:
            since = f"{timezone.localtime(job.created_at):%Y-%m-%d %H:%M}"
            self.stdout.write(f"{since}  {job.state:<7}  tries: {job.attempts}  {job.pk}  {job}")
        if not jobs:
            self.stdout.write("No job is waiting, running or given up on.")

"""Bringing a database, new or old, up to this version of the code."""

import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import call_command
from django.db import transaction

from dustbook import schema
from factors.seeding import seed_catalogue
from inventory.actions.years import recalculate_drafts
from jobs import runner
from jobs.leases import lease
from jobs.models import Job
from jobs.queue import enqueue, job

_UPGRADE = uuid.uuid5(uuid.NAMESPACE_URL, "dustbook:upgrade")


@contextmanager
def alone() -> Iterator[None]:
    """Servers that start together take turns."""
    while True:
        with lease(_UPGRADE) as held:
            if held:
                yield
                return
        time.sleep(0.5)


def upgrade() -> None:
    schema.refuse_newer(schema.applied(), "This database")
    # Even with no migration to apply, since it ends by putting the submissions' triggers in place.
    call_command("migrate", interactive=False, verbosity=0)
    call_command("clearsessions")
    # As a job, the recalculation is still owed if this process is stopped halfway.
    with transaction.atomic():
        owed = seed_catalogue() and enqueue(recalculate, label="Recalculating drafts")
    if isinstance(owed, Job):
        runner.run(owed.pk)


@job
def recalculate(job: Job) -> None:
    recalculate_drafts()

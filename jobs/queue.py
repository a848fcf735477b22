"""Declaring jobs and asking for them."""

from functools import partial
from typing import Any

from django.db import transaction

from jobs.models import Job
from jobs.nudges import nudge
from jobs.registry import JobFailed, JobFunction, job, name_of

__all__ = ["JobFailed", "enqueue", "job"]


def enqueue(function: JobFunction, /, *, user: Any = None, label: str, **arguments: Any) -> Job:
    """Call inside the transaction that makes the work necessary, so both are kept or neither."""
    row = Job.objects.create(name=name_of(function), user=user, label=label, arguments=arguments)
    transaction.on_commit(partial(nudge, row.pk))
    return row

"""Running a job once, whoever asks and however often."""

import logging
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.utils import timezone

from jobs.leases import lease
from jobs.models import Job, State
from jobs.registry import JobFailed, function_named

logger = logging.getLogger(__name__)

RETRY_SECONDS = (5, 20, 80, 320, 1280)
MAX_ATTEMPTS = len(RETRY_SECONDS) + 1
GAVE_UP = "This could not be finished after several tries. Tell whoever runs this server."


def run_pending() -> int:
    """Run every job that is due or whose worker died, and those they add. Returns how many."""
    count = 0
    while True:
        due = list(Job.objects.due().order_by("run_after").values_list("pk", flat=True))
        if not (ran := sum(map(run, due))):
            return count
        count += ran


def run(job_id: UUID) -> bool:
    """Returns False if the job is finished, not yet due, or running elsewhere."""
    with lease(job_id) as held:
        job = Job.objects.due().filter(pk=job_id).first() if held else None
        if job is None:
            return False
        if job.attempts >= MAX_ATTEMPTS:
            logger.error("Job %s (%s) keeps killing its worker", job.pk, job.name)
            _finish(job, State.FAILED, error=GAVE_UP)
        else:
            _attempt(job)
        return True


def _attempt(job: Job) -> None:
    job.state, job.attempts, job.saved_percent = State.RUNNING, job.attempts + 1, None
    job.save(update_fields=["state", "attempts", "saved_percent"])
    try:
        result = function_named(job.name)(job, **job.arguments)
    except JobFailed as failure:
        _finish(job, State.FAILED, error=str(failure))
    except Exception:
        logger.exception("Job %s (%s) failed on attempt %d", job.pk, job.name, job.attempts)
        if job.attempts < MAX_ATTEMPTS:
            pause = timedelta(seconds=RETRY_SECONDS[job.attempts - 1])
            _update(job, state=State.QUEUED, saved_percent=None, run_after=timezone.now() + pause)
        else:
            _finish(job, State.FAILED, error=GAVE_UP)
    else:
        _finish(job, State.DONE, result=result, saved_percent=100)


def _finish(job: Job, state: State, **fields: Any) -> None:
    # The job may have dropped arguments that should not be kept, as mail does.
    _update(job, state=state, finished_at=timezone.now(), arguments=job.arguments, **fields)


def _update(job: Job, **fields: Any) -> None:
    # A worker that lost its lease with its connection must not overwrite a later attempt.
    Job.objects.filter(pk=job.pk, attempts=job.attempts).update(**fields)

"""The thread in each web process that passes jobs to the broker or, with none, runs them."""

import logging
import threading
from queue import Empty

from django.conf import settings
from django.db import close_old_connections

from jobs import nudges
from jobs.tasks import SWEEP_SECONDS, run_job, send, sweep

logger = logging.getLogger(__name__)


def start() -> None:
    target = _forward if settings.CELERY_BROKER_URL else _work
    threading.Thread(target=target, name="jobs", daemon=True).start()


def _forward() -> None:
    while True:
        job_id = nudges.waiting.get()
        try:
            send(run_job, str(job_id))
        except Exception:
            logger.exception("Job %s was not sent to the broker", job_id)


def _work() -> None:
    while True:
        try:
            _work_once()
        except Exception:
            logger.exception("Jobs could not be run")
        finally:
            close_old_connections()


def _work_once() -> None:
    try:
        job_id = nudges.waiting.get(timeout=SWEEP_SECONDS)
    except Empty:
        pass
    else:
        run_job(str(job_id))
    sweep()
